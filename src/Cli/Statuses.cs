namespace FastTsallis.Cli;

/// <summary>The printed name and the exit code of each status.</summary>
internal static class Statuses
{
    public static string Name(this SolveStatus status) => Describe(status).Name;

    public static int ToExitCode(this SolveStatus status) => Describe(status).Code;

    public static bool IsInfeasible(this SolveStatus status) => status is SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible;

    public static string Name(this Backend backend) => backend == Backend.OpenBlas ? "openblas" : "managed";

    private static (string Name, int Code) Describe(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => ("optimal", ExitCode.Success),
        SolveStatus.Centered => ("centered", ExitCode.Success),
        SolveStatus.PrimalInfeasible => ("primal-infeasible", 1),
        SolveStatus.DualInfeasible => ("dual-infeasible", 2),
        SolveStatus.NearOptimal => ("near-optimal", 3),
        SolveStatus.IterationLimit => ("iteration-limit", 4),
        SolveStatus.Stalled => ("stalled", 7),
        SolveStatus.TimeLimit => ("time-limit", ExitCode.Stopped),
        SolveStatus.Cancelled => ("cancelled", ExitCode.Stopped),
        SolveStatus.NoCenter => ("no-center", 11),
        _ => ("unverified", 7),
    };
}
