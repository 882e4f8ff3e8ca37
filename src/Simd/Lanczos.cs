using System.Runtime.InteropServices;

namespace FastTsallis.Simd;

/// <summary>A symmetric matrix known only by its products with vectors.</summary>
internal interface ISymmetricMap
{
    void Apply(ReadOnlySpan<double> x, Span<double> y);
}

/// <summary>A symmetric matrix stored in its lower triangle.</summary>
internal readonly ref struct DenseSymmetricMap(MatrixSpan lower) : ISymmetricMap
{
    private readonly MatrixSpan lower = lower;

    // MatrixSpan has no read-only form, and Apply never writes.
    public DenseSymmetricMap(ReadOnlySpan<double> values, int order)
        : this(new MatrixSpan(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(values), values.Length), order, order))
    {
    }

    public void Apply(ReadOnlySpan<double> x, Span<double> y) => MatrixKernels.MultiplySymmetricVector(lower, x, y);
}

/// <summary>
/// The Lanczos recurrence A Vₖ = Vₖ Tₖ + βₖ vₖ₊₁ eₖᵀ with full reorthogonalisation, in the caller's scratch memory.
/// </summary>
internal ref struct Lanczos
{
    private const double BreakdownRatio = 4e-16;

    private readonly MatrixSpan basis;
    private readonly Span<double> alpha;
    private readonly Span<double> beta;
    private readonly Span<double> overlaps;
    private double largestEntry;

    public Lanczos(int order, int maxSteps, Span<double> scratch)
    {
        alpha = scratch[..maxSteps];
        beta = scratch.Slice(maxSteps, maxSteps);
        overlaps = scratch.Slice(2 * maxSteps, maxSteps);
        basis = new MatrixSpan(scratch[Padded(3 * maxSteps)..], order, maxSteps + 1, Padded(order));
    }

    public int Steps { get; private set; }

    /// <summary>Where the caller writes the start vector, of unit length, before the first step.</summary>
    public readonly Span<double> Start => basis.Column(0);

    public readonly ReadOnlySpan<double> Diagonal => alpha[..Steps];

    /// <summary>The off-diagonal of Tₖ, followed by βₖ.</summary>
    public readonly ReadOnlySpan<double> OffDiagonal => beta[..Steps];

    /// <summary>Whether the basis spans an invariant subspace, so that Tₖ is exact and no further step exists.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>False once a product has held NaN or infinity.</summary>
    public readonly bool IsFinite => double.IsFinite(largestEntry);

    public readonly bool CanStep => Steps < alpha.Length && !IsExhausted && IsFinite;

    public static long ScratchLength(int order, int maxSteps) => 3L * maxSteps + 8 + (order + 8L) * (maxSteps + 1L);

    public void Step<TMap>(scoped ref TMap map)
        where TMap : ISymmetricMap, allows ref struct
    {
        int j = Steps++;
        Span<double> current = basis.Column(j);
        Span<double> next = basis.Column(j + 1);
        map.Apply(current, next);
        if (j > 0)
        {
            VectorKernels.Axpy(-beta[j - 1], basis.Column(j - 1), next);
        }

        alpha[j] = VectorKernels.Dot(current, next);
        VectorKernels.Axpy(-alpha[j], current, next);
        beta[j] = Reorthogonalize(next);

        largestEntry = Math.Max(largestEntry, Math.Max(Math.Abs(alpha[j]), beta[j]));
        IsExhausted = Steps == basis.Rows || beta[j] <= BreakdownRatio * largestEntry;
        if (!IsExhausted)
        {
            VectorKernels.Scale(1 / beta[j], next, next);
        }
    }

    /// <summary>destination = scale · V · coordinates.</summary>
    public readonly void Expand(double scale, ReadOnlySpan<double> coordinates, Span<double> destination) =>
        MatrixKernels.MultiplyVector(
            scale, basis.Slice(0, 0, basis.Rows, coordinates.Length), Op.Plain, coordinates, 0, destination);

    // Whole cache lines, so that no vector load of a basis column straddles two.
    private static int Padded(int length) => (length + 7) & ~7;

    /// <summary>Removes what rounding left along the basis, and returns the length of the rest.</summary>
    private readonly double Reorthogonalize(Span<double> vector)
    {
        MatrixSpan known = basis.Slice(0, 0, basis.Rows, Steps);
        Span<double> removed = overlaps[..Steps];
        double length = 0;

        // A second pass is needed only near breakdown, when the first one removes most of the vector.
        for (int pass = 0; pass < 2; pass++)
        {
            MatrixKernels.MultiplyVector(1, known, Op.Transposed, vector, 0, removed);
            MatrixKernels.MultiplyVector(-1, known, Op.Plain, removed, 1, vector);
            length = VectorKernels.Norm(vector);
            if (VectorKernels.Norm(removed) <= length)
            {
                break;
            }
        }

        return length;
    }
}
