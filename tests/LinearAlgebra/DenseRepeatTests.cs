using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

public class DenseRepeatTests(Engine engine) : AlgebraFixture(engine)
{
    [Test]
    public void RepeatedCallsAllocateNothingAndGiveTheSameBits([Values(7, 200)] int order)
    {
        PlainMatrix a = PlainMatrix.Random(new Random(1), order, order), first = a.Copy(), second = a.Copy(), work = a.Copy();
        double[] vector = new double[order];
        Assert.That(UseEverything(a.View, work.View, first.View, vector), Is.True);

        long before = GC.GetAllocatedBytesForCurrentThread();
        UseEverything(a.View, work.View, second.View, vector);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That(allocated, Is.Zero);
        second.ShouldMatch(first, 0, "second run");
    }

    private bool UseEverything(MatrixSpan a, MatrixSpan work, MatrixSpan result, Span<double> vector)
    {
        MatrixKernels.SetIdentity(work, 1);
        Algebra.RankUpdateLower(1, a, Op.Transposed, 1, work);
        bool succeeded = Algebra.Cholesky(work);
        MatrixKernels.Transpose(a, result);
        Algebra.SolveTriangular(Side.Left, work, Op.Plain, result);
        Algebra.MultiplyTriangular(Side.Right, work, Op.Transposed, result);
        Algebra.InvertFromCholesky(work);
        succeeded &= Algebra.Eigen(work, vector);
        MatrixKernels.MultiplyVector(1, a, Op.Plain, vector, 1, work.Column(0));
        Algebra.Multiply(1, a, Op.Plain, work, Op.Transposed, 1, result);
        return succeeded;
    }
}
