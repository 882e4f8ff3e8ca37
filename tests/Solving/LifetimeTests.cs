using System.Diagnostics;

namespace FastTsallis.Tests.Solving;

[NonParallelizable]
public class LifetimeTests
{
    [Test]
    public void TenThousandSolversLeaveMemoryAndThreadsFlat()
    {
        var problem = Examples.CycleCut(15).Build();
        Cycle(problem, 2000);
        var before = Usage();

        int cancelled = Cycle(problem, 10_000);

        var after = Usage();
        TestContext.Out.WriteLine($"Before: {before}. After: {after}.");
        Assert.That(cancelled, Is.EqualTo(2000));
        Assert.That(after.Managed - before.Managed, Is.LessThan(200_000));
        Assert.That(after.Threads - before.Threads, Is.LessThan(10));

        // The runtime's own memory moves by a few megabytes. Even the cancelled solvers' workspaces alone would be far more.
        Assert.That(after.Native - before.Native, Is.LessThan(20_000_000));
        Assert.That(cancelled * SdpSolver.EstimateMemory(problem), Is.GreaterThan(100_000_000));
    }

    private static int Cycle(SdpProblem problem, int count)
    {
        int cancelled = 0;
        for (int cycle = 0; cycle < count; cycle++)
        {
            using var source = new CancellationTokenSource();
            var options = new SolverOptions
            {
                Threads = cycle % 50 == 0 ? 2 : 1,
                Observer = cycle % 5 == 0 ? new Canceller(source) : null,
            };
            using var solver = new SdpSolver(problem, options);
            var result = cycle % 7 == 0
                ? solver.Center(CenterTarget.Mu(1e-3), cancellationToken: source.Token)
                : solver.Solve(source.Token);
            cancelled += result.Status == SolveStatus.Cancelled ? 1 : 0;
        }

        return cancelled;
    }

    private static (long Managed, long Native, int Threads) Usage()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        using var process = Process.GetCurrentProcess();
        long native = process.WorkingSet64 - GC.GetGCMemoryInfo().TotalCommittedBytes;
        return (GC.GetTotalMemory(forceFullCollection: true), native, process.Threads.Count);
    }

    private sealed class Canceller(CancellationTokenSource source) : IIterationObserver
    {
        public void OnIteration(in IterationInfo info) => source.Cancel();
    }
}
