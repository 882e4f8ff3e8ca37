using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Where the iteration begins.</summary>
internal static class StartingPoint
{
    // A start that is a hundred times too large costs one iteration; one that is too small costs dozens.
    private const double PrimalMargin = 10;
    private const double DualMargin = 30;
    private const double LeastGuess = 10;

    /// <summary>
    /// y = 0, and multiples of the identity that are likely to dominate a solution of the equilibrated problem.
    /// </summary>
    public static void Cold(StandardForm form, Point point, double enlargement)
    {
        point.Clear();
        var parts = form.Layout.Parts;
        bool bounded = enlargement == 1 && TryBoundedStart(form, point);
        for (int p = 0; p < parts.Length; p++)
        {
            double objectiveSize = 1 + VectorKernels.Norm(parts[p].Slots<double>(form.C));
            double dualGuess = Math.Max(Math.Max(LeastGuess, Math.Sqrt(parts[p].Order)), objectiveSize);
            double primal = bounded ? 0 : enlargement * PrimalMargin * PrimalGuess(form, p);
            double dual = bounded ? dualGuess : enlargement * DualMargin * dualGuess;
            point.AddIdentity(parts[p], primal, dual);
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

    private static double PrimalGuess(StandardForm form, int partIndex)
    {
        double guess = 0;
        foreach (var segment in form.A.SegmentsOf(partIndex))
        {
            double size = segment.Count == 1
                ? Math.Abs(form.A.Values[segment.Start])
                : VectorKernels.Norm(form.A.Values.AsSpan(segment.Start, segment.Count));
            guess = Math.Max(guess, (1 + Math.Abs(form.B[segment.Row])) / (1 + size));
        }

        var part = form.Layout.Parts[partIndex];
        return Math.Max(LeastGuess, guess * (part.IsMatrix ? part.Order : Math.Sqrt(part.Order)));
    }

    /// <summary>
    /// If constraints that only add up diagonal elements cover all of X, they give its size and the dual has an interior, so
    /// nothing need be guessed. Sets X and returns true in that case.
    /// </summary>
    private static bool TryBoundedStart(StandardForm form, Point point)
    {
        var identity = form.Layout.Identity;
        var level = point.S;
        for (int row = 0; row < form.RowCount; row++)
        {
            RaiseLevels(form, row, level);
        }

        bool bounded = form.Layout.FreeCount == 0;
        for (int slot = 0; slot < identity.Length && bounded; slot++)
        {
            bounded = identity[slot] == 0 || level[slot] > 0;
        }

        double largest = VectorKernels.MaxAbs(level);
        level.Clear();
        for (int p = 0; p < form.Layout.Parts.Length && bounded; p++)
        {
            point.AddIdentity(form.Layout.Parts[p], 3 * largest, 0);
        }

        return bounded;
    }

    /// <summary>If the row only adds up diagonal elements, raises the level of each to its share of the sum.</summary>
    private static void RaiseLevels(StandardForm form, int row, Span<double> level)
    {
        var (a, identity) = (form.A, form.Layout.Identity);
        int start = a.Starts[row], end = a.Starts[row + 1];
        double least = double.PositiveInfinity;
        for (int e = start; e < end; e++)
        {
            bool addsDiagonal = identity[a.Slots[e]] == 1 && a.Values[e] * form.B[row] > 0;
            if (!addsDiagonal)
            {
                return;
            }

            least = Math.Min(least, Math.Abs(a.Values[e]));
        }

        for (int e = start; e < end; e++)
        {
            level[a.Slots[e]] = Math.Max(level[a.Slots[e]], Math.Abs(form.B[row]) / (least * (end - start)));
        }
    }
}
