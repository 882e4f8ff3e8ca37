using FastTsallis.Simd;
using FastTsallis.Tests.LinearAlgebra;

namespace FastTsallis.Tests.Simd;

[TestFixtureSource(typeof(AlgebraFixture), nameof(AlgebraFixture.Widths))]
public class VectorKernelTests(Engine engine)
{
    private KernelSet Width => AlgebraFixture.KernelsOf(engine);

    [Test]
    public void VectorOperationsMatchPlainLoopsAtEveryLength()
    {
        var random = new Random(1);
        for (int length = 0; length < 80; length++)
        {
            PlainMatrix x = PlainMatrix.Random(random, length, 1), y = PlainMatrix.Random(random, length, 1), z = y.Copy();
            Assert.That(VectorKernels.Dot(x.Vector, y.Vector, Width), Is.EqualTo((x.As(Op.Transposed) * y)[0, 0]).Within(1e-14));
            VectorKernels.Axpy(3, x.Vector, z.Vector, Width);
            z.ShouldMatch(y.Map((i, _, value) => value + 3 * x[i, 0]), 1e-15, "Axpy");
            VectorKernels.Scale(3, x.Vector, z.Vector, Width);
            z.ShouldMatch(x.Map((_, _, value) => 3 * value), 0, "Scale");
            VectorKernels.Combine(2, y.Vector, -1, z.Vector, z.Vector, Width);
            z.ShouldMatch(y.Map((i, _, value) => 2 * value - 3 * x[i, 0]), 1e-15, "Combine");
            VectorKernels.Multiply(x.Vector, y.Vector, z.Vector, Width);
            z.ShouldMatch(y.Map((i, _, value) => value * x[i, 0]), 0, "Multiply");
        }
    }

    [Test]
    public void MaxAbsFindsAnEntryAnywhere([Values(-2, double.NegativeInfinity, double.NaN)] double entry)
    {
        for (int length = 1; length < 36; length++)
        {
            for (int position = 0; position < length; position++)
            {
                var x = new PlainMatrix(length, 1, (i, _) => i == position ? entry : 1);
                Assert.That(VectorKernels.MaxAbs(x.Vector, Width), Is.EqualTo(Math.Abs(entry)));
            }
        }
    }

    [Test]
    public void NormWorksInAnyUnits([Values(0, 1e-200, 1, 1e200)] double unit) =>
        Assert.That(VectorKernels.Norm([3 * unit, -4 * unit]), Is.EqualTo(5 * unit).Within(2).Ulps);

    [Test]
    public void MatrixVectorProductsMatchThePlainOnes([Values] bool transposed, [Values(0, 0.5)] double beta)
    {
        Op op = transposed ? Op.Transposed : Op.Plain;
        var random = new Random(2);
        for (int shape = 0; shape < 20 * 20; shape++)
        {
            PlainMatrix a = PlainMatrix.Random(random, shape / 20, shape % 20);
            PlainMatrix x = PlainMatrix.Random(random, a.As(op).Columns, 1);
            var y = new PlainMatrix(a.As(op).Rows, 1, (i, _) => beta == 0 ? double.NaN : i);
            MatrixKernels.MultiplyVector(2, a.View, op, x.Vector, beta, y.Vector, Width);
            y.ShouldMatch((a.As(op) * x).Map((i, _, value) => 2 * value + beta * i), 1e-13, "product");
        }
    }

    [Test]
    public void TriangleKernelsMatchThePlainOnes()
    {
        var random = new Random(3);
        for (int order = 0; order < 50; order++)
        {
            PlainMatrix l = PlainMatrix.RandomLower(random, order), x = PlainMatrix.Random(random, order, 1), y = x.Copy();
            MatrixKernels.MultiplySymmetricVector(l.GuardedLower().View, x.Vector, y.Vector, Width);
            y.ShouldMatch(l.Mirrored() * x, 1e-14, "symmetric product");
            foreach (Op op in Enum.GetValues<Op>())
            {
                y = l.As(op) * x;
                MatrixKernels.SolveTriangularVector(l.GuardedLower().View, op, y.Vector, Width);
                y.ShouldMatch(x, 1e-14, $"{op} solve");
            }
        }
    }
}
