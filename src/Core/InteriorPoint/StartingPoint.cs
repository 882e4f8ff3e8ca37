using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Where the iteration begins.</summary>
internal static class StartingPoint
{
    // A start that is a hundred times too large costs one iteration; one that is too small costs dozens.
    private const double PrimalMargin = 10;
    private const double DualMargin = 30;

    /// <summary>y = 0, and multiples of the identity that are likely to dominate a solution of the equilibrated problem.</summary>
    public static void Cold(StandardForm form, Point point)
    {
        point.Clear();
        var parts = form.Layout.Parts;
        for (int p = 0; p < parts.Length; p++)
        {
            double root = Math.Sqrt(parts[p].Order), primal = 0, dual = VectorKernels.Norm(parts[p].Slots<double>(form.C));
            foreach (var segment in form.A.SegmentsOf(p))
            {
                double size = segment.Count == 1
                    ? Math.Abs(form.A.Values[segment.Start])
                    : VectorKernels.Norm(form.A.Values.AsSpan(segment.Start, segment.Count));
                primal = Math.Max(primal, (1 + Math.Abs(form.B[segment.Row])) / (1 + size));
            }

            primal *= parts[p].IsMatrix ? parts[p].Order : root;
            point.AddIdentity(parts[p], PrimalMargin * Math.Max(10, primal), DualMargin * Math.Max(Math.Max(10, root), 1 + dual));
        }
    }

    /// <summary>Moves a point into the cones by a share of its own mean eigenvalues.</summary>
    public static void MoveInward(StandardForm form, Point point, ReadOnlySpan<double> gatheredX, double share)
    {
        // On equilibrated data, a side that is nearly zero gives no scale of its own.
        const double leastMean = 1e-2;
        var layout = form.Layout;
        double primal = Math.Max(leastMean, VectorKernels.Dot(layout.Identity, gatheredX) / Math.Max(1, layout.Degree));
        double dual = Math.Max(leastMean, VectorKernels.Dot(layout.Identity, point.S) / Math.Max(1, layout.Degree));
        foreach (var part in layout.Parts)
        {
            point.AddIdentity(part, share * primal, share * dual);
        }
    }
}
