namespace FastTsallis.Cli;

/// <summary>The exit code of each status.</summary>
internal static class Statuses
{
    public static bool IsInfeasible(this SolveStatus status) =>
        status is SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible;

    public static int ToExitCode(this SolveStatus status) => status switch
    {
        SolveStatus.Optimal or SolveStatus.Centered => ExitCode.Success,
        SolveStatus.PrimalInfeasible => 1,
        SolveStatus.DualInfeasible => 2,
        SolveStatus.NearOptimal => 3,
        SolveStatus.IterationLimit => 4,
        SolveStatus.TimeLimit or SolveStatus.Cancelled => ExitCode.Stopped,
        SolveStatus.NoCenter => 11,
        _ => 7,
    };
}
