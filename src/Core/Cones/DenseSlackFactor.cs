using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

internal sealed class DenseSlackFactor(Workspace workspace, BlockPattern pattern) : SlackFactor
{
    private readonly WorkMatrix lower = workspace.Matrix(pattern.Order, pattern.Order);

    public override bool Factor(in SlotValues s, Scratch scratch)
    {
        pattern.Scatter(s, lower);
        return scratch.Dense.Cholesky(lower);
    }

    public override void Invert(in MatrixSpan inverse, Scratch scratch)
    {
        lower.Span.CopyTo(inverse.Data);
        scratch.Dense.InvertFromCholesky(inverse);
        MatrixKernels.MirrorLower(inverse);
    }

    public override bool AddShiftedInverse(
        in SlotValues s, double shift, double alpha, bool add, in MatrixSpan result, Scratch scratch)
    {
        var shifted = scratch.First(pattern.Order);
        pattern.Scatter(s, shifted);
        for (int i = 0; i < pattern.Order; i++)
        {
            shifted[i, i] += shift;
        }

        if (!scratch.Dense.Cholesky(shifted))
        {
            return false;
        }

        scratch.Dense.InvertFromCholesky(shifted);
        MatrixKernels.MirrorLower(shifted);
        VectorKernels.Combine(alpha, shifted.Data, add ? 1 : 0, add ? result.Data : shifted.Data, result.Data);
        return true;
    }

    public override void Solve(Op op, Span<double> x) => MatrixKernels.SolveTriangularVector(lower, op, x);
}
