using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>
/// Tells the entries that are rounding errors, where a zero belongs, from those that are small because of their unit. A unit
/// makes a whole row or column small; residue is small beside both its row and its column. It stays in the problem, but must
/// not steer the scaling.
/// </summary>
internal sealed class Residue(StandardForm form)
{
    private const double Negligible = 1e-12;

    // Off the diagonal a small entry says little about a unit anyway, so data printed to six digits is allowed for.
    private const double NegligibleOffDiagonal = 1e-5;

    private readonly double[] indexSizes = new double[form.Layout.IndexCount];

    /// <summary>The largest entry of each constraint, and then of C.</summary>
    public double[] RowSizes { get; } = new double[form.RowCount + 1];

    /// <summary>An entry is residue if it is at most its slot's floor times its row's size.</summary>
    public double[] Floors { get; } = new double[form.Layout.SlotCount];

    /// <summary>Whether any entry is negligible beside its row, or any right-hand side beside the others.</summary>
    public bool IsSuspected { get; private set; }

    /// <summary>Sets the floors and clears the residue from b. Unless enabled, only off-diagonal entries count.</summary>
    public void Find(ReadOnlySpan<double> c, Span<double> b, bool enabled)
    {
        IsSuspected = false;
        Array.Clear(Floors);
        RowSizes[^1] = VectorKernels.MaxAbs(c);
        for (int slot = 0; slot < c.Length; slot++)
        {
            Note(slot, Math.Abs(c[slot]) / RowSizes[^1]);
        }

        double largestRightHandSide = 0;
        for (int row = 0; row < b.Length; row++)
        {
            double size = RowSizes[row] = VectorKernels.MaxAbs(form.A.RowValues(row));
            for (int e = form.A.Starts[row]; e < form.A.Starts[row + 1]; e++)
            {
                Note(form.A.Slots[e], Math.Abs(form.A.Values[e]) / size);
            }

            largestRightHandSide = size > 0 ? Math.Max(largestRightHandSide, Math.Abs(b[row]) / size) : largestRightHandSide;
        }

        for (int row = 0; row < b.Length; row++)
        {
            bool negligible = b[row] != 0 && Math.Abs(b[row]) <= Negligible * largestRightHandSide * RowSizes[row];
            IsSuspected |= negligible;
            b[row] = negligible && enabled ? 0 : b[row];
        }

        foreach (var part in form.Layout.Parts)
        {
            SetFloors(part, enabled ? Negligible : 0);
        }
    }

    // Until SetFloors, the floors hold each slot's largest share of a row.
    private void Note(int slot, double share)
    {
        Floors[slot] = share > Floors[slot] ? share : Floors[slot];
        IsSuspected |= share is > 0 and < Negligible;
    }

    private void SetFloors(in Part part, double onDiagonal)
    {
        var floors = part.Slots(Floors.AsSpan());
        if (!part.IsMatrix)
        {
            VectorKernels.Scale(onDiagonal, floors, floors);
            return;
        }

        ReadOnlySpan<int> rows = part.Slots<int>(form.Layout.Rows), columns = part.Slots<int>(form.Layout.Columns);
        var sizes = indexSizes.AsSpan(part.IndexStart, part.Order);
        sizes.Clear();
        for (int slot = 0; slot < floors.Length; slot++)
        {
            sizes[rows[slot]] = Math.Max(sizes[rows[slot]], floors[slot]);
            sizes[columns[slot]] = Math.Max(sizes[columns[slot]], floors[slot]);
        }

        // A congruence by D gives index i the size s dᵢ/max d, and the entry (i, j) about s dᵢdⱼ/(max d)².
        double largest = Math.Max(VectorKernels.MaxAbs(sizes), double.Epsilon);
        for (int slot = 0; slot < floors.Length; slot++)
        {
            double expected = sizes[rows[slot]] / largest * sizes[columns[slot]];
            floors[slot] = expected * (rows[slot] == columns[slot] ? onDiagonal : NegligibleOffDiagonal);
        }
    }
}
