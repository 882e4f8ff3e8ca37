namespace FastTsallis.InteriorPoint;

/// <summary>Says why an answer falls short. The texts are constants, so that a solve allocates nothing.</summary>
internal static class Shortfall
{
    public const string Units =
        "The errors are within tolerance on the data as given, but not once its rows and blocks are equilibrated: "
        + "the problem's units hide part of the error.";

    private const double Suspicious = 1e-4;

    public static string? Explain(SolveStatus status, in Measures best, double tolerance) => status switch
    {
        SolveStatus.IterationLimit => "The iteration limit was reached.",
        SolveStatus.TimeLimit => "The time limit was reached.",
        SolveStatus.Cancelled => "The solve was cancelled.",
        not (SolveStatus.NearOptimal or SolveStatus.Stalled) => null,
        _ when best.Errors.Worst <= tolerance => Units,
        _ when best.ScaledErrors.Worst <= tolerance =>
            "The equilibrated problem is solved, but the units of the data as given magnify its rounding errors. Rescale the data.",
        _ when best.PrimalInfeasibility.Scaled < Suspicious =>
            "The problem in X seems infeasible or barely feasible, but no certificate could be confirmed.",
        _ when best.DualInfeasibility.Scaled < Suspicious =>
            "The dual problem seems infeasible or barely feasible, but no certificate could be confirmed.",
        _ => "Rounding errors stopped the iteration. One side seems to have no strictly feasible point, or a very large solution.",
    };
}
