namespace FastTsallis.Modeling;

/// <summary>The values of b, of C or of the constraint matrices, some of which a tape computes from parameters.</summary>
internal sealed class DataVector(Tape tape, List<(int Index, Coefficient Coefficient)> changing, double[] values)
{
    private readonly Link[] links =
        [.. changing.Select(item => new Link(item.Index, item.Coefficient.Scale, tape.AddressOf(item.Coefficient.Formula)))];

    /// <summary>
    /// Whether the values differ from those that the solver has. <see cref="Refresh"/> sets it; the sender clears it.
    /// </summary>
    public bool IsStale { get; set; }

    public ReadOnlySpan<double> Values => values;

    public ReadOnlySpan<Link> Links => links;

    /// <summary>Takes the tape's results, and returns whether they are finite.</summary>
    public bool Refresh()
    {
        var memory = tape.Values;
        bool isFinite = true;
        foreach (var (index, scale, address) in links)
        {
            double value = scale * memory[address];
            IsStale |= value != values[index];
            isFinite &= double.IsFinite(value);
            values[index] = value;
        }

        return isFinite;
    }

    public void Forward(ReadOnlySpan<double> tapeRates, Span<double> change)
    {
        foreach (var (index, scale, address) in links)
        {
            change[index] = scale * tapeRates[address];
        }
    }

    public void AddBackward(ReadOnlySpan<double> gradient, Span<double> tapeRates)
    {
        foreach (var (index, scale, address) in links)
        {
            tapeRates[address] += scale * gradient[index];
        }
    }

    /// <summary>
    /// Value <paramref name="Index"/> is <paramref name="Scale"/> times what the tape has at <paramref name="Address"/>.
    /// </summary>
    internal readonly record struct Link(int Index, double Scale, int Address);
}
