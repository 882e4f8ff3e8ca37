namespace FastTsallis.Batching;

/// <summary>Hands finished items to the caller one at a time, in input order if that was asked for.</summary>
internal sealed class Delivery<TInput, TResult>
{
    private const int WaitingPerWorker = 64;

    private readonly Action<BatchItem<TInput, TResult>> deliver;
    private readonly CancellationTokenSource stop;
    private readonly object gate = new();

    /// <summary>A ring of the items that finished ahead of their turn; empty if order does not matter.</summary>
    private readonly BatchItem<TInput, TResult>?[] waiting;
    private bool callbackFailed;

    public Delivery(Action<BatchItem<TInput, TResult>> deliver, BatchOptions options, CancellationTokenSource stop)
    {
        this.deliver = deliver;
        this.stop = stop;
        waiting = new BatchItem<TInput, TResult>?[options.Ordered ? WaitingPerWorker * options.Workers : 0];
        stop.Token.Register(WakeWorkers);
    }

    public long Count { get; private set; }

    public void Deliver(in BatchItem<TInput, TResult> item)
    {
        // Work that ended after the stop may have been cut short by it.
        if (stop.IsCancellationRequested)
        {
            return;
        }

        lock (gate)
        {
            if (waiting.Length == 0)
            {
                Call(item);
            }
            else if (WaitForRoom(item.Index))
            {
                waiting[item.Index % waiting.Length] = item;
                DeliverThoseInTurn();
            }
        }
    }

    private bool WaitForRoom(long index)
    {
        while (index >= Count + waiting.Length && !stop.IsCancellationRequested)
        {
            Monitor.Wait(gate);
        }

        return index < Count + waiting.Length;
    }

    private void DeliverThoseInTurn()
    {
        while (waiting[Count % waiting.Length] is { } next)
        {
            waiting[Count % waiting.Length] = null;
            Call(next);
        }

        Monitor.PulseAll(gate);
    }

    private void Call(in BatchItem<TInput, TResult> item)
    {
        if (callbackFailed)
        {
            return;
        }

        callbackFailed = true;
        deliver(item);
        callbackFailed = false;
        Count++;
    }

    private void WakeWorkers()
    {
        lock (gate)
        {
            Monitor.PulseAll(gate);
        }
    }
}
