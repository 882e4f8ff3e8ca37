using FastTsallis.LinearAlgebra;

namespace FastTsallis.Tests.LinearAlgebra;

public class WorkerTeamTests
{
    [Test]
    public void RunsEveryItemOnce([Values(1, 2, 5)] int threads)
    {
        using var team = new WorkerTeam(threads);
        for (int items = 0; items < 200; items++)
        {
            int[] runs = new int[items];
            team.Run(new Work((item, _) => Interlocked.Increment(ref runs[item])), items);
            Assert.That(runs, Is.All.EqualTo(1));
        }
    }

    [Test]
    public void SleepingWorkersWakeAndAllocateNothing()
    {
        using var team = new WorkerTeam(3);
        long[] allocated = new long[3];
        int arrived = 0;
        var meet = new Work((_, worker) =>
        {
            // No item ends until all three have started, so each has its own thread.
            int goal = (Interlocked.Increment(ref arrived) + 2) / 3 * 3;
            while (Volatile.Read(ref arrived) < goal)
            {
                Thread.Yield();
            }

            allocated[worker] = GC.GetAllocatedBytesForCurrentThread();
        });
        team.Run(meet, 3);
        long[] before = new long[3];
        for (int round = 0; round < 6; round++)
        {
            allocated.CopyTo(before, 0);
            Thread.Sleep(5);
            team.Run(meet, 3);
        }

        Assert.That(allocated, Is.EqualTo(before));
    }

    [Test]
    public void RethrowsAndStaysUsable()
    {
        using var team = new WorkerTeam(2);
        int runs = 0;
        Assert.That(() => team.Run(new Work((_, _) => throw new TimeoutException()), 8), Throws.TypeOf<TimeoutException>());
        team.Run(new Work((_, _) => Interlocked.Increment(ref runs)), 8);
        Assert.That(runs, Is.EqualTo(8));
    }

    [Test]
    public void ANestedCallRunsAsTheWorkerThatMadeIt()
    {
        using var team = new WorkerTeam(3);
        int matches = 0;
        Work Nested(int outer) => new((_, inner) => Interlocked.Add(ref matches, inner == outer ? 1 : 0));
        team.Run(new Work((_, outer) => team.Run(Nested(outer), 4)), 500);
        Assert.That(matches, Is.EqualTo(2000));
    }

    private sealed class Work(Action<int, int> action) : IParallelWork
    {
        public void Run(int item, int worker) => action(item, worker);
    }
}
