using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>
/// The border that free variables, with columns B, add to the Schur system: H Δy + B Δx = r and BᵀΔy = d.
/// </summary>
/// <remarks>
/// H alone may be singular. Adding B ρ times the second equation to the first makes it H + BρBᵀ, which is definite, without
/// changing the solution. Δx then comes from the small matrix Bᵀ(H + BρBᵀ)⁻¹B.
/// </remarks>
internal sealed class FreeVariables(Workspace workspace, StandardForm form, Cliques cliques)
{
    private readonly VariableColumns columns = new(form, 0, cliques);
    private readonly WorkVector penalties = workspace.Vector(form.Layout.FreeCount);
    private readonly WorkVector rows = workspace.Vector(form.RowCount);
    private readonly WorkMatrix border = workspace.Matrix(form.Layout.FreeCount, form.Layout.FreeCount);

    public void Load() => columns.Load();

    /// <summary>Adds BρBᵀ, with each ρⱼ as large as it can be without drowning a diagonal element of H.</summary>
    public void AddTo(SchurMatrix schur)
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
            columns.AddOuterProduct(j, rho[j], schur);
        }
    }

    /// <summary>Factors the border, given the factored H + BρBᵀ.</summary>
    public bool Factor(SchurMatrix schur, DenseAlgebra dense, StopSignal stop)
    {
        // The shift lets dependent columns through. If their costs disagree, Δx grows along the ray that proves it.
        for (double shift = 1e-14; shift < 1e-5; shift *= 1e3)
        {
            var matrix = border.View;
            for (int j = 0; j < columns.Count; j++)
            {
                if (stop.IsSet)
                {
                    return false;
                }

                rows.Span.Clear();
                columns.AddTo(j, 1, rows);
                schur.Solve(rows);
                for (int i = j; i < columns.Count; i++)
                {
                    matrix[i, j] = columns.Dot(i, rows);
                }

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
    public void Solve(SchurMatrix schur, Span<double> r, Span<double> d)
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
}
