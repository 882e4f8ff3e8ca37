namespace FastTsallis.Centering;

/// <summary>
/// Follows the size of each block. Where one side has no interior, Newton's method drives the other to infinity.
/// </summary>
internal sealed class GrowthWatch(BlockMeans means)
{
    private readonly double[] firstPrimal = new double[means.Primal.Length];
    private readonly double[] firstSlack = new double[means.Slack.Length];

    /// <summary>The most that a block of X has grown since the start.</summary>
    public double Primal => Largest(means.Primal, firstPrimal);

    public double Slack => Largest(means.Slack, firstSlack);

    public double Most => Math.Max(Primal, Slack);

    public void Start()
    {
        means.Primal.CopyTo(firstPrimal, 0);
        means.Slack.CopyTo(firstSlack, 0);
    }

    private static double Largest(double[] now, double[] first)
    {
        double most = 1;
        for (int block = 0; block < first.Length; block++)
        {
            most = first[block] > 0 ? Math.Max(most, now[block] / first[block]) : most;
        }

        return most;
    }
}
