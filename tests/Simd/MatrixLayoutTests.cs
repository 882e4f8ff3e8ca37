using FastTsallis.Simd;
using FastTsallis.Tests.LinearAlgebra;

namespace FastTsallis.Tests.Simd;

public class MatrixLayoutTests
{
    [Test]
    public void SquareOperationsMatchPlainLoopsAtEveryOrder()
    {
        var random = new Random(1);
        for (int order = 0; order < 72; order++)
        {
            PlainMatrix a = PlainMatrix.Random(random, order, order), b = a.Copy();
            MatrixKernels.Symmetrize(b.View);
            b.ShouldMatch(a.Map((i, j, value) => (value + a[j, i]) / 2), 0, "Symmetrize");
            MatrixKernels.SetIdentity(b.View, 3);
            b.ShouldMatch(a.Map((i, j, _) => i == j ? 3 : 0), 0, "SetIdentity");
            MatrixKernels.CopyLower(a.View, b.View);
            b.ShouldMatch(a.ZeroedUpper(), 0, "CopyLower");
            MatrixKernels.MirrorLower(b.View);
            b.ShouldMatch(a.Mirrored(), 0, "MirrorLower");
            MatrixKernels.ClearUpper(b.View);
            b.ShouldMatch(a.ZeroedUpper(), 0, "ClearUpper");
        }
    }

    [Test]
    public void RectangularOperationsMatchPlainLoopsAtEveryShape()
    {
        var random = new Random(2);
        for (int shape = 0; shape < 12 * 40; shape++)
        {
            (int rows, int columns) = Math.DivRem(shape, 40);
            PlainMatrix a = PlainMatrix.Random(random, rows, columns), b = PlainMatrix.Random(random, rows, columns);
            PlainMatrix factors = PlainMatrix.Random(random, columns, 1), transposed = PlainMatrix.Random(random, columns, rows);
            MatrixKernels.Transpose(a.View, transposed.View);
            transposed.ShouldMatch(a.As(Op.Transposed), 0, "Transpose");
            MatrixKernels.Copy(a.View, b.View);
            b.ShouldMatch(a, 0, "Copy");
            MatrixKernels.ScaleColumns(b.View, factors.Vector, b.View);
            b.ShouldMatch(a.Map((_, j, value) => value * factors[j, 0]), 0, "ScaleColumns");
        }
    }
}
