using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>A reusable symmetric matrix in compressed columns, both triangles stored.</summary>
internal sealed class SparseColumns(Workspace workspace, int maxOrder, int capacity)
{
    private readonly int[] starts = new int[maxOrder + 2];
    private readonly int[] rows = GC.AllocateUninitializedArray<int>(capacity);
    private readonly WorkVector values = workspace.Vector(capacity);

    /// <summary>Takes the nonzeros of a matrix given on slots, unless there are more than <paramref name="limit"/>.</summary>
    public bool TryLoad(in SlotValues matrix, ReadOnlySpan<int> slotRows, ReadOnlySpan<int> slotColumns, int order, long limit)
    {
        var next = starts.AsSpan(0, order + 2);
        next.Clear();
        for (int k = 0; k < matrix.Values.Length; k++)
        {
            if (matrix.Values[k] != 0)
            {
                int row = slotRows[matrix.Slot(k)], column = slotColumns[matrix.Slot(k)], mirrored = row == column ? 0 : 1;
                next[row + 2]++;
                next[column + 2] += mirrored;
                if ((limit -= 1 + mirrored) < 0)
                {
                    return false;
                }
            }
        }

        for (int j = 2; j < next.Length; j++)
        {
            next[j] += next[j - 1];
        }

        var stored = values.Span;
        for (int k = 0; k < matrix.Values.Length; k++)
        {
            if (matrix.Values[k] != 0)
            {
                int row = slotRows[matrix.Slot(k)], column = slotColumns[matrix.Slot(k)], position = next[column + 1]++;
                (rows[position], stored[position]) = (row, matrix.Values[k]);
                if (row != column)
                {
                    position = next[row + 1]++;
                    (rows[position], stored[position]) = (column, matrix.Values[k]);
                }
            }
        }

        return true;
    }

    /// <summary>result (+)= dense · this.</summary>
    public void MultiplyRight(in MatrixSpan dense, bool add, in MatrixSpan result)
    {
        var stored = values.Span;
        for (int j = 0; j < result.Columns; j++)
        {
            var column = starts[j]..starts[j + 1];
            ColumnKernels.Combine(dense, rows.AsSpan(column), stored[column], add, result.Column(j));
        }
    }

    public void Multiply(ReadOnlySpan<double> x, Span<double> result) =>
        SparseKernels.MultiplyRows(starts.AsSpan(0, x.Length + 1), rows, values, x, result, ascending: false);
}
