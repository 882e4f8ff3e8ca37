using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FastTsallis.LinearAlgebra;

/// <summary>Work in independent items. No two items run at once with the same worker number.</summary>
internal interface IParallelWork
{
    void Run(int item, int worker);
}

/// <summary>A fixed set of threads that share out the items of one job at a time, without allocating.</summary>
internal sealed class WorkerTeam : IDisposable
{
    private readonly Crew crew;

    /// <summary>Starts one thread fewer than asked, since the caller is worker 0.</summary>
    public WorkerTeam(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        Size = threads;
        crew = new Crew(threads - 1);
        crew.Start();
    }

    // The threads hold the crew and not the team, so a team that nobody disposes is still collected and ends them.
    ~WorkerTeam() => crew?.Dismiss();

    public int Size { get; }

    /// <summary>Whether a job is running, so that another would run inline.</summary>
    public bool IsBusy => crew.IsBusy;

    /// <summary>
    /// Runs every item and rethrows the first exception. A call from inside an item runs inline, as that worker.
    /// </summary>
    public void Run(IParallelWork work, int items)
    {
        if (Size > 1 && items > 1 && !IsBusy)
        {
            crew.Run(work, items);
            GC.KeepAlive(this);
            return;
        }

        int worker = crew.CurrentWorker();
        for (int item = 0; item < items; item++)
        {
            work.Run(item, worker);
        }
    }

    public void Dispose()
    {
        crew.Dismiss();
        crew.Join();
        GC.SuppressFinalize(this);
    }

    private sealed class Crew
    {
        // Long enough to bridge the serial steps of a factorisation, and short beside a time slice.
        private static readonly long SpinTicks = Stopwatch.Frequency / 5000;

        private readonly Thread[] threads;

        // One event each rather than a monitor, which allocates whenever it first meets contention.
        private readonly AutoResetEvent[] alarms;
        private readonly bool[] asleep;
        private volatile IParallelWork? work;
        private volatile bool dismissed;
        private Exception? failure;
        private int itemCount;
        private int unclaimed;
        private int unfinished;

        public Crew(int helpers)
        {
            threads = new Thread[helpers];
            alarms = new AutoResetEvent[helpers > 0 ? helpers + 1 : 0];
            asleep = new bool[alarms.Length];
            for (int worker = 0; worker < alarms.Length; worker++)
            {
                alarms[worker] = new AutoResetEvent(false);
            }
        }

        public bool IsBusy => work is not null;

        public int CurrentWorker() => IsBusy ? Array.IndexOf(threads, Thread.CurrentThread) + 1 : 0;

        public void Start()
        {
            for (int i = 0; i < threads.Length; i++)
            {
                int worker = i + 1;
                threads[i] = new Thread(() => Serve(worker)) { IsBackground = true, Name = "FastTsallis worker" };
                threads[i].UnsafeStart();
            }
        }

        public void Run(IParallelWork job, int items)
        {
            work = job;
            itemCount = unfinished = items;
            Interlocked.Exchange(ref unclaimed, items);
            WakeHelpers(items - 1);
            RunItems(worker: 0);
            Await(worker: 0);
            work = null;
            if (Interlocked.Exchange(ref failure, null) is { } thrown)
            {
                ExceptionDispatchInfo.Throw(thrown);
            }
        }

        public void Dismiss()
        {
            dismissed = true;
            Interlocked.MemoryBarrier();
            WakeHelpers(threads.Length);
        }

        public void Join()
        {
            Array.ForEach(threads, thread => thread.Join());
            Array.ForEach(alarms, alarm => alarm.Dispose());
        }

        private void Serve(int worker)
        {
            while (!dismissed)
            {
                RunItems(worker);
                Await(worker);
            }
        }

        private void RunItems(int worker)
        {
            // A claim keeps its job from ending, so the job's fields are read only after one succeeds.
            for (int left; (left = Volatile.Read(ref unclaimed)) > 0;)
            {
                if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) == left)
                {
                    RunItem(itemCount - left, worker);
                }
            }
        }

        private void RunItem(int item, int worker)
        {
            try
            {
                work!.Run(item, worker);
            }
            catch (Exception thrown)
            {
                Interlocked.CompareExchange(ref failure, thrown, null);
            }

            if (Interlocked.Decrement(ref unfinished) == 0 && worker != 0)
            {
                Wake(0);
            }
        }

        /// <summary>The caller waits for the end of its job, and the others for the next one.</summary>
        private bool IsReady(int worker) =>
            worker == 0 ? Volatile.Read(ref unfinished) == 0 : dismissed || Volatile.Read(ref unclaimed) > 0;

        private void Await(int worker)
        {
            for (long end = Stopwatch.GetTimestamp() + SpinTicks; Stopwatch.GetTimestamp() < end; Thread.SpinWait(4))
            {
                if (IsReady(worker))
                {
                    return;
                }
            }

            // Whoever makes a worker ready looks at its flag afterwards, so one of the two sees the other.
            Interlocked.Exchange(ref asleep[worker], true);
            while (!IsReady(worker))
            {
                alarms[worker].WaitOne();
            }

            Volatile.Write(ref asleep[worker], false);
        }

        private void WakeHelpers(int count)
        {
            for (int worker = 1; worker <= Math.Min(count, threads.Length); worker++)
            {
                Wake(worker);
            }
        }

        private void Wake(int worker)
        {
            if (Volatile.Read(ref asleep[worker]))
            {
                alarms[worker].Set();
            }
        }
    }
}
