namespace FastTsallis.Interop;

/// <summary>An object of C's that takes one call at a time, which another thread may cancel.</summary>
internal abstract class Session : IDisposable
{
    private readonly Lock gate = new();
    private CancellationTokenSource cancellation = new();
    private bool busy;
    private bool destroyed;

    protected CancellationToken Token => cancellation.Token;

    public void Enter()
    {
        lock (gate)
        {
            if (destroyed || busy)
            {
                throw destroyed
                    ? new InteropException(ErrorCode.Handle, "The handle was destroyed.")
                    : new InteropException(ErrorCode.Busy, "Another call is using this handle; it takes one at a time.");
            }

            if (cancellation.IsCancellationRequested)
            {
                cancellation.Dispose();
                cancellation = new CancellationTokenSource();
            }

            busy = true;
        }
    }

    public void Leave()
    {
        lock (gate)
        {
            busy = false;
        }
    }

    public void Cancel()
    {
        lock (gate)
        {
            if (busy && !destroyed)
            {
                cancellation.Cancel();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            destroyed = true;
            cancellation.Dispose();
        }

        Release();
    }

    protected abstract void Release();
}
