using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>How far a direction may be followed before it leaves the cone, and how precisely that is wanted.</summary>
/// <param name="Ceiling">A little above the longest step that can be of use.</param>
/// <param name="Precision">The relative error allowed in the step and in its distance from the ceiling.</param>
internal readonly record struct BoundarySearch(double Ceiling, double Precision)
{
    /// <summary>Up to this order a few Cholesky factorisations cost less than Lanczos steps.</summary>
    public const int LargestForTrials = 40;

    private const double ShortestOdds = 1e-12;

    /// <summary>The longest step up to <paramref name="limit"/> for which matrix + step · change has a Cholesky factor.</summary>
    public double ByTrials(MatrixSpan matrix, MatrixSpan change, double limit, Scratch scratch)
    {
        if (IsDefinite(matrix, change, limit, scratch))
        {
            return limit;
        }

        // Bisecting the odds step / (ceiling − step) resolves short steps and nearly full ones equally well.
        double outside = limit / (Ceiling - limit), inside = outside / 4;
        for (double stride = 8; !IsDefinite(matrix, change, StepAt(inside), scratch); stride *= 2)
        {
            (outside, inside) = (inside, inside / stride);
            if (!(inside > ShortestOdds))
            {
                return 0;
            }
        }

        while (outside > (1 + Precision) * inside)
        {
            double middle = Math.Sqrt(inside * outside);
            (inside, outside) = IsDefinite(matrix, change, StepAt(middle), scratch) ? (middle, outside) : (inside, middle);
        }

        return StepAt(inside);
    }

    /// <summary>The same from the largest eigenvalue of <paramref name="map"/>, which is −L⁻¹ change L⁻ᵀ.</summary>
    public double ByLanczos<TMap>(TMap map, int order, double limit, Scratch scratch)
        where TMap : ISymmetricMap, allows ref struct
    {
        double largest = ExtremeEigenvalue.UpperEstimate(ref map, order, 1 / limit, Precision / 20, scratch.Lanczos);
        return largest * limit <= 1 ? limit : largest > 0 ? 1 / largest : 0;
    }

    private static bool IsDefinite(MatrixSpan matrix, MatrixSpan change, double step, Scratch scratch)
    {
        var trial = scratch.Trial(matrix.Rows);
        VectorKernels.Combine(1, matrix.Data, step, change.Data, trial.Data);
        return scratch.Dense.Cholesky(trial);
    }

    private double StepAt(double odds) => Ceiling * odds / (1 + odds);
}
