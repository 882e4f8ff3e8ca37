namespace FastTsallis.Simd;

/// <summary>The eigendecomposition T = Z diag(θ) Zᵀ of a Lanczos matrix, for forming f(T) e₁.</summary>
internal readonly ref struct RitzPairs
{
    private readonly MatrixSpan vectors;
    private readonly Span<double> weights;

    /// <summary>Only the first k − 1 elements of the off-diagonal are read. The values are NaN if T is not finite.</summary>
    public RitzPairs(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> offDiagonal, Span<double> scratch)
    {
        int k = diagonal.Length;
        Values = scratch[..k];
        weights = scratch.Slice(k, k);
        vectors = new MatrixSpan(scratch.Slice(2 * k, k * k), k, k);
        vectors.Data.Clear();
        for (int i = 0; i < k; i++)
        {
            vectors[i, i] = diagonal[i];
            if (i > 0)
            {
                vectors[i, i - 1] = offDiagonal[i - 1];
            }
        }

        if (!KernelSet.Widest.Eigen(vectors, Values, wantVectors: true, scratch[(k * (k + 2))..]))
        {
            Values.Fill(double.NaN);
        }
    }

    /// <summary>The Ritz values θ, for the caller to replace by f(θ).</summary>
    public Span<double> Values { get; }

    public static long ScratchLength(int steps) => steps * (steps + 2L) + DenseKernels.EigenScratchLength(steps);

    /// <summary>Z diag(<see cref="Values"/>) Zᵀ e₁.</summary>
    public void FirstColumn(Span<double> destination)
    {
        for (int i = 0; i < Values.Length; i++)
        {
            weights[i] = Values[i] * vectors[0, i];
        }

        MatrixKernels.MultiplyVector(1, vectors, Op.Plain, weights, 0, destination);
    }
}
