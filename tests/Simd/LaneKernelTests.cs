using System.Runtime.Intrinsics;
using FastTsallis.Simd;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.Simd;

public class LaneKernelTests
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    [Test]
    public void LaneInversesAndProductsMatchPlainOnes([Range(1, 9)] int order)
    {
        Matrix<double>[] a = [.. Enumerable.Range(0, 4).Select(lane => Definite(order, lane))];
        Matrix<double>[] b = [.. Enumerable.Range(4, 4).Select(seed => Build.Random(order, order, seed))];
        double[] factors = Pack(a), inverses = new double[factors.Length], sum = Pack(b);
        Assert.That(LaneMatrices.Factor(factors, order), Is.EqualTo(LaneMatrices.AllLanes));
        LaneMatrices.Invert(factors, order, inverses);
        LaneMatrices.Multiply(Pack(a), Pack(b), order, add: true, sum);
        Assert.That(inverses, Is.EqualTo(Pack([.. a.Select(matrix => matrix.Inverse())])).Within(1e-12));
        Assert.That(sum, Is.EqualTo(Pack([.. a.Zip(b, (left, right) => left * right + right)])).Within(1e-12));
    }

    [Test]
    public void TrialStepsAgreeWithTheSmallestEigenvalue([Range(1, 17)] int order)
    {
        var matrix = Definite(order, 1);
        double boundary = matrix.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum();
        int definite = LaneMatrices.DefiniteSteps(
            new MatrixSpan(matrix.ToColumnMajorArray(), order, order),
            new MatrixSpan((-Build.DenseIdentity(order)).ToColumnMajorArray(), order, order),
            boundary * Vector256.Create(1.001, 0.999, 5, 0),
            new double[4 * order * order]);
        Assert.That(definite, Is.EqualTo(0b1010));
    }

    [Test]
    public void CombinedColumnsMatchAPlainSumAtEveryLength([Values] bool add)
    {
        for (int rows = 1; rows <= 76; rows++)
        {
            var matrix = Build.Random(rows, 5, rows);
            double[] result = matrix.Column(0).ToArray();
            ColumnKernels.Combine(new MatrixSpan(matrix.ToColumnMajorArray(), rows, 5), [4, 1, 2], [2, -3, 0.5], add, result);
            var expected = matrix * Vector<double>.Build.Dense([add ? 1 : 0, -3, 0.5, 0, 2]);
            Assert.That(result, Is.EqualTo(expected.ToArray()).Within(1e-13));
        }
    }

    [Test]
    public void InterleavedColumnsMatchAPlainCopy([Range(1, 9)] int rows)
    {
        Matrix<double> own = Build.Random(rows, 8, 1), spare = Build.Random(rows, 8, 2);
        var sources = new LaneSources();
        for (int lane = 0; lane < 8; lane++)
        {
            (sources.Columns[lane], sources.Factors[lane]) = (lane % 3 == 0 ? ~lane : 7 - lane, lane - 2);
        }

        double[] result = new double[8 * rows];
        ColumnKernels.Interleave(
            new(own.ToColumnMajorArray(), rows, 8), new(spare.ToColumnMajorArray(), rows, 8), sources, new(result, 8, rows));
        var expected = Build.Dense(8, rows, (lane, i) => (lane - 2) * (lane % 3 == 0 ? spare[i, lane] : own[i, 7 - lane]));
        Assert.That(result, Is.EqualTo(expected.ToColumnMajorArray()));
    }

    private static Matrix<double> Definite(int order, int seed)
    {
        var root = Build.Random(order, order, seed);
        return root * root.Transpose() + Build.DenseIdentity(order);
    }

    private static double[] Pack(Matrix<double>[] lanes) =>
        Matrix<double>.Build.DenseOfRowArrays(lanes.Select(matrix => matrix.ToColumnMajorArray())).ToColumnMajorArray();
}
