using FastTsallis.Tests.Native;
using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Solving;

public class OptimumTests
{
    [Test]
    public void APlantedOptimumIsFoundForEveryBarrier(
        [Values(1.01, 1.5, 2, 3)] double q,
        [Values(0, 0.1, 1, 100)] double eta,
        [Values(SearchDirection.Hkm, SearchDirection.NesterovTodd)] SearchDirection direction)
    {
        var planted = new RandomConic(1, [new(BlockKind.Psd, 10), new(BlockKind.Nonnegative, 5)], 20);
        var options = new SolverOptions { Barrier = new(q, eta), Direction = direction };
        AssertClose(SolveChecked(planted.Build(), options).PrimalObjective, planted.Optimum);
    }

    [TestCase(1, 0)]
    [TestCase(1000, 0)]
    [TestCase(double.PositiveInfinity, 0)]
    [TestCase(30, 3)]
    [TestCase(30, 8)]
    public void EveryWayToFindTheWeightsReachesTheOptimum(double limit, int krylovSteps)
    {
        var planted = new RandomConic(
            2, [new(BlockKind.Psd, 12), new(BlockKind.Nonnegative, 4), new(BlockKind.SecondOrder, 3)], 25);
        var result = SolveChecked(planted.Build(), new() { StiffeningLimit = limit, KrylovSteps = krylovSteps });
        AssertClose(result.PrimalObjective, planted.Optimum);
        Assert.That(result.Iterations, Is.LessThan(30));
    }

    [Test]
    public void EveryMixOfConesIsSolved([Values(SearchDirection.Hkm, SearchDirection.NesterovTodd)] SearchDirection direction)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var planted = RandomConic.Mixed(seed, EveryKind);
            AssertClose(SolveChecked(planted.Build(), new() { Direction = direction }).PrimalObjective, planted.Optimum);
        }
    }

    [Test]
    public void ALargeSparseBlockIsSolvedOnEitherBackEnd(
        [Values(Backend.Managed, Backend.OpenBlas)] Backend backend,
        [Values(SearchDirection.Hkm, SearchDirection.NesterovTodd)] SearchDirection direction,
        [Values(1, 2)] int threads)
    {
        if (backend == Backend.OpenBlas)
        {
            OpenBlasForTests.Require();
        }

        var result = SolveChecked(CycleCut(151).Build(), new() { Backend = backend, Direction = direction, Threads = threads });
        AssertClose(result.PrimalObjective, CycleCutValue(151));
        Assert.That(result.Backend, Is.EqualTo(backend));
    }

    [Test]
    public void SeveralLargeBlocksAreSolvedOnAnyNumberOfThreads([Values(1, 3)] int threads, [Values(0.003, 0.2)] double density)
    {
        var planted = new RandomConic(
            3, [new(BlockKind.Psd, 60), new(BlockKind.Psd, 45), new(BlockKind.Nonnegative, 30)], 90, density);
        AssertClose(SolveChecked(planted.Build(), new() { Threads = threads }).PrimalObjective, planted.Optimum);
    }

    [Test]
    public void HundredsOfFreeVariablesAreSolved([Values(0.05, 1)] double density, [Values(1, 2)] int threads)
    {
        var planted = new RandomConic(4, [new(BlockKind.Psd, 12), new(BlockKind.Free, 210)], 245, density);
        AssertClose(SolveChecked(planted.Build(), new() { Threads = threads }).PrimalObjective, planted.Optimum);
    }

    [Test]
    public void ManyDenseConstraintsAreSharedAmongThreads([Values(2, 3)] int threads)
    {
        var planted = new RandomConic(9, [new(BlockKind.Psd, 24)], 101);
        AssertClose(SolveChecked(planted.Build(), new() { Threads = threads }).PrimalObjective, planted.Optimum);
    }

    [Test]
    public void BlocksAcrossLanesConvergeLikeSingleBlocks(
        [Range(2, 6)] int order, [Values(3, 4, 9)] int count, [Values(0.3, 1)] double density)
    {
        var planted = new RandomConic(
            count, [.. Enumerable.Repeat(new Block(BlockKind.Psd, order), count)], count * order / 2, density);
        var options = new SolverOptions { Barrier = TsallisBarrier.Logarithmic, Direction = SearchDirection.Hkm };
        AssertClose(SolveChecked(planted.Build()).PrimalObjective, planted.Optimum);

        // Exact weights keep the blocks apart, and with so small an η they are all 1.
        var apart = options with { Barrier = new(1.5, 1e-300), StiffeningLimit = 1000 };
        Assert.That(
            SolveChecked(planted.Build(), options).Iterations,
            Is.EqualTo(SolveChecked(planted.Build(), apart).Iterations).Within(2));
    }

    [Test]
    public void ADenseRankOneConstraintWithNoInteriorIsSolved()
    {
        // The minimum bisection bound of a cycle is n λ₂/4.
        const int n = 61;
        var builder = CycleCut(n);
        builder.Sense = ObjectiveSense.Minimize;
        builder.AddConstraintBlock(builder.AddConstraint(0), 0, [.. Enumerable.Repeat(1.0, n * n)]);
        AssertClose(SolveChecked(builder.Build()).PrimalObjective, n * (1 - Math.Cos(2 * Math.PI / n)) / 2);
    }

    [Test]
    public void ABandedSchurMatrixNeedsMemoryInProportionToItsOrder()
    {
        SolveChecked(Chain(300));
        Assert.That(SdpSolver.EstimateMemory(Chain(3000)), Is.LessThan(11 * SdpSolver.EstimateMemory(Chain(300))));
    }

    [Test]
    public void ASolutionFarLargerThanTheDataIsReached([Values(1e-3, 1e-5)] double margin)
    {
        // x₀ − x₁ = 1 and x₁ = (1 − margin) x₀ + x₂ make x₀ at least 1/margin, and no scaling shows that.
        var builder = new SdpProblemBuilder();
        builder.AddObjectiveBlock(builder.AddBlock(BlockKind.Nonnegative, 3), [1, 1, 1]);
        builder.AddConstraint(1, new(0, 0, 0, 1), new(0, 1, 1, -1));
        builder.AddConstraint(0, new(0, 0, 0, 1 - margin), new(0, 1, 1, -1), new(0, 2, 2, 1));
        AssertClose(SolveChecked(builder.Build()).PrimalObjective, 2 / margin - 1);
    }

    [Test]
    public void TheSenseAndTheConstantAreInTheResult()
    {
        var builder = CycleCut(5);
        builder.ObjectiveConstant = -100;
        var result = SolveChecked(builder.Build());
        AssertClose(result.PrimalObjective, CycleCutValue(5) - 100);
        AssertClose(result.DualObjective, CycleCutValue(5) - 100);
    }

    [Test]
    public void ATighterToleranceIsMet() =>
        AssertClose(SolveChecked(CycleCut(9).Build(), new() { Tolerance = 1e-11 }).PrimalObjective, CycleCutValue(9), 1e-10);
}
