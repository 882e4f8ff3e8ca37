using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Verification;

/// <summary>Measures how far a dense block lies outside its cone: minus its smallest eigenvalue, or 0 inside.</summary>
internal sealed class ConeDistance : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly DenseAlgebra dense;
    private readonly WorkVector matrix;
    private readonly WorkVector eigenvalues;

    public ConeDistance(ReadOnlySpan<Block> blocks)
    {
        int order = 0;
        foreach (var block in blocks)
        {
            order = Math.Max(order, RealOrder(block));
        }

        dense = new DenseAlgebra(workspace, useOpenBlas: false, order);
        matrix = workspace.Vector((long)order * order);
        eigenvalues = workspace.Vector(order);
        workspace.Commit();
    }

    /// <param name="block">The block's shape.</param>
    /// <param name="values">Its dense values.</param>
    /// <param name="dual">Whether to measure against the dual cone, which for a free block is zero.</param>
    public double Of(Block block, ReadOnlySpan<double> values, bool dual) => Math.Max(0, block.Kind switch
    {
        BlockKind.Nonnegative => -Smallest(values),
        BlockKind.Free => dual ? VectorKernels.MaxAbs(values) : 0,
        BlockKind.SecondOrder => VectorKernels.Norm(values[1..]) - values[0],
        BlockKind.RotatedSecondOrder =>
            double.Hypot((values[0] - values[1]) / Math.Sqrt(2), VectorKernels.Norm(values[2..]))
                - (values[0] + values[1]) / Math.Sqrt(2),
        _ => OfMatrix(block, values),
    });

    public void Dispose() => workspace.Dispose();

    private static int RealOrder(Block block) =>
        block.Kind == BlockKind.HermitianPsd ? 2 * block.Size : block.IsMatrix ? block.Size : 0;

    private static double Smallest(ReadOnlySpan<double> values)
    {
        double smallest = double.PositiveInfinity;
        foreach (double value in values)
        {
            smallest = Math.Min(smallest, value);
        }

        return smallest;
    }

    private double OfMatrix(Block block, ReadOnlySpan<double> values)
    {
        // A factorisation proves the usual case at a fraction of the eigenvalues' cost.
        if (dense.Cholesky(Load(block, values)))
        {
            return 0;
        }

        var spectrum = eigenvalues.Span[..RealOrder(block)];
        return dense.Eigenvalues(Load(block, values), spectrum) ? -spectrum[0] : double.NaN;
    }

    /// <summary>
    /// Fills the lower triangle with the block's symmetric part, which is all that the data see. A + iB becomes [A −B; B A],
    /// which has the same eigenvalues.
    /// </summary>
    private MatrixSpan Load(Block block, ReadOnlySpan<double> values)
    {
        var real = matrix.AsMatrix(RealOrder(block), RealOrder(block));
        int n = block.Size, parts = RealOrder(block) / n;
        for (int column = 0; column < n; column++)
        {
            for (int row = column; row < n; row++)
            {
                int lower = parts * (row * n + column), upper = parts * (column * n + row);
                real[row, column] = values[lower] / 2 + values[upper] / 2;
                if (parts == 2)
                {
                    real[n + row, n + column] = real[row, column];
                    real[n + row, column] = values[lower + 1] / 2 - values[upper + 1] / 2;
                    real[n + column, row] = -real[n + row, column];
                }
            }
        }

        return real;
    }
}
