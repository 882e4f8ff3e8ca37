namespace FastTsallis.Tests.Centering;

public class CenterOutcomeTests
{
    private static readonly CenterTarget Target = CenterTarget.Mu(0.01);

    [Test]
    public void ASingularFeasibleSetHasNoCenter([Values(1e-4, 1, 1e4)] double mu, [Values(0, 1)] double eta)
    {
        // The diagonal is 1 and the elements sum to zero, so X has the ones in its null space.
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 4);
        builder.AddObjectiveEntries(new(0, 0, 1, 1), new(0, 1, 3, -2));
        builder.AddConstraintBlock(builder.AddConstraint(0), 0, [.. Enumerable.Repeat(1.0, 16)]);
        for (int i = 0; i < 4; i++)
        {
            builder.AddConstraint(1, new MatrixEntry(0, i, i, 1));
        }

        AssertNoCenter(builder, CenterTarget.Mu(mu), new(1.5, eta), "feasible X");
    }

    [Test]
    public void AVariableThatGrowsAtNoCostLeavesNoCenter([Values] bool constrained)
    {
        var builder = CenterSample.Builder(2, [new(BlockKind.Psd, 3)], 2);
        int block = builder.AddBlock(BlockKind.Psd, 2);
        builder.AddObjectiveEntries(new(block, 0, 0, 1), new(block, 0, 1, -1), new(block, 1, 1, 1));
        if (constrained)
        {
            builder.AddConstraint(1, new(block, 0, 0, 1), new(block, 1, 1, -1));
        }

        AssertNoCenter(builder, Target, TsallisBarrier.Default, "feasible S");
    }

    [Test]
    public void ASplitFreeVariableLeavesNoCenter()
    {
        var builder = CenterSample.Builder(2, [new(BlockKind.Psd, 3)], 2);
        int pair = builder.AddBlock(BlockKind.Nonnegative, 2);
        builder.AddConstraint(1, new(0, 0, 0, 1), new(pair, 0, 0, 1), new(pair, 1, 1, -1));

        AssertNoCenter(builder, Target, TsallisBarrier.Default, "difference");
    }

    [Test]
    public void AThinInteriorStillHasACenter([Values(1e-3, 1e-6)] double width)
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 2);
        builder.AddObjectiveEntries(new(0, 0, 1, 1), new(0, 1, 1, 1));
        builder.AddConstraint(width, new MatrixEntry(0, 0, 0, 1));
        using var solver = new SdpSolver(builder.Build());

        Assert.That(solver.Center(Target).Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(CenterOracle.Error(solver.CopySolution(), 0.01, [new(TsallisBarrier.Default)]), Is.LessThan(1e-5));
    }

    [Test]
    public void AnInfeasibleProblemGetsItsCertificate([Values] bool primal, [Values(1e-3, 1e6)] double mu)
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 2);
        builder.AddObjectiveEntries(new(0, 0, 1, 1), new(0, 1, 1, primal ? 1 : -1));
        builder.AddConstraint(primal ? -1 : 1, new MatrixEntry(0, 0, 0, 1));
        using var solver = new SdpSolver(builder.Build());
        var expected = primal ? SolveStatus.PrimalInfeasible : SolveStatus.DualInfeasible;

        Assert.That(solver.Center(CenterTarget.Mu(mu)).Status, Is.EqualTo(expected));
        Assert.That(SolutionChecker.Check(solver.Problem, solver.CopySolution(), 1e-7).Status, Is.EqualTo(expected));
    }

    [Test]
    public void AProblemWithOnlyFreeVariablesIsItsOwnCenter()
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Free, 1);
        builder.AddObjectiveEntries(new MatrixEntry(0, 0, 0, 3));
        builder.AddConstraint(2, new MatrixEntry(0, 0, 0, 1));
        using var solver = new SdpSolver(builder.Build());

        var result = solver.Center(Target);

        Assert.That((result.Status, result.PrimalObjective), Is.EqualTo((SolveStatus.Centered, 6)).Within(1e-9));
    }

    [Test]
    public void TheObserverSeesEveryStepAndCanCancel()
    {
        using var source = new CancellationTokenSource();
        var observer = new Recorder();
        using var solver = new SdpSolver(CenterSample.Mixed(1), new SolverOptions { Observer = observer, Profile = true });

        var whole = solver.Center(Target);
        Assert.That(observer.Seen.Select(info => info.Iteration), Is.EqualTo(Enumerable.Range(0, whole.Iterations + 1)));
        Assert.That(
            (observer.Seen[^1].Mode, observer.Seen[^1].PrimalObjective),
            Is.EqualTo((IterationMode.Centering, whole.PrimalObjective)));
        Assert.That(solver.GetPhaseTime(SolvePhase.Centering), Is.GreaterThan(TimeSpan.Zero));

        observer.CancelOnCentering = source;
        var stopped = solver.Center(Target, cancellationToken: source.Token);
        Assert.That(stopped.Status, Is.EqualTo(SolveStatus.Cancelled));
        Assert.That(
            SolutionChecker.Check(solver.Problem, solver.CopySolution(), 1e-7).PrimalObjective,
            Is.EqualTo(stopped.PrimalObjective).Within(1e-9));
        Assert.That(solver.CenterWarm(Target).Iterations, Is.EqualTo(whole.Iterations - stopped.Iterations).Within(1));
    }

    [Test]
    public void EveryIterationLimitIsKept()
    {
        var problem = CenterSample.Mixed(2);
        using var free = new SdpSolver(problem);
        int needed = free.Center(CenterTarget.ObjectiveLoss(0.1)).Iterations;
        for (int limit = 0; limit < needed; limit++)
        {
            using var solver = new SdpSolver(problem, new SolverOptions { MaxIterations = limit });
            var result = solver.Center(CenterTarget.ObjectiveLoss(0.1));
            Assert.That((result.Status, result.Iterations), Is.EqualTo((SolveStatus.IterationLimit, limit)));
        }
    }

    [Test]
    public void ATimeLimitEndsTheCall()
    {
        using var solver = new SdpSolver(CenterSample.Mixed(2), new SolverOptions { TimeLimit = TimeSpan.Zero });

        Assert.That(solver.Center(Target).Status, Is.EqualTo(SolveStatus.TimeLimit));
    }

    private static void AssertNoCenter(SdpProblemBuilder builder, CenterTarget target, TsallisBarrier barrier, string cause)
    {
        using var solver = new SdpSolver(builder.Build());

        var result = solver.Center(target, barrier);

        Assert.That(result.Status, Is.EqualTo(SolveStatus.NoCenter));
        Assert.That(result.Message, Does.Contain(cause));
        Assert.That(() => solver.GetCenterSpectrum(0), Throws.InvalidOperationException);
        Assert.That(result.PrimalObjective, Is.EqualTo(solver.Solve().PrimalObjective));
    }

    private sealed class Recorder : IIterationObserver
    {
        public List<IterationInfo> Seen { get; } = [];

        public CancellationTokenSource? CancelOnCentering { get; set; }

        public void OnIteration(in IterationInfo info)
        {
            Seen.Add(info);
            if (info.Mode == IterationMode.Centering)
            {
                CancelOnCentering?.Cancel();
            }
        }
    }
}
