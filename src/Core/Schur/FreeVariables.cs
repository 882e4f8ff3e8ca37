using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Schur;

/// <summary>
/// The border that free variables, with columns B, add to the Schur system: H Δy + B Δx = r and BᵀΔy = d.
/// </summary>
/// <remarks>
/// H alone may be singular. Adding B ρ times the second equation to the first makes it H + BρBᵀ, which is definite, without
/// changing the solution.
/// </remarks>
internal sealed class FreeVariables
{
    // From this share of nonzeros, one dense product beats the columns' outer products.
    private const double DenseShare = 0.25;

    private readonly VariableColumns columns;
    private readonly SchurMatrix schur;
    private readonly WorkVector penalties;
    private readonly WorkMatrix denseColumns;
    private readonly Border border;

    public FreeVariables(Workspace workspace, int rowCount, VariableColumns columns, SchurMatrix schur, Cliques cliques)
    {
        (this.columns, this.schur) = (columns, schur);
        penalties = workspace.Vector(columns.Count);
        denseColumns = workspace.Matrix(rowCount, schur is DenseSchurMatrix ? columns.Count : 0);
        border = schur is SparseSchurMatrix sparse && SparseBorder.TryCreate(workspace, sparse, columns, cliques) is { } cheaper
            ? cheaper
            : new DenseBorder(workspace, rowCount, columns, schur, denseColumns);
    }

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

        var spread = denseColumns.View;
        if (schur is DenseSchurMatrix full && columns.EntryCount > DenseShare * spread.Rows * columns.Count)
        {
            columns.CopyTo(spread);
            for (int j = 0; j < columns.Count; j++)
            {
                VectorKernels.Scale(Math.Sqrt(rho[j]), spread.Column(j), spread.Column(j));
            }

            dense.RankUpdateLower(1, spread, Op.Plain, 1, full.Lower);
            return;
        }

        for (int j = 0; j < columns.Count; j++)
        {
            columns.AddOuterProduct(j, rho[j], schur);
        }
    }

    /// <inheritdoc cref="Border.Capture"/>
    public void Capture() => border.Capture();

    /// <summary>Factors the border, given the factored H + BρBᵀ.</summary>
    public bool Factor(double leastShift, DenseAlgebra dense, StopSignal stop)
    {
        // The shift lets dependent columns through. If their costs disagree, Δx grows along the ray that proves it.
        for (double shift = 1e-14; shift < 1e-5 && !stop.IsSet; shift *= 1e3)
        {
            if (border.Factor(shift, leastShift, penalties, dense, stop))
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

        border.Solve(r, d);
    }

    /// <summary>r −= B x.</summary>
    public void Subtract(ReadOnlySpan<double> x, Span<double> r) => columns.Subtract(x, r);
}
