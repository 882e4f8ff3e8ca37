using FastTsallis.Tests.Solving;
using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Schur;

public class FreeVariableTests
{
    [Test]
    public void AChainOfFreeVariablesNeedsMemoryInProportionToItsLength()
    {
        long shorter = SdpSolver.EstimateMemory(Steps(2000).Build());
        Assert.That(SdpSolver.EstimateMemory(Steps(20_000).Build()), Is.LessThan(11 * shorter));
    }

    [Test]
    public void AChainIsSolvedWithoutAllocating([Values(150, 20_000)] int length)
    {
        using var solver = new SdpSolver(Steps(length).Build());
        AssertClose(Checked(solver.Problem, solver, solver.Solve()).PrimalObjective, length);

        long before = GC.GetAllocatedBytesForCurrentThread();
        solver.Solve();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void EachSlackOfAChainsCenterIsMu()
    {
        using var solver = new SdpSolver(Steps(500).Build());
        var result = solver.Center(CenterTarget.Mu(0.01), TsallisBarrier.Logarithmic);
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        AssertClose(result.PrimalObjective, 500 * (1 - 0.01));
    }

    [TestCase(1, SolveStatus.Optimal)]
    [TestCase(2, SolveStatus.DualInfeasible)]
    public void ARepeatedColumnIsHarmlessUnlessItsCostDiffers(double cost, SolveStatus expected)
    {
        const int length = 500;
        var builder = Steps(length);
        int copy = builder.AddBlock(BlockKind.Free, 2);
        builder.AddConstraintEntries(length - 1, new MatrixEntry(copy, 0, 0, 1));
        builder.AddObjectiveEntries(new MatrixEntry(copy, 0, 0, cost));
        SolveChecked(builder.Build(), expected: expected);
    }

    [Test]
    public void SparseProblemsInEveryConeReachTheirPlantedOptimum([Range(0, 19)] int seed)
    {
        var kinds = new[] { BlockKind.Psd, BlockKind.Free, BlockKind.SecondOrder, BlockKind.Nonnegative, BlockKind.Free };
        var builder = new SdpProblemBuilder();
        double optimum = 0;
        for (int piece = 0; piece < 60; piece++)
        {
            var planted = RandomConic.Mixed(100 * seed + piece, kinds).WithDependentRows(piece % 2).Rescaled(1 + seed * seed);
            int[] blocks = Array.ConvertAll(planted.Blocks, block => builder.AddBlock(block.Kind, block.Size));
            builder.AddObjectiveEntries(Moved(planted.Objective));
            planted.Rows.ForEach(row => builder.AddConstraint(row.RightHandSide, Moved(row.Entries)));
            optimum += planted.Optimum;

            MatrixEntry[] Moved(MatrixEntry[] entries) =>
                [.. entries.Select(entry => entry with { Block = blocks[entry.Block] })];
        }

        using var solver = new SdpSolver(builder.Build());
        AssertClose(Checked(solver.Problem, solver, solver.Solve()).PrimalObjective, optimum, 1e-5);

        // Some pieces have dependent free columns, along which nothing but rounding moves x.
        Assert.That(Answer(solver).Max(Math.Abs), Is.LessThan(1e5));
    }

    /// <summary>Maximises the last of a chain of free variables, each at most 1 above the one before.</summary>
    private static SdpProblemBuilder Steps(int length)
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize };
        int x = builder.AddBlock(BlockKind.Free, length), slack = builder.AddBlock(BlockKind.Nonnegative, length);
        builder.AddObjectiveEntries(new MatrixEntry(x, length - 1, length - 1, 1));
        builder.AddConstraint(1, new(x, 0, 0, 1), new(slack, 0, 0, 1));
        for (int i = 1; i < length; i++)
        {
            builder.AddConstraint(1, new(x, i, i, 1), new(x, i - 1, i - 1, -1), new(slack, i, i, 1));
        }

        return builder;
    }
}
