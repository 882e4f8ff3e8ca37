namespace FastTsallis.Gate;

/// <summary>
/// The median of independent ratios, and an interval that holds the true median with at least 98% confidence whatever their
/// distribution: the sign test's. Fewer than seven ratios bound nothing.
/// </summary>
internal readonly record struct RatioEstimate(double Median, double Low, double High)
{
    private const double RiskEachSide = 0.01;

    public static RatioEstimate Of(IEnumerable<double> ratios)
    {
        double[] sorted = [.. ratios.Order()];
        int rank = 0;
        for (double term = Math.Pow(0.5, sorted.Length), tail = term; tail <= RiskEachSide; tail += term)
        {
            term *= (double)(sorted.Length - rank) / ++rank;
        }

        double median = MedianOf(sorted);
        return rank == 0 ? new(median, 0, double.PositiveInfinity) : new(median, sorted[rank - 1], sorted[^rank]);
    }

    public static double MedianOf(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>Whether the whole interval lies on one side of a limit.</summary>
    public bool IsSettled(double limit) => Low > limit || High <= limit;
}
