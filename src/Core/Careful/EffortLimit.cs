using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>
/// How many double-double steps a problem may take. It goes by counted work, not by a clock, so that solves repeat.
/// </summary>
internal static class EffortLimit
{
    private const int MostSteps = 160;
    private const int FewestUsefulSteps = 4;

    // Any problem may spend a few seconds, and a large one about five times what a stalled fast iteration has spent.
    private const double Allowance = 1.5e10;
    private const double FastIterations = 150;

    // In cycles: a multiply-add in the product kernel, and one outside it.
    private const double VectorCost = 1.3;
    private const double ScalarCost = 6;

    /// <summary>Zero if the careful mode is too dear to try.</summary>
    /// <param name="form">The problem.</param>
    /// <param name="fastCost">The cycles in one fast iteration.</param>
    public static int Steps(StandardForm form, double fastCost)
    {
        double cost = VectorCost * Math.Pow(form.RowCount, 3) / 6 + 3 * ScalarCost * Math.Pow(form.RowCount, 2);
        for (int part = 0; part < form.Layout.Parts.Length; part++)
        {
            cost += PartCost(form.Layout.Parts[part], form.A.SegmentsOf(part));
        }

        int steps = (int)Math.Min(MostSteps, Math.Max(Allowance, FastIterations * fastCost) / cost);
        return steps < FewestUsefulSteps ? 0 : steps;
    }

    private static double PartCost(Part part, ReadOnlySpan<Segment> segments)
    {
        double n = part.Order, entries = 0, scalar = 0, vector = part.IsMatrix ? 12 * n * n * n : 0;
        for (int l = segments.Length - 1; l >= 0; l--)
        {
            entries += segments[l].Count;
            scalar += entries + (part.IsMatrix ? n * n / 2 : n);
            vector += part.IsMatrix ? (Math.Min(n, 2.0 * segments[l].Count) + 1) * n * n + 4 * n * segments[l].Count : 0;
        }

        return VectorCost * vector + ScalarCost * scalar;
    }
}
