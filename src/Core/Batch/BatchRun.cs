using System.Runtime.ExceptionServices;

namespace FastTsallis.Batching;

/// <summary>The workers of one batch. They take their own inputs and deliver their own items, so no thread only waits.</summary>
internal sealed class BatchRun<TInput, TState, TResult>(
    IEnumerator<TInput> source,
    Func<TState> createState,
    Func<TState, TInput, CancellationToken, TResult> work,
    Delivery<TInput, TResult> delivery,
    CancellationTokenSource stop)
{
    private readonly Lock sourceLock = new();
    private long taken;
    private bool exhausted;
    private ExceptionDispatchInfo? failure;

    /// <summary>Works on this thread and on others until all have ended. Returns whether every input was delivered.</summary>
    public bool Complete(int workers)
    {
        List<Thread> others = [];
        StopAllOnFailure(() =>
        {
            while (others.Count < workers - 1)
            {
                var thread = new Thread(() => StopAllOnFailure(Work)) { IsBackground = true, Name = "FastTsallis batch" };
                thread.Start();
                others.Add(thread);
            }

            Work();
        });
        others.ForEach(thread => thread.Join());
        failure?.Throw();
        return exhausted && delivery.Count == taken;
    }

    private void StopAllOnFailure(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            Fail(error);
            stop.Cancel();
        }
    }

    private void Fail(Exception error) => Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);

    private void Work()
    {
        // An error may leave a state half updated, so each state serves only until its first.
        while (TryTake(out long index, out var input))
        {
            var state = createState();
            using var owned = state as IDisposable;
            while (Process(state, index, input) && TryTake(out index, out input))
            {
            }
        }
    }

    private bool Process(TState state, long index, TInput input)
    {
        BatchItem<TInput, TResult> item;
        try
        {
            item = new(index, input, work(state, input, stop.Token), error: null);
        }
        catch (Exception error)
        {
            item = new(index, input, default!, error);
        }

        delivery.Deliver(item);
        return item.Error is null;
    }

    private bool TryTake(out long index, out TInput input)
    {
        lock (sourceLock)
        {
            (index, input) = (taken, default!);
            try
            {
                if (exhausted || stop.IsCancellationRequested || (exhausted = !source.MoveNext()))
                {
                    return false;
                }

                input = source.Current;
                taken++;
                return true;
            }
            catch (Exception error)
            {
                // The inputs that are already in progress are still finished and delivered.
                exhausted = true;
                Fail(error);
                return false;
            }
        }
    }
}
