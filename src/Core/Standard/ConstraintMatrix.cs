using FastTsallis.Simd;

namespace FastTsallis.Standard;

/// <summary>
/// The operator A as a sparse matrix: a row for each constraint, a column for each slot, sorted along the rows.
/// </summary>
internal sealed class ConstraintMatrix
{
    private readonly Segment[] segments;
    private readonly int[] segmentStarts;

    public ConstraintMatrix(Layout layout, int[] starts, int[] slots)
    {
        Starts = starts;
        Slots = slots;
        Values = new double[slots.Length];
        (segments, segmentStarts) = SplitByPart(layout);
    }

    public int[] Starts { get; }

    public int[] Slots { get; }

    public double[] Values { get; }

    public int RowCount => Starts.Length - 1;

    /// <summary>If set, spreads the products over several threads.</summary>
    public SharedProducts? Shared { get; set; }

    /// <summary>The constraints that touch a part, in ascending order.</summary>
    public ReadOnlySpan<Segment> SegmentsOf(int part) => segments.AsSpan(segmentStarts[part]..segmentStarts[part + 1]);

    public Span<double> RowValues(int row) => Values.AsSpan(Starts[row]..Starts[row + 1]);

    /// <summary>result = A(X), from the gathered slots of X.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> result)
    {
        if (Shared is null)
        {
            SparseKernels.MultiplyRows(Starts, Slots, Values, x, result);
        }
        else
        {
            Shared.Multiply(x, result);
        }
    }

    /// <summary>result += alpha A*y.</summary>
    public void AddTransposed(double alpha, ReadOnlySpan<double> y, Span<double> result)
    {
        if (Shared is null)
        {
            SparseKernels.AddTransposedProduct(alpha, Starts, Slots, Values, y, result);
        }
        else
        {
            Shared.AddTransposed(alpha, y, result);
        }
    }

    private (Segment[] Segments, int[] Starts) SplitByPart(Layout layout)
    {
        var parts = layout.Parts;
        int[] partOfSlot = new int[layout.SlotCount];
        for (int p = 0; p < parts.Length; p++)
        {
            parts[p].Slots(partOfSlot.AsSpan()).Fill(p);
        }

        var found = new List<Segment>(RowCount);
        int[] partStarts = new int[parts.Length + 2];
        var byPart = new Buckets(partStarts);
        for (int row = 0; row < RowCount; row++)
        {
            int start = Starts[row];
            while (start < Starts[row + 1])
            {
                int part = partOfSlot[Slots[start]];
                int limit = parts[part].SlotStart + parts[part].SlotCount;
                int end = start + 1;
                while (end < Starts[row + 1] && Slots[end] < limit)
                {
                    end++;
                }

                found.Add(new Segment(row, start, end - start));
                byPart.Count(part);
                start = end;
            }
        }

        var sorted = new Segment[byPart.Seal()];
        foreach (var segment in found)
        {
            sorted[byPart.Place(partOfSlot[Slots[segment.Start]])] = segment;
        }

        return (sorted, partStarts);
    }
}
