namespace FastTsallis.Cli.Experiments;

/// <summary>
/// One quantity over several seeds. A seed that gave no value is left out; with none left, every statistic is NaN.
/// </summary>
internal sealed class Sample(IEnumerable<double> values)
{
    private readonly double[] sorted = [.. values.Where(double.IsFinite).Order()];

    public int Count => sorted.Length;

    public double Min => Count > 0 ? sorted[0] : double.NaN;

    public double Max => Count > 0 ? sorted[^1] : double.NaN;

    public double Median => Count > 0 ? (sorted[(Count - 1) / 2] + sorted[Count / 2]) / 2 : double.NaN;

    public double Mean => sorted.Sum() / Count;

    public double Deviation => Count > 1 ? Math.Sqrt(sorted.Sum(value => Math.Pow(value - Mean, 2)) / (Count - 1)) : double.NaN;

    public static Sample Of<T>(IEnumerable<T> trials, Func<T, double> quantity) => new(trials.Select(quantity));

    /// <summary>Each seed against itself, which takes the scatter between problems out of the comparison.</summary>
    public static Sample Ratios<T>(IEnumerable<T> trials, IEnumerable<T> baselines, Func<T, double> quantity) =>
        new(trials.Zip(baselines, (trial, baseline) => quantity(trial) / quantity(baseline)));
}
