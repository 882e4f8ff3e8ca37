using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Solving;

public class EarlyStopTests
{
    private static readonly SdpProblem Problem = CycleCut(15).Build();

    [Test]
    public void TheObserverSeesEveryIterate()
    {
        var log = new IterationLog();
        var result = SolveChecked(Problem, new() { Observer = log });
        Assert.That(log.Seen.Select(info => info.Iteration), Is.EqualTo(Enumerable.Range(0, result.Iterations + 1)));
        Assert.That((log.Seen[^1].PrimalObjective, log.Seen[^1].Errors), Is.EqualTo((result.PrimalObjective, result.Errors)));
    }

    [Test]
    public void TheIterationLimitReturnsTheBestIterate([Values(0, 1, 5)] int limit)
    {
        var log = new IterationLog();
        using var solver = new SdpSolver(Problem, new() { MaxIterations = limit, Observer = log });
        var result = solver.Solve();
        Assert.That((result.Status, result.Iterations), Is.EqualTo((SolveStatus.IterationLimit, limit)));
        Assert.That(result.Errors.Worst, Is.EqualTo(log.Seen.Min(info => info.Errors.Worst)));
        AssertClose(SolutionChecker.Check(Problem, solver.CopySolution()).Errors.Worst, result.Errors.Worst, 1e-10);
    }

    [Test]
    public void CancellingStopsAtOnceAndLeavesTheSolverUsable()
    {
        using var source = new CancellationTokenSource();
        using var solver = new SdpSolver(Problem, new() { Observer = new IterationLog(info => CancelAt(info, 5, source)) });
        var result = solver.Solve(source.Token);
        Assert.That((result.Status, result.Iterations), Is.EqualTo((SolveStatus.Cancelled, 5)));
        AssertClose(SolutionChecker.Check(Problem, solver.CopySolution()).PrimalObjective, result.PrimalObjective, 1e-10);
        Checked(Problem, solver, solver.Solve());
    }

    [Test]
    public void SettingUpCanBeCancelled() =>
        Assert.That(
            () => new SdpSolver(Problem, null, new CancellationToken(canceled: true)),
            Throws.TypeOf<OperationCanceledException>());

    [Test]
    public void ASolveCancelledInPresolveLeavesNoTrace()
    {
        var problem = RandomConic.Mixed(5, EveryKind).Rescaled(1e4).Build();
        using SdpSolver interrupted = new(problem), fresh = new(problem);
        Assert.That(interrupted.Solve(new CancellationToken(canceled: true)).Status, Is.EqualTo(SolveStatus.Cancelled));
        interrupted.Solve();
        fresh.Solve();
        Assert.That(Answer(interrupted), Is.EqualTo(Answer(fresh)));
    }

    [Test]
    public void NoTimeGivesTheStartingPoint()
    {
        using var solver = new SdpSolver(Problem, new() { TimeLimit = TimeSpan.Zero });
        var result = solver.Solve();
        Assert.That((result.Status, result.Iterations), Is.EqualTo((SolveStatus.TimeLimit, 0)));
        Assert.That(Answer(solver), Has.All.Matches<double>(double.IsFinite));
    }

    [Test]
    public void PhasesAreTimedOnlyOnRequest([Values] bool profile)
    {
        using var solver = new SdpSolver(CycleCut(61).Build(), new() { Profile = profile });
        solver.Solve();
        Assert.That(solver.GetPhaseTime(SolvePhase.SchurAssembly) > TimeSpan.Zero, Is.EqualTo(profile));
        Assert.That(solver.GetPhaseTime(SolvePhase.Careful), Is.EqualTo(TimeSpan.Zero));
    }

    private static void CancelAt(IterationInfo info, int iteration, CancellationTokenSource source)
    {
        if (info.Iteration == iteration)
        {
            source.Cancel();
        }
    }
}

internal sealed class IterationLog(Action<IterationInfo>? onIteration = null) : IIterationObserver
{
    public List<IterationInfo> Seen { get; } = [];

    public void OnIteration(in IterationInfo info)
    {
        Seen.Add(info);
        onIteration?.Invoke(info);
    }
}
