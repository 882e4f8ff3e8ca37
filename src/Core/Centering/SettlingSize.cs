namespace FastTsallis.Centering;

/// <summary>The mean eigenvalue that a relative η is scaled by, which itself depends on that η.</summary>
/// <remarks>
/// Taking each iterate's mean as it is would converge only by a factor of up to (q−1)/q a step. Secant steps do better.
/// </remarks>
internal struct SettlingSize
{
    // The logarithms of the size that the last step used, and of the mean that it led to.
    private (double Size, double Mean)? last;

    public double Value { get; private set; }

    public void Reset(double mean) => (Value, last) = (mean, null);

    /// <summary>Takes the mean of the centre that <see cref="Value"/> led to.</summary>
    public void Update(double mean, double q)
    {
        (double Size, double Mean) now = (Math.Log(Value), Math.Log(mean));
        double slope = last is { } before ? (now.Mean - before.Mean) / (now.Size - before.Size) : 0;
        Value = slope > 0 ? Math.Exp(now.Size + (now.Mean - now.Size) / (1 - Math.Min(slope, (q - 1) / q))) : mean;
        last = now;
    }
}
