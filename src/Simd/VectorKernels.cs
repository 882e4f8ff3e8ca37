namespace FastTsallis.Simd;

/// <summary>
/// Operations on vectors of equal length. A destination may be one of the inputs, but no other overlap is allowed.
/// </summary>
internal static unsafe class VectorKernels
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b, KernelSet? width = null)
    {
        Shapes.Require(a.Length == b.Length);
        fixed (double* pa = a, pb = b)
        {
            return (width ?? KernelSet.Widest).Dot(pa, pb, a.Length);
        }
    }

    /// <summary>The Euclidean norm, also where the squares overflow or underflow.</summary>
    public static double Norm(ReadOnlySpan<double> a)
    {
        double squares = Dot(a, a);
        return squares is > 1e-280 and < double.PositiveInfinity ? Math.Sqrt(squares) : RescaledNorm(a);
    }

    /// <summary>The largest magnitude, or 0 of an empty vector. NaN propagates.</summary>
    public static double MaxAbs(ReadOnlySpan<double> a, KernelSet? width = null)
    {
        fixed (double* pa = a)
        {
            return (width ?? KernelSet.Widest).MaxAbs(pa, a.Length);
        }
    }

    /// <summary>y += alpha x.</summary>
    public static void Axpy(double alpha, ReadOnlySpan<double> x, Span<double> y, KernelSet? width = null)
    {
        Shapes.Require(x.Length == y.Length);
        fixed (double* px = x, py = y)
        {
            (width ?? KernelSet.Widest).Axpy(alpha, px, py, x.Length);
        }
    }

    /// <summary>destination = alpha x.</summary>
    public static void Scale(double alpha, ReadOnlySpan<double> x, Span<double> destination, KernelSet? width = null)
    {
        Shapes.Require(x.Length == destination.Length);
        fixed (double* px = x, result = destination)
        {
            (width ?? KernelSet.Widest).Scale(alpha, px, result, x.Length);
        }
    }

    /// <summary>destination = alpha x + beta y.</summary>
    public static void Combine(
        double alpha,
        ReadOnlySpan<double> x,
        double beta,
        ReadOnlySpan<double> y,
        Span<double> destination,
        KernelSet? width = null)
    {
        Shapes.Require(x.Length == y.Length && x.Length == destination.Length);
        fixed (double* px = x, py = y, result = destination)
        {
            (width ?? KernelSet.Widest).Combine(alpha, px, beta, py, result, x.Length);
        }
    }

    /// <summary>destination = x ∘ y, entry by entry.</summary>
    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> destination, KernelSet? width = null)
    {
        Shapes.Require(x.Length == y.Length && x.Length == destination.Length);
        fixed (double* px = x, py = y, result = destination)
        {
            (width ?? KernelSet.Widest).Multiply(px, py, result, x.Length);
        }
    }

    private static double RescaledNorm(ReadOnlySpan<double> a)
    {
        double largest = MaxAbs(a);
        if (largest == 0 || !double.IsFinite(largest))
        {
            return largest;
        }

        double squares = 0;
        foreach (double value in a)
        {
            squares += value / largest * (value / largest);
        }

        return largest * Math.Sqrt(squares);
    }
}
