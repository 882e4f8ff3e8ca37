namespace FastTsallis;

/// <summary>What became of one input of a batch.</summary>
/// <typeparam name="TInput">The type of an input.</typeparam>
/// <typeparam name="TResult">The type of its result.</typeparam>
public readonly struct BatchItem<TInput, TResult>
{
    internal BatchItem(long index, TInput input, TResult result, Exception? error)
    {
        Index = index;
        Input = input;
        Result = result;
        Error = error;
    }

    /// <summary>The input's position in the stream, from 0.</summary>
    public long Index { get; }

    /// <summary>The input.</summary>
    public TInput Input { get; }

    /// <summary>What the work on this input threw, or null if it gave a result.</summary>
    public Exception? Error { get; }

    /// <summary>The result.</summary>
    /// <exception cref="InvalidOperationException">There is an <see cref="Error"/> and so no result.</exception>
    public TResult Result =>
        Error is null ? field : throw new InvalidOperationException($"Input {Index} failed: {Error.Message}", Error);
}
