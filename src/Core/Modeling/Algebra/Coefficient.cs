namespace FastTsallis.Modeling;

/// <summary>A number, or a number times a formula in the parameters. Arithmetic on plain numbers stays plain.</summary>
internal readonly record struct Coefficient(double Scale, Formula? Formula = null)
{
    /// <summary>A sum this much smaller than its parts is rounding error, and would pass for an entry of the problem.</summary>
    private const double Cancellation = 4e-16;

    public bool IsZero => Scale == 0;

    public bool IsPlain => Formula is null;

    /// <inheritdoc cref="Formula.Probe"/>
    public double Probe => Scale * (Formula?.Probe ?? 1);

    public static implicit operator Coefficient(double value) => new(value);

    public static Coefficient operator -(Coefficient a) => a with { Scale = -a.Scale };

    public static Coefficient operator *(Coefficient a, Coefficient b) =>
        new(a.Scale * b.Scale, a.IsPlain || b.IsPlain ? a.Formula ?? b.Formula : new Formula.Product(a.Formula!, b.Formula!));

    public static Coefficient operator +(Coefficient a, Coefficient b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        double sum = a.Scale + b.Scale;
        return a.Formula != b.Formula ? new Coefficient(1, new Formula.Sum(a, b))
            : Math.Abs(sum) < Cancellation * Math.Abs(a.Scale) ? default
            : a with { Scale = sum };
    }
}

/// <summary>A polynomial in the parameters, as a graph of sums and products.</summary>
internal abstract class Formula(double probe, Formula? left, Formula? right)
{
    /// <summary>
    /// The value at one fixed, arbitrary choice of the parameters. Polynomials that agree there almost surely agree everywhere,
    /// which shows that a matrix is symmetric for all parameter values.
    /// </summary>
    public double Probe => probe;

    /// <summary>The formulas that this one is made of, where null stands for 1.</summary>
    public (Formula? Left, Formula? Right) Operands => (left, right);

    /// <summary>One real number of the model's parameters.</summary>
    internal sealed class Input(int index) : Formula(Math.Sin(Math.Sqrt(index + 2.0) * 1e4), null, null)
    {
        public int Index => index;
    }

    internal sealed class Product(Formula left, Formula right) : Formula(left.Probe * right.Probe, left, right);

    internal sealed class Sum(Coefficient left, Coefficient right)
        : Formula(left.Probe + right.Probe, left.Formula, right.Formula)
    {
        public double LeftScale { get; } = left.Scale;

        public double RightScale { get; } = right.Scale;
    }
}
