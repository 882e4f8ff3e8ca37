using FastTsallis.Tests.Solving;
using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Presolve;

public class ReductionTests
{
    [Test]
    public void DependentAndEmptyRowsAreLeftOut()
    {
        var planted = new RandomConic(8, [new(BlockKind.Psd, 6), new(BlockKind.Free, 2)], 8).WithDependentRows(3);
        planted.Rows.Add((0, []));
        var (result, report) = Solve(planted.Build());
        AssertClose(result.PrimalObjective, planted.Optimum);
        Assert.That(report.ToString(), Is.EqualTo("Presolve left out 4 dependent constraints."));
    }

    [Test]
    public void NearlyParallelRowsAreKept([Values(1e-3, 1e-5)] double angle)
    {
        // Subtracting the rows gives x₁ = 0.25.
        var builder = Scalars(1, 0);
        builder.AddConstraint(1, new(0, 0, 0, 1), new(0, 1, 1, 1));
        builder.AddConstraint(1 + angle / 4, new(0, 0, 0, 1), new(0, 1, 1, 1 + angle));
        var (result, report) = Solve(builder.Build());
        AssertClose(result.PrimalObjective, 0.75, 1e-5);
        Assert.That(report.DependentConstraints, Is.Zero);
    }

    [Test]
    public void AnInterleavedBlockFallsApart([Values(BlockKind.Psd, BlockKind.HermitianPsd)] BlockKind kind)
    {
        // Indices {0, 3} and {1, 4} are joined, 2 stands alone, and no constraint touches 5.
        var builder = new SdpProblemBuilder();
        builder.AddBlock(kind, 6);
        builder.AddObjectiveEntries(
            new(0, 0, 3, 1), new(0, 1, 4, 2) { IsImaginary = kind != BlockKind.Psd }, new(0, 2, 2, 5), new(0, 5, 5, 7));
        for (int i = 0; i < 5; i++)
        {
            builder.AddConstraint(1, new MatrixEntry(0, i, i, 1));
        }

        var (result, report) = Solve(builder.Build());
        AssertClose(result.PrimalObjective, -1);
        Assert.That((report.SplitBlocks, report.ScalarsExtracted, report.RemovedVariables), Is.EqualTo((1, 1, 1)));
    }

    [Test]
    public void AnUpdateThatBreaksARemovalIsNoticed()
    {
        var builder = Scalars(1, 1);
        builder.AddConstraint(2, new MatrixEntry(0, 0, 0, 1));
        using var solver = new SdpSolver(builder.Build());
        AssertClose(solver.Solve().PrimalObjective, 2);
        Assert.That(solver.Presolve.RemovedVariables, Is.EqualTo(1));
        solver.SetObjective(new MatrixEntry(0, 1, 1, -1));
        Assert.That(solver.SolveWarm().Status, Is.EqualTo(SolveStatus.DualInfeasible));
    }

    [Test]
    public void ASplitPairIsOneFreeVariableUntilAnUpdateBreaksIt([Values(1, 0.3)] double ratio)
    {
        // min f + 0.5 z with f + z = −2 and z + w = 3, where f = x₀ − ratio · x₁.
        var builder = Scalars(1, -ratio, 0.5, 0);
        builder.AddConstraint(-2, new(0, 0, 0, 1), new(0, 1, 1, -ratio), new(0, 2, 2, 1));
        builder.AddConstraint(3, new(0, 2, 2, 1), new(0, 3, 3, 1));
        using var solver = new SdpSolver(builder.Build());
        AssertClose(Checked(solver.Problem, solver, solver.Solve()).PrimalObjective, -3.5);
        Assert.That(solver.Presolve.FreePairs, Is.EqualTo(1));
        solver.SetObjective(new MatrixEntry(0, 1, 1, ratio));
        AssertClose(solver.Solve().PrimalObjective, 2);
        Assert.That(solver.Presolve.FreePairs, Is.Zero);
    }

    [Test]
    public void HugeInactiveBoundsCostNoAccuracy(
        [Values(1e8, 1e12, 1e20, 1e30)] double bound, [Values] bool onX, [Range(0, 4)] int seed)
    {
        var planted = new RandomConic(seed, [new(BlockKind.Psd, 5), new(BlockKind.Nonnegative, 3)], 6);
        var builder = new SdpProblemBuilder();
        Array.ForEach(planted.Blocks, block => builder.AddBlock(block.Kind, block.Size));
        builder.AddObjectiveEntries(planted.Objective);
        int extra = builder.AddBlock(BlockKind.Nonnegative, 12);
        for (int k = 0; k < 6; k++)
        {
            builder.AddConstraint(planted.Rows[k].RightHandSide, planted.Rows[k].Entries);
            if (!onX)
            {
                builder.AddConstraintEntries(k, new(extra, k, k, 1), new(extra, 6 + k, 6 + k, -1));
                builder.AddObjectiveEntries(new(extra, k, k, bound), new(extra, 6 + k, 6 + k, bound));
            }
        }

        for (int i = 0; i < 5 && onX; i++)
        {
            builder.AddConstraint(bound, new(0, i, i, 1), new(extra, i, i, 1));
        }

        var (result, report) = Solve(builder.Build());
        AssertClose(result.PrimalObjective, planted.Optimum);
        Assert.That(report.InactiveBounds, Is.EqualTo(onX ? 5 : 12));
    }

    [Test]
    public void AHugeBoundThatIsActiveIsRespected([Values(1e8, 1e12)] double bound)
    {
        var builder = Scalars(-1, 0, 1, 0);
        builder.AddConstraint(bound, new(0, 0, 0, 1), new(0, 1, 1, 1));
        builder.AddConstraint(1, new(0, 0, 0, 1), new(0, 2, 2, 1), new(0, 3, 3, -1));
        AssertClose(Solve(builder.Build()).Result.PrimalObjective, -bound);
    }

    [Test]
    public void HugeBoundsDoNotHideInfeasibility()
    {
        var builder = Scalars(1, 0, 1);
        builder.AddConstraint(1e20, new(0, 0, 0, 1), new(0, 1, 1, 1));
        builder.AddConstraint(-1, new(0, 0, 0, 1), new(0, 2, 2, 1));
        using var solver = new SdpSolver(builder.Build());
        Assert.That(solver.Solve().Status, Is.EqualTo(SolveStatus.PrimalInfeasible));
    }

    [Test]
    public void ACachedSolverFindsTheReductionsOfANewOne()
    {
        using var cache = new SolverCache();
        foreach (double cost in new[] { 2.0, -1 })
        {
            var builder = Scalars(1, cost, 2);
            builder.AddConstraint(3, new(0, 0, 0, 1), new(0, 1, 1, -1), new(0, 2, 2, 1));
            var solver = cache.GetSolver(builder.Build());
            AssertClose(solver.Solve().PrimalObjective, 3);
            Assert.That(solver.Presolve.FreePairs, Is.EqualTo(cost < 0 ? 1 : 0));
        }
    }

    [Test]
    public void ACongruenceDoesNotMoveTheOptimum([Values(10, 1e2, 1e3, 1e6)] double spread, [Range(0, 4)] int seed)
    {
        var planted = new RandomConic(seed, [new(BlockKind.Psd, 5)], 6, 0.6);
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 5);
        builder.AddObjectiveEntries(Scaled(planted.Objective));
        planted.Rows.ForEach(row => builder.AddConstraint(row.RightHandSide, Scaled(row.Entries)));
        using var solver = new SdpSolver(builder.Build());
        var result = solver.Solve();
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Optimal));
        AssertClose(result.PrimalObjective, planted.Optimum, 1e-5);

        MatrixEntry[] Scaled(MatrixEntry[] entries) =>
            [.. entries.Select(e => e with { Value = e.Value * Math.Pow(spread, (e.Row + e.Column - 4) / 2.0) })];
    }

    private static SdpProblemBuilder Scalars(params double[] costs)
    {
        var builder = new SdpProblemBuilder();
        builder.AddObjectiveBlock(builder.AddBlock(BlockKind.Nonnegative, costs.Length), costs);
        return builder;
    }

    private static (SolveResult Result, PresolveReport Report) Solve(SdpProblem problem)
    {
        using var solver = new SdpSolver(problem);
        return (Checked(problem, solver, solver.Solve()), solver.Presolve);
    }
}
