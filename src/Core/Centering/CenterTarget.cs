using FastTsallis.Centering;

namespace FastTsallis;

/// <summary>Says which centre is wanted. Every target but <see cref="Mu"/> is met by searching for μ, to six digits.</summary>
/// <remarks>
/// μ and the gap depend on how a problem is written, for instance on its slack variables. The other three targets do not.
/// </remarks>
public readonly record struct CenterTarget
{
    private CenterTarget(CenterQuantity quantity, int block, double value) => (Quantity, Block, Value) = (quantity, block, value);

    internal CenterQuantity Quantity { get; }

    internal int Block { get; }

    internal double Value { get; }

    /// <summary>An eigenvalue or a condition number is a demand on one block. A gap or a loss is an allowance.</summary>
    internal bool IsDemand => Quantity is CenterQuantity.SmallestEigenvalue or CenterQuantity.ConditionNumber;

    /// <summary>The minimiser of ⟨C,X⟩ + μφ, in the sense of minimising.</summary>
    public static CenterTarget Mu(double mu) => new(CenterQuantity.Mu, 0, Above(0, mu, "mu", nameof(mu)));

    /// <summary>The centre whose duality gap ⟨X,S⟩ is <paramref name="gap"/>.</summary>
    public static CenterTarget Gap(double gap) => new(CenterQuantity.Gap, 0, Above(0, gap, "The gap", nameof(gap)));

    /// <summary>
    /// The centre whose ⟨C,X⟩ is worse than the optimum by <paramref name="loss"/>. This also solves the problem.
    /// </summary>
    public static CenterTarget ObjectiveLoss(double loss) =>
        new(CenterQuantity.ObjectiveLoss, 0, Above(0, loss, "The loss", nameof(loss)));

    /// <summary>The centre at which a block of X, or of S if its barrier is on that side, has this smallest eigenvalue.</summary>
    public static CenterTarget SmallestEigenvalue(int block, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(block);
        return new(CenterQuantity.SmallestEigenvalue, block, Above(0, value, "The smallest eigenvalue", nameof(value)));
    }

    /// <summary>The centre at which a block of X, or of S if its barrier is on that side, has this condition number.</summary>
    public static CenterTarget ConditionNumber(int block, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(block);
        return new(CenterQuantity.ConditionNumber, block, Above(1, value, "The condition number", nameof(value)));
    }

    /// <summary>Names the target and its value.</summary>
    public override string ToString() => IsDemand
        ? FormattableString.Invariant($"{Quantity}({Block}, {Value})")
        : FormattableString.Invariant($"{Quantity}({Value})");

    private static double Above(double least, double value, string what, string name) => value > least && double.IsFinite(value)
        ? value
        : throw new ArgumentOutOfRangeException(
            name, FormattableString.Invariant($"{what} must be finite and above {least}, but it is {value}."));
}
