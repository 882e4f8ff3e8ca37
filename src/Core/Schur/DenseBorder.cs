using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Schur;

/// <summary>Eliminates Δy, which leaves the dense matrix BᵀM⁻¹B for Δx.</summary>
internal sealed class DenseBorder(
    Workspace workspace, int rowCount, VariableColumns columns, SchurMatrix schur, WorkMatrix denseColumns) : Border
{
    private const int ColumnsBetweenStops = 192;

    private readonly WorkVector rows = workspace.Vector(rowCount);
    private readonly WorkMatrix border = workspace.Matrix(columns.Count, columns.Count);

    public override bool Factor(
        double shift, double leastShift, ReadOnlySpan<double> penalties, DenseAlgebra dense, StopSignal stop)
    {
        if (schur is DenseSchurMatrix full)
        {
            FormByProducts(full.Lower, dense, stop);
        }
        else
        {
            FormBySolves(stop);
        }

        var matrix = border.View;
        for (int j = 0; j < columns.Count; j++)
        {
            matrix[j, j] += Math.Max(leastShift, shift * (matrix[j, j] > 0 ? matrix[j, j] : 1 / penalties[j]));
        }

        return !stop.IsSet && dense.Cholesky(matrix);
    }

    public override void Solve(Span<double> r, Span<double> d)
    {
        r.CopyTo(rows);
        schur.Solve(rows);
        for (int j = 0; j < columns.Count; j++)
        {
            d[j] = columns.Dot(j, rows) - d[j];
        }

        MatrixKernels.SolveCholesky(border, d);
        columns.Subtract(d, r);
        schur.Solve(r);
    }

    /// <summary>As (L⁻¹B)ᵀ(L⁻¹B), a strip of rows at a time.</summary>
    private void FormByProducts(MatrixSpan lower, DenseAlgebra dense, StopSignal stop)
    {
        var halves = denseColumns.View;
        columns.CopyTo(halves);
        for (int first = 0; first < columns.Count && !stop.IsSet; first += ColumnsBetweenStops)
        {
            int count = Math.Min(ColumnsBetweenStops, columns.Count - first);
            MatrixSpan fresh = halves.Slice(0, first, rowCount, count), solved = halves.Slice(0, 0, rowCount, first + count);
            dense.SolveTriangular(Side.Left, lower, Op.Plain, fresh);
            dense.Multiply(1, fresh, Op.Transposed, solved, Op.Plain, 0, border.View.Slice(first, 0, count, first + count));
        }
    }

    private void FormBySolves(StopSignal stop)
    {
        var matrix = border.View;
        for (int j = 0; j < columns.Count && !stop.IsSet; j++)
        {
            rows.Span.Clear();
            columns.AddTo(j, 1, rows);
            schur.Solve(rows);
            for (int i = j; i < columns.Count; i++)
            {
                matrix[i, j] = columns.Dot(i, rows);
            }
        }
    }
}
