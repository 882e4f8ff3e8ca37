using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>
/// Says why an answer falls short, from what its best point shows. The texts are constants, so nothing is allocated.
/// </summary>
internal static class Shortfall
{
    public const string Units =
        "The errors are within tolerance on the data as given, but not once its rows and blocks are equilibrated: "
        + "the problem's units hide part of the error.";

    public const string Magnified =
        "The equilibrated problem is solved, but the units of the data as given magnify its rounding errors. Rescale the data.";

    public const string BarelyPrimalFeasible =
        "The problem in X seems infeasible or barely feasible, but no certificate could be confirmed.";

    public const string BarelyDualFeasible =
        "The dual problem seems infeasible or barely feasible, but no certificate could be confirmed.";

    public const string NoPrimalInterior =
        "No strictly feasible X seems to exist: y and S grow without improving the objective, until their rounding errors "
        + "limit the accuracy. Restricting X to the subspace that the constraints force on it would help.";

    public const string NoDualInterior =
        "No strictly feasible S seems to exist: X grows without improving the objective, until its rounding errors "
        + "limit the accuracy. Bounding X, or stating the dual's hidden equations as equations, would help.";

    public const string Mismatch =
        "Some constraints are combinations of others, but their right-hand sides disagree in the last digits. "
        + "Drop those constraints, or give the data in full precision.";

    public const string LastDigits =
        "The errors are as small as an answer in double precision allows. Ask for a looser tolerance.";

    public const string TooLarge = "The fast iteration stalled, and the problem is too large for the careful mode.";

    public const string Unexplained =
        "The iteration stopped making progress, in the careful mode too, and its best point shows no cause.";

    // A ray that holds to this accuracy is evidence, though no proof.
    private const double Suspicious = 1e-4;

    // Two errors within this factor of each other are taken to have the same cause.
    private const double Distinct = 100;

    /// <summary>Null if the answer is not short. The best point must still be in the equilibrated units.</summary>
    /// <param name="status">How the solve ended.</param>
    /// <param name="termination">Holds the best point.</param>
    /// <param name="context">The problem and its tolerance.</param>
    /// <param name="rounding">The rounding in that point's errors, from the careful mode; null if that could not run.</param>
    public static string? Explain(SolveStatus status, Termination termination, SolveContext context, double? rounding)
    {
        return status switch
        {
            SolveStatus.IterationLimit => "The iteration limit was reached.",
            SolveStatus.TimeLimit => "The time limit was reached.",
            SolveStatus.Cancelled => "The solve was cancelled.",
            SolveStatus.NearOptimal or SolveStatus.Stalled =>
                Cause(termination.BestMeasures, termination.Best, context, rounding ?? 0)
                ?? (rounding is null ? TooLarge : Unexplained),
            _ => null,
        };
    }

    private static string? Cause(in Measures best, Point point, SolveContext context, double rounding)
    {
        double tolerance = context.Options.Tolerance, callers = best.Errors.Worst, scaled = best.ScaledErrors.Worst;
        var (primalRoom, dualRoom) = InteriorRoom(best, point, context.Form);
        return best switch
        {
            { PrimalInfeasibility.Scaled: < Suspicious } => BarelyPrimalFeasible,
            { DualInfeasibility.Scaled: < Suspicious } => BarelyDualFeasible,
            _ when callers <= tolerance && scaled > Distinct * callers => Units,
            _ when Math.Min(primalRoom, dualRoom) < Suspicious => primalRoom < dualRoom ? NoPrimalInterior : NoDualInterior,
            _ when callers + best.Rounding <= tolerance => Units,
            _ when best.Worst <= Distinct * Math.Max(rounding, 1e-16) => LastDigits,
            _ when scaled <= tolerance => Magnified,
            _ => null,
        };
    }

    /// <summary>
    /// Bounds on how far inside its cone a feasible X, and a feasible S, of moderate size can be. Any such X has
    /// λmin(X) tr S ≤ ⟨X,S⟩ = ⟨C,X⟩ − bᵀy, so an S that dwarfs C and bᵀy leaves it no room; and likewise the other way.
    /// </summary>
    private static (double Primal, double Dual) InteriorRoom(in Measures best, Point point, StandardForm form)
    {
        var layout = form.Layout;
        double primalTrace = 0, dualTrace = VectorKernels.Dot(layout.Identity, point.S);
        for (int slot = 0; slot < layout.SlotCount; slot++)
        {
            primalTrace += layout.Identity[slot] * point.X[layout.PrimalIndex[slot]];
        }

        return (
            (1 + VectorKernels.Norm(form.C) + Math.Abs(best.DualObjective)) / dualTrace,
            (1 + VectorKernels.Norm(form.B) + Math.Abs(best.PrimalObjective)) / primalTrace);
    }
}
