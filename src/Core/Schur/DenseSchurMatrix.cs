using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Schur;

/// <summary>The lower triangle of a full matrix. The upper one is never touched, so its pages cost no memory.</summary>
internal sealed class DenseSchurMatrix(Workspace workspace, int order, Cliques cliques) : SchurMatrix
{
    private readonly int stride = Stride(order);
    private readonly WorkVector values = workspace.Vector((long)Stride(order) * order);

    public override double FactorCost => 1.3 * Math.Pow(order, 3) / 3;

    /// <summary>The matrix, or its factor once it is factored.</summary>
    public MatrixSpan Lower => new(values, order, order, stride);

    public override void Clear()
    {
        if (order <= 64)
        {
            values.Span.Clear();
            return;
        }

        var lower = Lower;
        for (int column = 0; column < order; column++)
        {
            lower.Column(column)[column..].Clear();
        }
    }

    public override void AddPanel(int clique, int first, int lanes, ReadOnlySpan<double> panel) =>
        PanelKernels.AddToLower(panel, cliques[clique][..(first + lanes)], first, Lower);

    public override void AddOuterProduct(int clique, double weight, ReadOnlySpan<double> v)
    {
        var rows = cliques[clique];
        var lower = Lower;
        bool consecutive = rows.Length > 8 && rows[^1] - rows[0] == rows.Length - 1;
        for (int l = 0; l < rows.Length; l++)
        {
            var column = lower.Column(rows[l]);
            double factor = weight * v[l];
            if (consecutive)
            {
                VectorKernels.Axpy(factor, v[l..], column.Slice(rows[l], rows.Length - l));
                continue;
            }

            for (int k = l; k < rows.Length; k++)
            {
                column[rows[k]] += factor * v[k];
            }
        }
    }

    public override ref double Diagonal(int row) => ref values.Span[row * (stride + 1)];

    public override bool Factor(DenseAlgebra dense) => dense.Cholesky(Lower);

    public override int FactorSemidefinite(DenseAlgebra dense, ReadOnlySpan<double> pivotFloors) =>
        dense.CholeskySemidefinite(Lower, pivotFloors);

    public override void Solve(Span<double> x) => MatrixKernels.SolveCholesky(Lower, x);

    // Whole cache lines, and an odd number of them, so that a row does not crowd into a few cache sets.
    private static int Stride(int order) => order <= 32 ? order : ((order + 7) & ~7) | 8;
}
