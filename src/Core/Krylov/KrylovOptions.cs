namespace FastTsallis;

/// <summary>How many Lanczos steps a Krylov power takes.</summary>
public sealed record KrylovOptions
{
    /// <summary>The number of steps k; with a <see cref="Tolerance"/>, the most. Memory is about k(n + k) doubles.</summary>
    public int MaxSteps
    {
        get;
        init => field = value >= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxSteps), value, "At least one step is needed.");
    } = 10;

    /// <summary>If positive, stop as soon as the estimated relative error is at most this.</summary>
    public double Tolerance
    {
        get;
        init => field = value is >= 0 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Tolerance), value, "The tolerance must be at least 0 and below 1.");
    }
}

/// <summary>The outcome of one Krylov power.</summary>
public readonly record struct KrylovResult
{
    /// <summary>The number of Lanczos steps, each one product with the matrix.</summary>
    public int Steps { get; internal init; }

    /// <summary>
    /// An estimate, not a bound, of the relative error from stopping early, taken from how the answer was still changing.
    /// It leaves out rounding. It is 0 when the steps exhausted an invariant subspace, and infinite after a single step.
    /// </summary>
    public double ErrorEstimate { get; internal init; }

    /// <summary>Whether <see cref="ErrorEstimate"/> is within <see cref="KrylovOptions.Tolerance"/>.</summary>
    public bool Converged { get; internal init; }
}

/// <summary>A symmetric matrix that the caller applies to vectors.</summary>
public interface ISymmetricOperator
{
    /// <summary>Overwrites all of <paramref name="product"/> with the matrix times the vector. The two never overlap.</summary>
    void Multiply(ReadOnlySpan<double> vector, Span<double> product);
}
