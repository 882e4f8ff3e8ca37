using FastTsallis.Tests.Native;

namespace FastTsallis.Tests.Solving;

public class AllocationTests
{
    private static IEnumerable<SolverOptions> Settings =>
    [
        new(),
        new() { Backend = Backend.Managed, Barrier = TsallisBarrier.Logarithmic, Profile = true },
        new() { Backend = Backend.OpenBlas },
        new() { Backend = Backend.OpenBlas, Direction = SearchDirection.NesterovTodd, StiffeningLimit = double.PositiveInfinity },
        new() { Backend = Backend.Managed, KrylovSteps = 5, TimeLimit = TimeSpan.FromHours(1) },
        new() { Threads = 2 },
    ];

    [Test]
    public void ASolveAndAnUpdatedSolveAllocateNothing(
        [ValueSource(nameof(Settings))] SolverOptions options, [Range(0, 2)] int shape)
    {
        if (options.Backend == Backend.OpenBlas)
        {
            OpenBlasForTests.Require();
        }

        var problem = shape switch
        {
            0 => new RandomConic(4, [.. Examples.EveryKind.Select(kind => new Block(kind, 4))], 12).WithDependentRows(2).Build(),
            1 => Examples.CycleCut(101).Build(),
            _ => Examples.Chain(60),
        };
        using var solver = new SdpSolver(problem, options);
        solver.Reserve();
        double[] b = [.. problem.RightHandSide.ToArray().Select(value => 2 * value)];
        double[] c = [.. problem.Objective.ToArray().Select(entry => 3 * entry.Value)];
        double[] a = [.. problem.ConstraintEntries.ToArray().Select(entry => 5 * entry.Value)];
        var solution = new Solution(problem);
        (long Bytes, bool Optimal) last = default;

        // The first round compiles the code.
        for (int round = 0; round < 2; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            bool optimal = solver.Solve().Status == SolveStatus.Optimal;
            solver.SetRightHandSide(b);
            solver.SetObjectiveValues(c);
            solver.SetConstraintValues(a);
            solver.SetObjective(problem.Objective[0]);
            optimal &= solver.Solve().Status == SolveStatus.Optimal && solver.SolveWarm().Status == SolveStatus.Optimal;
            solver.CopySolution(solution);
            optimal &= solver.SolveFrom(solution).Status == SolveStatus.Optimal;
            last = (GC.GetAllocatedBytesForCurrentThread() - before, optimal);
        }

        Assert.That(last, Is.EqualTo((0L, true)));
    }

    [Test]
    [NonParallelizable]
    public void WorkerThreadsAllocateNothing()
    {
        var problem = new RandomConic(5, [new(BlockKind.Psd, 50), new(BlockKind.Psd, 50)], 60, 0.05).Build();
        using var solver = new SdpSolver(problem, new() { Threads = 2 });

        // The test runner's own threads allocate now and then, but they cannot hide a solver that always does.
        long least = long.MaxValue;
        for (int round = 0; round < 50 && least > 0; round++)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            solver.Solve();
            least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
        }

        Assert.That(least, Is.Zero);
    }
}
