using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Schur;

/// <summary>
/// The border that free variables, with columns B, add to the Schur system: H Δy + B Δx = r and BᵀΔy = d.
/// </summary>
/// <remarks>
/// H alone may be singular. Adding B ρ times the second equation to the first makes it H + BρBᵀ, which is definite, without
/// changing the solution. Δx then comes from the small matrix Bᵀ(H + BρBᵀ)⁻¹B.
/// </remarks>
internal sealed class FreeVariables(Workspace workspace, int rowCount, VariableColumns columns, SchurMatrix schur)
{
    // From this share of nonzeros, one dense product beats the columns' outer products.
    private const double DenseShare = 0.25;
    private const int ColumnsBetweenStops = 192;

    private readonly WorkVector penalties = workspace.Vector(columns.Count);
    private readonly WorkVector rows = workspace.Vector(rowCount);
    private readonly WorkMatrix border = workspace.Matrix(columns.Count, columns.Count);
    private readonly WorkMatrix denseColumns = workspace.Matrix(rowCount, schur is DenseSchurMatrix ? columns.Count : 0);

    public void Load() => columns.Load();

    /// <summary>Adds BρBᵀ, with each ρⱼ as large as it can be without drowning a diagonal element of H.</summary>
    public void AddToSchur(DenseAlgebra dense)
    {
        var rho = penalties.Span;
        double logSum = 0, known = 0;
        for (int j = 0; j < columns.Count; j++)
        {
            double load = 0;
            var values = columns.Values(j);
            for (int e = 0; e < values.Length; e++)
            {
                double diagonal = schur.Diagonal(columns.Rows(j)[e]);
                load += diagonal > 0 ? values[e] * values[e] / diagonal : 0;
            }

            rho[j] = load > 0 ? 1 / load : 0;
            if (load > 0)
            {
                logSum += Math.Log(rho[j]);
                known++;
            }
        }

        double typical = known > 0 ? Math.Exp(logSum / known) : 1;
        for (int j = 0; j < columns.Count; j++)
        {
            rho[j] = rho[j] > 0 ? rho[j] : typical;
        }

        if (schur is DenseSchurMatrix full && columns.EntryCount > DenseShare * rowCount * columns.Count)
        {
            dense.RankUpdateLower(1, Spread(penalized: true), Op.Plain, 1, full.Lower);
            return;
        }

        for (int j = 0; j < columns.Count; j++)
        {
            columns.AddOuterProduct(j, rho[j], schur);
        }
    }

    /// <summary>Factors the border, given the factored H + BρBᵀ.</summary>
    public bool Factor(DenseAlgebra dense, StopSignal stop)
    {
        // The shift lets dependent columns through. If their costs disagree, Δx grows along the ray that proves it.
        for (double shift = 1e-14; shift < 1e-5 && FormBorder(dense, stop); shift *= 1e3)
        {
            var matrix = border.View;
            for (int j = 0; j < columns.Count; j++)
            {
                matrix[j, j] += shift * (matrix[j, j] > 0 ? matrix[j, j] : 1 / penalties.Span[j]);
            }

            if (dense.Cholesky(matrix))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Replaces r by Δy and d by Δx.</summary>
    public void Solve(Span<double> r, Span<double> d)
    {
        for (int j = 0; j < columns.Count; j++)
        {
            columns.AddTo(j, penalties.Span[j] * d[j], r);
        }

        r.CopyTo(rows);
        schur.Solve(rows);
        for (int j = 0; j < columns.Count; j++)
        {
            d[j] = columns.Dot(j, rows) - d[j];
        }

        MatrixKernels.SolveCholesky(border, d);
        Subtract(d, r);
        schur.Solve(r);
    }

    /// <summary>r −= B x.</summary>
    public void Subtract(ReadOnlySpan<double> x, Span<double> r)
    {
        for (int j = 0; j < columns.Count; j++)
        {
            columns.AddTo(j, -x[j], r);
        }
    }

    /// <summary>The lower triangle of Bᵀ(H + BρBᵀ)⁻¹B. False on a stop.</summary>
    private bool FormBorder(DenseAlgebra dense, StopSignal stop)
    {
        var matrix = border.View;
        if (schur is DenseSchurMatrix full)
        {
            var halves = Spread(penalized: false);
            for (int first = 0; first < columns.Count && !stop.IsSet; first += ColumnsBetweenStops)
            {
                int count = Math.Min(ColumnsBetweenStops, columns.Count - first);
                dense.SolveTriangular(Side.Left, full.Lower, Op.Plain, halves.Slice(0, first, rowCount, count));
                var solved = halves.Slice(0, 0, rowCount, first + count);
                var fresh = halves.Slice(0, first, rowCount, count);
                dense.Multiply(1, fresh, Op.Transposed, solved, Op.Plain, 0, matrix.Slice(first, 0, count, first + count));
            }

            return !stop.IsSet;
        }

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

        return !stop.IsSet;
    }

    /// <summary>B, or B√ρ, as a dense matrix.</summary>
    private MatrixSpan Spread(bool penalized)
    {
        denseColumns.Span.Clear();
        var spread = denseColumns.View;
        for (int j = 0; j < columns.Count; j++)
        {
            columns.AddTo(j, penalized ? Math.Sqrt(penalties.Span[j]) : 1, spread.Column(j));
        }

        return spread;
    }
}
