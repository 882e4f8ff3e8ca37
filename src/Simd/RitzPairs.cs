namespace FastTsallis.Simd;

/// <summary>The eigendecomposition T = Z diag(θ) Zᵀ of a Lanczos matrix, for forming f(T) e₁.</summary>
internal readonly ref struct RitzPairs
{
    private const int MaxSweeps = 60;
    private const double Epsilon = 1.2e-16;

    private readonly Span<double> couplings;
    private readonly MatrixSpan vectors;

    /// <summary>Decomposes T of any scale. Only the first k − 1 elements of the off-diagonal are read.</summary>
    public RitzPairs(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> offDiagonal, Span<double> scratch)
    {
        int k = diagonal.Length;
        Values = scratch[..k];
        couplings = scratch.Slice(k, k);
        vectors = new MatrixSpan(scratch[(2 * k)..], k, k);
        MatrixKernels.SetIdentity(vectors, 1);

        // With entries near 1, plain square roots can stand in for the slow hypot.
        double size = Math.Max(VectorKernels.MaxAbs(diagonal), VectorKernels.MaxAbs(offDiagonal[..(k - 1)]));
        double unit = Math.ScaleB(1, Math.ILogB(Math.Max(size, 1e-300)));
        VectorKernels.Scale(1 / unit, diagonal, Values);
        VectorKernels.Scale(1 / unit, offDiagonal[..(k - 1)], couplings[..(k - 1)]);
        for (int last = k - 1; last > 0; last--)
        {
            for (int sweep = 0; sweep < MaxSweeps && StartOfUnreduced(last) is var first && first < last; sweep++)
            {
                Sweep(first, last);
            }
        }

        VectorKernels.Scale(unit, Values, Values);
    }

    /// <summary>The Ritz values θ in no order, for the caller to replace by f(θ).</summary>
    public Span<double> Values { get; }

    public static long ScratchLength(int steps) => steps * (steps + 2L);

    /// <summary>Z diag(<see cref="Values"/>) Zᵀ e₁.</summary>
    public void FirstColumn(Span<double> destination)
    {
        for (int i = 0; i < Values.Length; i++)
        {
            couplings[i] = Values[i] * vectors[0, i];
        }

        MatrixKernels.MultiplyVector(1, vectors, Op.Plain, couplings, 0, destination);
    }

    private int StartOfUnreduced(int last)
    {
        int first = last;
        while (first > 0 && Math.Abs(couplings[first - 1]) > Epsilon * (Math.Abs(Values[first - 1]) + Math.Abs(Values[first])) + 1e-60)
        {
            first--;
        }

        return first;
    }

    /// <summary>One implicit QR step with Wilkinson's shift: a rotation makes a bulge, and the next ones chase it out.</summary>
    private void Sweep(int first, int last)
    {
        Span<double> d = Values, e = couplings;
        double half = (d[last - 1] - d[last]) / 2;
        double square = e[last - 1] * e[last - 1];
        double shift = d[last] - square / (half + Math.CopySign(Math.Sqrt(half * half + square), half));
        double kept = d[first] - shift;
        double bulge = e[first];
        for (int i = first; i < last; i++)
        {
            double length = Math.Sqrt(kept * kept + bulge * bulge);
            var (cos, sin) = length > 0 ? (kept / length, bulge / length) : (1, 0);
            if (i > first)
            {
                e[i - 1] = length;
            }

            double mixed = (d[i + 1] - d[i]) * sin + 2 * cos * e[i];
            d[i] += sin * mixed;
            d[i + 1] -= sin * mixed;
            kept = e[i] = cos * mixed - e[i];
            if (i + 1 < last)
            {
                bulge = sin * e[i + 1];
                e[i + 1] *= cos;
            }

            Rotate(vectors.Column(i), vectors.Column(i + 1), cos, sin);
        }
    }

    private static void Rotate(Span<double> x, Span<double> y, double cos, double sin)
    {
        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = (cos * x[i] + sin * y[i], cos * y[i] - sin * x[i]);
        }
    }
}
