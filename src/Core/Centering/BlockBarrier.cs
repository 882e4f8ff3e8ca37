namespace FastTsallis;

/// <summary>The matrix that a block's barrier keeps well conditioned.</summary>
public enum BarrierSide
{
    /// <summary>The barrier is on X, and XS = μw(I + ηX^(1−q)).</summary>
    X,

    /// <summary>
    /// The barrier is on S, and XS = μw(I + ηS^(1−q)). This suits a problem written as a matrix inequality in y.
    /// </summary>
    S,
}

/// <summary>The barrier on one block of a centre.</summary>
/// <param name="Barrier">q and η. A second-order cone always takes the logarithmic barrier, and a free block none.</param>
public readonly record struct BlockBarrier(TsallisBarrier Barrier)
{
    /// <summary>The factor w on this block's barrier, above 0. The default is 1.</summary>
    public double Weight
    {
        get;
        init => field = value > 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(Weight),
                FormattableString.Invariant($"A barrier's weight must be finite and above 0, but it is {value}."));
    } = 1;

    /// <summary>The matrix that the barrier is on. The default is X.</summary>
    public BarrierSide Side
    {
        get;
        init => field = value is BarrierSide.X or BarrierSide.S
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Side), "The side must be X or S.");
    }

    /// <summary>
    /// Whether η is multiplied by λ̄^(q−1), where λ̄ is the mean eigenvalue of the barrier's matrix at the centre. The centre
    /// then does not depend on that matrix's units.
    /// </summary>
    public bool RelativeEta { get; init; }
}
