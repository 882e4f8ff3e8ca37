using System.Numerics;
using FastTsallis.Simd;

namespace FastTsallis.Tests.Simd;

/// <summary>Double-double arithmetic against exact arithmetic on integers.</summary>
public class PreciseKernelTests
{
    private const int Bits = 300;

    [Test]
    public void ScalarOperationsKeepThirtyDigits()
    {
        var values = Sample(200, seed: 1);
        foreach (var (a, b) in values.Zip(values.Skip(1)))
        {
            var root = DoubleDouble.Sqrt(a * a);
            AssertClose(Exact(a + b), Exact(a) + Exact(b), 1e-31);
            AssertClose(Exact(a - b), Exact(a) - Exact(b), 1e-31);
            AssertClose(Exact(a * b), Times(a, b), 1e-31);
            AssertClose(Times(a / b, b), Exact(a), 1e-31);
            AssertClose(Exact(root), BigInteger.Abs(Exact(a)), 1e-31);
        }
    }

    [Test]
    public void ProductMatchesExactSums([Range(0, 9)] int rows, [Values(0, 1, 7, 70)] int depth, [Values] bool subtractLower)
    {
        int stride = rows + 2, sign = subtractLower ? -1 : 1;
        DoubleDouble[] a = Sample(stride * depth, 1), b = Sample(stride * depth, 2);
        DoubleDouble[] c = Sample(stride * rows, 3), before = [.. c];
        var result = new PreciseMatrix(c, rows, rows, stride);

        PreciseProduct.Add(sign, new(a, rows, depth, stride), new(b, rows, depth, stride), result, subtractLower);

        for (int j = 0; j < rows; j++)
        {
            for (int i = subtractLower ? j : 0; i < stride; i++)
            {
                var expected = Exact(before[i + j * stride]);
                for (int k = 0; i < rows && k < depth; k++)
                {
                    expected += sign * Times(a[i + k * stride], b[j + k * stride]);
                }

                AssertClose(Exact(c[i + j * stride]), expected, 1e-29);
            }
        }
    }

    [Test]
    public void CholeskySolvesASystemThatDoublesCannot()
    {
        // The Hilbert matrix of order 16 has a condition number of 2e22.
        const int n = 16;
        DoubleDouble[] hilbert = [.. Enumerable.Range(0, n * n).Select(k => (DoubleDouble)1 / (k / n + k % n + 1))];
        DoubleDouble[] x = [.. hilbert.Chunk(n).Select(row => row.Aggregate((sum, value) => sum + value))];

        Assert.That(PreciseKernels.Cholesky(new(hilbert, n, n)), Is.Zero);
        PreciseKernels.SolveCholesky(new(hilbert, n, n), x);

        Assert.That(x.Select(value => value.High), Is.All.EqualTo(1).Within(1e-8));
    }

    [Test]
    public void AFactorWhitensItsMatrix([Values(1, 5, 33, 70)] int n)
    {
        DoubleDouble[] root = Sample(n * 2 * n, 4), matrix = new DoubleDouble[n * n];
        PreciseProduct.Add(1, new(root, n, 2 * n), new(root, n, 2 * n), new(matrix, n, n));
        PreciseMatrix factor = new([.. matrix], n, n), whitened = new(matrix, n, n);

        PreciseKernels.Cholesky(factor);
        PreciseKernels.SolveRight(factor, whitened);
        whitened.Transpose();
        PreciseKernels.SolveRight(factor, whitened);

        Assert.That(matrix.Select((value, k) => (value - (k / n == k % n ? 1 : 0)).High), Is.All.EqualTo(0).Within(1e-28));
    }

    [Test]
    public void ASkippedPivotLeavesItsRowOut()
    {
        DoubleDouble[] matrix = [4, 4, 0, 4, 4, 0, 0, 0, 9], x = [8, 8, 27];

        Assert.That(PreciseKernels.Cholesky(new(matrix, 3, 3)), Is.EqualTo(1));
        PreciseKernels.SolveCholesky(new(matrix, 3, 3), x);

        Assert.That(x.Select(value => value.High), Is.EqualTo([2.0, 0, 3]).Within(1e-30));
    }

    private static DoubleDouble[] Sample(int count, int seed)
    {
        var random = new Random(seed);
        DoubleDouble Next() => 2 * random.NextDouble() - 1;
        return [.. Enumerable.Range(0, count).Select(_ => Next() + 1e-17 * Next())];
    }

    private static BigInteger Exact(DoubleDouble value) =>
        new BigInteger(Math.ScaleB(value.High, Bits)) + new BigInteger(Math.ScaleB(value.Low, Bits));

    private static BigInteger Times(DoubleDouble a, DoubleDouble b) => (Exact(a) * Exact(b)) >> Bits;

    private static void AssertClose(BigInteger actual, BigInteger expected, double tolerance) =>
        Assert.That(Math.ScaleB((double)(actual - expected), -Bits), Is.EqualTo(0).Within(tolerance));
}
