namespace FastTsallis.Tests.Centering;

public class CenterRepeatTests
{
    private static readonly CenterTarget[] Targets =
        [CenterTarget.Mu(0.05), CenterTarget.Gap(1), CenterTarget.ObjectiveLoss(0.3), CenterTarget.SmallestEigenvalue(7, 0.05)];

    [Test]
    public void AWarmCenterAfterASmallChangeIsTheColdOneInFewerSteps(
        [Range(1, 3)] int seed, [ValueSource(nameof(Targets))] CenterTarget target)
    {
        var problem = CenterSample.Mixed(seed);
        var barriers = CenterSample.Barriers(seed, problem);
        using SdpSolver solver = new(problem), fresh = new(problem);
        solver.Center(target, barriers);
        Drift(solver, 0.01);
        Drift(fresh, 0.01);

        var (warm, cold) = (solver.CenterWarm(target, barriers), fresh.Center(target, barriers));

        Assert.That(warm.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(CenterSample.Distance(solver.CopySolution().Flatten(), fresh.CopySolution().Flatten()), Is.LessThan(1e-5));
        Assert.That(warm.Iterations, Is.LessThan(0.6 * cold.Iterations));
    }

    [Test]
    public void ASweepMayChangeTheTargetAndTheBarriers([Range(1, 4)] int seed)
    {
        using var solver = new SdpSolver(CenterSample.Mixed(seed, split: seed > 2));
        solver.Solve();
        foreach (double mu in (double[])[0.1, 0.03, 1e-5, 100, 1])
        {
            var barriers = CenterSample.Barriers(seed + (int)mu, solver.Problem);

            Assert.That(solver.CenterWarm(CenterTarget.Mu(mu), barriers).Status, Is.EqualTo(SolveStatus.Centered));
            Assert.That(CenterOracle.Error(solver.CopySolution(), mu, barriers), Is.LessThan(1e-5));
        }
    }

    [Test]
    public void ASweepPastAConeOfLittleWeightDoesNotCreep(
        [Range(1, 4)] int seed, [Values(BlockKind.SecondOrder, BlockKind.Psd)] BlockKind kind)
    {
        Block light = new(kind, kind == BlockKind.Psd ? 6 : 20);
        var problem = CenterSample.Builder(seed, [new(BlockKind.Psd, 8), light], 30).Build();
        using var solver = new SdpSolver(problem);
        BlockBarrier[] barriers = [new(new(2, 1)), new(TsallisBarrier.Logarithmic) { Weight = 0.01 }];
        solver.Center(CenterTarget.Mu(1e-2), barriers);

        var warm = solver.CenterWarm(CenterTarget.ObjectiveLoss(1e-3), barriers);

        Assert.That((warm.Status, warm.Message), Is.EqualTo((SolveStatus.Centered, (string?)null)));
        Assert.That(warm.Iterations, Is.LessThan(100));
    }

    [Test]
    public void AnyStartLeadsToTheCenter([Values(0, -1, 1e9)] double fill)
    {
        using var solver = new SdpSolver(CenterSample.Mixed(3));
        var (start, barriers) = (new Solution(solver.Problem), CenterSample.Barriers(3, solver.Problem));
        for (int block = 0; block < barriers.Length; block++)
        {
            start.X(block).Fill(fill);
            start.S(block).Fill(fill);
        }

        Assert.That(solver.CenterFrom(start, Targets[0], barriers).Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(CenterOracle.Error(solver.CopySolution(), 0.05, barriers), Is.LessThan(1e-6));
    }

    [Test]
    public void ColdCallsDoNotDependOnEarlierOnes([ValueSource(nameof(Targets))] CenterTarget target)
    {
        using SdpSolver used = new(CenterSample.Mixed(1)), fresh = new(CenterSample.Mixed(1));
        fresh.Solve();
        double[] optimum = fresh.CopySolution().Flatten();
        Drift(used, 0.2);
        used.Center(CenterTarget.ConditionNumber(0, 30), new TsallisBarrier(2, 3));
        Drift(used, 0);

        used.Center(target);
        fresh.Center(target);

        Assert.That(used.CopySolution().Flatten(), Is.EqualTo(fresh.CopySolution().Flatten()));
        Assert.That(used.SolveWarm().Status, Is.EqualTo(SolveStatus.Optimal));
        used.Solve();
        Assert.That(used.CopySolution().Flatten(), Is.EqualTo(optimum));
    }

    [Test]
    public void AnUpdateMayCreateOrRemoveTheCenter()
    {
        var builder = CenterSample.Builder(2, [new(BlockKind.Psd, 3)], 2);
        int pair = builder.AddBlock(BlockKind.Nonnegative, 2);
        builder.AddConstraint(1, new(0, 0, 0, 1), new(pair, 0, 0, 1), new(pair, 1, 1, -1));
        builder.AddObjectiveEntries(new MatrixEntry(pair, 1, 1, 0));
        using var solver = new SdpSolver(builder.Build());

        foreach (double cost in (double[])[0, 1, 0, 2])
        {
            solver.SetObjective(new MatrixEntry(pair, 1, 1, cost));
            Assert.That(solver.CenterWarm(Targets[0]).Status, Is.EqualTo(cost > 0 ? SolveStatus.Centered : SolveStatus.NoCenter));
        }
    }

    [Test]
    public void NothingIsAllocatedAfterReserve()
    {
        var problem = CenterSample.Mixed(1, split: true);
        var (barriers, change, point) = (CenterSample.Barriers(1, problem), new DataChange(problem), new Solution(problem));
        barriers[0] = barriers[0] with { RelativeEta = true };
        change.ConstraintValues.Fill(1);
        using SdpSolver compiling = new(problem), solver = new(problem);
        Work(compiling);
        solver.Reserve();

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool centered = Work(solver);

        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, centered), Is.EqualTo((0, true)));

        bool Work(SdpSolver on)
        {
            bool all = true;
            foreach (var target in Targets)
            {
                all &= on.Center(target, barriers).Status == SolveStatus.Centered;
                on.CopySolution(point);
                on.SetRightHandSide(problem.RightHandSide);
                all &= on.CenterWarm(target).Status == SolveStatus.Centered;
                all &= on.CenterFrom(point, target, barriers).Status == SolveStatus.Centered;
                all &= on.GetCenterSpectrum(0).ConditionNumber > 1;
                on.Differentiate(change, point);
                on.DifferentiateAdjoint(point, change);
            }

            return all;
        }
    }

    /// <summary>Sets every value of b, C and A to the problem's own, changed by up to this share.</summary>
    private static void Drift(SdpSolver solver, double share)
    {
        var random = new Random(7);
        double Move(double value) => value * (1 + share * (2 * random.NextDouble() - 1));
        solver.SetRightHandSide([.. solver.Problem.RightHandSide.ToArray().Select(Move)]);
        solver.SetObjectiveValues([.. solver.Problem.Objective.ToArray().Select(entry => Move(entry.Value))]);
        solver.SetConstraintValues([.. solver.Problem.ConstraintEntries.ToArray().Select(entry => Move(entry.Value))]);
    }
}
