namespace FastTsallis.Tests.Centering;

public class CenterTargetTests
{
    [Test]
    public void MeetsAGap([Range(1, 4)] int seed, [Values(1e-3, 10)] double gap)
    {
        var (_, point, _) = Find(seed, CenterTarget.Gap(gap));

        double sum = Enumerable.Range(0, point.Blocks.Length)
            .Sum(block => point.X(block).ToArray().Zip(point.S(block).ToArray(), (x, s) => x * s).Sum());
        Assert.That(sum, Is.EqualTo(gap).Within(2e-4).Percent);
    }

    [Test]
    public void MeetsALossInEitherSense([Range(1, 4)] int seed)
    {
        using var solver = new SdpSolver(CenterSample.Mixed(seed));
        double worse = solver.Problem.Sense == ObjectiveSense.Minimize ? 0.3 : -0.3;

        Assert.That(
            Find(seed, CenterTarget.ObjectiveLoss(0.3)).Result.PrimalObjective,
            Is.EqualTo(solver.Solve().PrimalObjective + worse).Within(1e-5));
    }

    [Test]
    public void MeetsASmallestEigenvalueOnTheBarriersSide([Range(1, 4)] int seed, [Values(4, 7)] int block)
    {
        var (_, point, barriers) = Find(seed, CenterTarget.SmallestEigenvalue(block, 0.05));

        using var solver = new SdpSolver(CenterSample.Mixed(seed));
        solver.Solve();
        double atOptimum = CenterOracle.Eigenvalues(solver.CopySolution(), block, barriers[block].Side)[0];
        Assert.That(
            CenterOracle.Eigenvalues(point, block, barriers[block].Side)[0],
            atOptimum < 0.05 ? Is.EqualTo(0.05).Within(1e-7) : Is.EqualTo(atOptimum).Within(1e-3));
    }

    [Test]
    public void MeetsAConditionNumber([Values] BarrierSide side)
    {
        using var solver = new SdpSolver(CenterSample.Read("maxcut20.dat-s"));

        var result = solver.Center(CenterTarget.ConditionNumber(0, 50), [new(TsallisBarrier.Default) { Side = side }]);

        double[] eigenvalues = CenterOracle.Eigenvalues(solver.CopySolution(), 0, side);
        Assert.That((result.Status, result.Message), Is.EqualTo((SolveStatus.Centered, (string?)null)));
        Assert.That(eigenvalues[^1] / eigenvalues[0], Is.EqualTo(50).Within(2e-4).Percent);
    }

    [Test]
    public void ATargetThatNoCenterMeetsGivesTheNearestOne()
    {
        // The diagonal is 1, so the best that X can be is I.
        using var solver = new SdpSolver(CenterSample.Read("maxcut20.dat-s"));

        var tooMuch = solver.Center(CenterTarget.SmallestEigenvalue(0, 2));
        double smallest = solver.GetCenterSpectrum(0).SmallestEigenvalue;
        var generous = solver.Center(CenterTarget.ObjectiveLoss(1e4));

        Assert.That((tooMuch.Status, generous.Status), Is.EqualTo((SolveStatus.Stalled, SolveStatus.Centered)));
        Assert.That(smallest, Is.EqualTo(1).Within(1e-3));
        Assert.That(tooMuch.Message, Does.Contain("nearest"));
        Assert.That(generous.Message, Does.Contain("better than the target"));
    }

    [Test]
    public void MeetsADemandThatEasesAsMuFalls([Values(0.55, 0.9, 0.999)] double least)
    {
        using var solver = new SdpSolver(Tradeoff());

        var result = solver.Center(CenterTarget.SmallestEigenvalue(0, least));

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(solver.CopySolution().X(0)[0], Is.GreaterThan(least - 1e-6));
    }

    [Test]
    public void MeetsAConditionNumberThatRisesWithMu([Values(0.1, 1e3)] double start)
    {
        // The ratio of x₁ to x₀ is 1 at the optimum, and grows as the barrier pushes x₁ − x₀ away from zero.
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Nonnegative, 2);
        builder.AddBlock(BlockKind.Nonnegative, 1);
        builder.AddObjectiveEntries(new MatrixEntry(1, 0, 0, 1));
        builder.AddConstraint(1, new MatrixEntry(0, 0, 0, 1));
        builder.AddConstraint(1, new(0, 1, 1, 1), new(1, 0, 0, -1));
        using var solver = new SdpSolver(builder.Build());
        solver.Center(CenterTarget.Mu(start));

        var result = solver.CenterWarm(CenterTarget.ConditionNumber(0, 1.1));

        Assert.That((result.Status, result.Message), Is.EqualTo((SolveStatus.Centered, (string?)null)));
        Assert.That(solver.CopySolution().X(0)[1], Is.EqualTo(1.1).Within(1e-5));
    }

    [Test]
    public void ADemandThatTheOptimumMeetsCostsNothing()
    {
        using var solver = new SdpSolver(Tradeoff());

        var result = solver.Center(CenterTarget.SmallestEigenvalue(0, 0.3));

        Assert.That((result.Status, result.PrimalObjective), Is.EqualTo((SolveStatus.Centered, 0)).Within(1e-4));
        Assert.That(result.Message, Does.Contain("better than the target"));
    }

    [Test]
    public void WarnsOfAnEtaThatIsTooSmallForTheMatrix([Values] bool relative)
    {
        using var solver = new SdpSolver(CenterSample.Read("maxcut20.dat-s"));
        solver.SetRightHandSide([.. solver.Problem.RightHandSide.ToArray().Select(b => 1e8 * b)]);

        var result =
            solver.Center(CenterTarget.ConditionNumber(0, 100), [new(TsallisBarrier.Default) { RelativeEta = relative }]);

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(solver.Warnings, relative ? Is.Empty : Has.One.Contains("eta is too small"));
    }

    [Test]
    public void RefusesWhatMakesNoSense()
    {
        using var solver = new SdpSolver(CenterSample.Mixed(1));
        var target = CenterTarget.Mu(1);

        Assert.That(() => CenterTarget.Gap(double.NaN), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(
            () => new BlockBarrier(TsallisBarrier.Default) { Weight = 0 }, Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => solver.Center(default), Throws.ArgumentException.With.Message.Contains("empty"));
        Assert.That(
            () => solver.Center(CenterTarget.SmallestEigenvalue(2, 1)), Throws.ArgumentException.With.Message.Contains("free"));
        Assert.That(() => solver.Center(CenterTarget.ConditionNumber(8, 2)), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(
            () => solver.Center(target, new BlockBarrier[1]), Throws.ArgumentException.With.Message.Contains("each block"));
        Assert.That(() => solver.Center(target, new BlockBarrier[8]), Throws.ArgumentException.With.Message.Contains("empty"));
    }

    /// <summary>Minimises x₁ with x₀ + x₁ = 1, so that x₀ falls from 1 to ½ as μ grows.</summary>
    private static SdpProblem Tradeoff()
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Nonnegative, 1);
        builder.AddBlock(BlockKind.Nonnegative, 1);
        builder.AddObjectiveEntries(new MatrixEntry(1, 0, 0, 1));
        builder.AddConstraint(1, new(0, 0, 0, 1), new(1, 0, 0, 1));
        return builder.Build();
    }

    private static (SolveResult Result, Solution Point, BlockBarrier[] Barriers) Find(int seed, CenterTarget target)
    {
        using var solver = new SdpSolver(CenterSample.Mixed(seed));
        var barriers = CenterSample.Barriers(seed, solver.Problem);
        var result = solver.Center(target, barriers);
        var point = solver.CopySolution();
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(CenterOracle.Error(point, result.Mu, barriers), Is.LessThan(1e-5));
        return (result, point, barriers);
    }
}
