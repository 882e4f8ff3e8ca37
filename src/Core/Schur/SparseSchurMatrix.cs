using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Schur;

/// <summary>A Schur matrix assembled straight into the storage of its sparse factor.</summary>
internal sealed class SparseSchurMatrix : SchurMatrix
{
    private readonly SparseCholesky factor;
    private readonly int[] diagonal;

    // For each clique, where its pairs (k, l ≤ k) lie in the factor, row by row.
    private readonly int[] positions;
    private readonly int[] positionStarts;

    public SparseSchurMatrix(Workspace workspace, SparseStructure structure, Cliques cliques)
    {
        factor = new SparseCholesky(workspace, structure, needsInverse: false);
        Structure = structure;
        diagonal = new int[structure.Order];
        for (int row = 0; row < diagonal.Length; row++)
        {
            diagonal[row] = structure.PositionOf(row, row);
        }

        positionStarts = new int[cliques.Count + 1];
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            positionStarts[clique + 1] = positionStarts[clique] + Pairs(cliques[clique].Length);
        }

        positions = new int[positionStarts[^1]];
        int next = 0;
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            var rows = cliques[clique];
            for (int k = 0; k < rows.Length; k++)
            {
                foreach (int other in rows[..(k + 1)])
                {
                    positions[next++] = structure.PositionOf(rows[k], other);
                }
            }
        }
    }

    public SparseStructure Structure { get; }

    /// <summary>The matrix, or its factor once it is factored, laid out by the <see cref="Structure"/>.</summary>
    public Span<double> Values => factor.Values;

    public override double FactorCost => Structure.FactorCost;

    public override void Clear() => factor.Values.Clear();

    public override void AddPanel(int clique, int first, int lanes, ReadOnlySpan<double> panel)
    {
        var values = factor.Values;
        int next = positionStarts[clique] + Pairs(first);
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int l = 0; l <= first + lane; l++)
            {
                values[positions[next++]] += panel[l * PanelKernels.Lanes + lane];
            }
        }
    }

    public override void AddOuterProduct(int clique, double weight, ReadOnlySpan<double> v)
    {
        var values = factor.Values;
        int next = positionStarts[clique];
        for (int k = 0; k < v.Length; k++)
        {
            for (int l = 0; l <= k; l++)
            {
                values[positions[next++]] += weight * v[k] * v[l];
            }
        }
    }

    public override ref double Diagonal(int row) => ref factor.Values[diagonal[row]];

    public override bool Factor(DenseAlgebra dense) => factor.Factor(dense);

    public override int FactorSemidefinite(DenseAlgebra dense, ReadOnlySpan<double> pivotFloors) =>
        factor.FactorSemidefinite(dense, pivotFloors);

    public override void Solve(Span<double> x) => factor.Solve(x);

    private static int Pairs(int size) => size * (size + 1) / 2;
}
