using CsCheck;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra.Sparse;

public class SparseCholeskyTests
{
    private const double Tolerance = 1e-11;

    [Test]
    public void AgreesWithDenseProductsOnRandomPatterns() =>
        Gen.Select(Gen.Int[1, 90], Gen.Int[0, 120], Gen.Int[2, 6], Gen.Int).Sample(
            (order, cliques, size, seed) => CheckEveryOperation(SparseSample.Cliques(order, cliques, size, seed), seed),
            seed: "0000000000002",
            iter: 150,
            threads: 1);

    [Test]
    public void AgreesWithDenseProductsOnLargerPatterns()
    {
        CheckEveryOperation(SparseSample.Torus(16), 1);
        CheckEveryOperation(SparseSample.Band(260, 20).WithHubs(3), 2);
        CheckEveryOperation(SparseSample.Cliques(330, 6, 110, 3), 3);
    }

    [Test]
    public void AnEmptyMatrixFactors()
    {
        using var system = new FactoredSample(SparseSample.Band(0, 0), new double[0, 0]);
        Assert.That(system.Factor(), Is.True);
        system.Cholesky.Solve([]);
        system.Cholesky.AddInverse(1, 0, default);
    }

    [TestCase(-1.0)]
    [TestCase(double.NaN)]
    public void ABadPivotAnywhereFails(double diagonal)
    {
        var sample = SparseSample.Cliques(60, 150, 2, 4);
        for (int index = 0; index < sample.Order; index++)
        {
            double[,] a = sample.PositiveDefinite(5);
            a[index, index] = diagonal;
            using var system = new FactoredSample(sample, a);
            Assert.That(system.Factor(), Is.False);
        }
    }

    [TestCase(1)]
    [TestCase(25)]
    public void ASingularLaplacianLosesOnePivotAndStillSolves(int halfWidth)
    {
        var sample = SparseSample.Band(80, halfWidth);
        double[,] a = new double[80, 80];
        foreach (var (i, j) in sample.Pairs)
        {
            a[i, j] = a[j, i] = -1;
            a[i, i]++;
            a[j, j]++;
        }

        using var system = new FactoredSample(sample, a);
        Assert.That(system.Cholesky.FactorSemidefinite(system.Dense, [.. Enumerable.Repeat(1e-9, 80)]), Is.EqualTo(1));
        double[] b = Multiply(a, RandomVector(80, 6)), x = [.. b];
        system.Cholesky.Solve(x);
        AssertClose(Multiply(a, x), b);
    }

    [Test]
    public void FloorsAreInTheCallersOrder()
    {
        var sample = SparseSample.Cliques(60, 150, 2, 7);
        for (int index = 0; index < sample.Order; index++)
        {
            using var system = new FactoredSample(sample, sample.PositiveDefinite(8));
            double[] floors = new double[sample.Order];
            floors[index] = 1e3;
            Assert.That(system.Cholesky.FactorSemidefinite(system.Dense, floors), Is.EqualTo(1));
            Assert.That(system.Cholesky.Pivot(index), Is.GreaterThan(1e100));
        }
    }

    [Test]
    public void AllocatesNothing()
    {
        var sample = SparseSample.Torus(14);
        int n = sample.Order;
        using var system = new FactoredSample(sample, sample.PositiveDefinite(9));
        double[] matrix = new double[n * n], x = RandomVector(n, 10), floors = new double[n];
        long allocated = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            allocated = GC.GetAllocatedBytesForCurrentThread();
            system.Load();
            system.Cholesky.FactorSemidefinite(system.Dense, floors);
            system.Factor();
            system.Cholesky.Solve(x);
            system.Cholesky.SolveLower(x);
            system.Cholesky.SolveUpper(x);
            system.Cholesky.AddInverse(1, 0, new MatrixSpan(matrix, n, n));
            system.Cholesky.SolveRight(new MatrixSpan(matrix, n, n));
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        }

        Assert.That(allocated, Is.Zero);
    }

    private static void CheckEveryOperation(SparseSample sample, int seed)
    {
        double[,] a = sample.PositiveDefinite(seed);
        int n = sample.Order;
        using var system = new FactoredSample(sample, a);

        // Nothing of an earlier, failed use may linger.
        system.Cholesky.Values.Fill(double.NaN);
        system.Cholesky.Factor(system.Dense);
        system.Cholesky.AddInverse(1, 0, new MatrixSpan(new double[n * n], n, n));

        Assert.That(system.Factor(), Is.True);
        CheckInverse(system.Cholesky, a, seed);
        CheckSolveRight(system.Cholesky, a, 1 + (seed & 63));
        double[] b = RandomVector(n, seed), x = [.. b], halves = [.. b];
        system.Cholesky.Solve(x);
        AssertClose(Multiply(a, x), b);
        system.Cholesky.SolveLower(halves);
        AssertClose([halves.Sum(v => v * v)], [x.Zip(b, (u, v) => u * v).Sum()]);
        system.Cholesky.SolveUpper(halves);
        AssertClose(halves, x);
    }

    private static void CheckInverse(SparseCholesky cholesky, double[,] a, int seed)
    {
        int n = a.GetLength(0), stride = n + 1;
        var inverse = new MatrixSpan(Enumerable.Repeat(double.NaN, stride * n).ToArray(), n, n, stride);
        cholesky.AddInverse(1, 0, inverse);
        double[] before = RandomVector(n * n, seed), sum = [.. before], expected = new double[n * n];
        cholesky.AddInverse(2, -3, new MatrixSpan(sum, n, n));
        bool symmetric = true;
        for (int j = 0; j < n; j++)
        {
            AssertClose(Multiply(a, inverse.Column(j)), [.. Enumerable.Range(0, n).Select(i => i == j ? 1.0 : 0)]);
            for (int i = 0; i < n; i++)
            {
                symmetric &= inverse[i, j] == inverse[j, i];
                expected[i + j * n] = 2 * inverse[i, j] - 3 * before[i + j * n];
            }
        }

        Assert.That(symmetric, Is.True);
        AssertClose(sum, expected);
    }

    private static void CheckSolveRight(SparseCholesky cholesky, double[,] a, int rows)
    {
        int n = a.GetLength(0), stride = rows + 1;
        double[] b = RandomVector(stride * n, rows), x = [.. b];
        cholesky.SolveRight(new MatrixSpan(x, rows, n, stride));
        double[] Row(double[] matrix, int row) => [.. Enumerable.Range(0, n).Select(j => matrix[row + j * stride])];
        for (int row = 0; row < rows; row++)
        {
            AssertClose(Multiply(a, Row(x, row)), Row(b, row));
        }

        Assert.That(Row(x, rows), Is.EqualTo(Row(b, rows)), "the padding is untouched");
    }

    private static double[] RandomVector(int length, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => 2 * random.NextDouble() - 1)];
    }

    private static double[] Multiply(double[,] a, ReadOnlySpan<double> x)
    {
        double[] product = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < x.Length; j++)
            {
                product[i] += a[i, j] * x[j];
            }
        }

        return product;
    }

    private static void AssertClose(double[] actual, double[] expected) =>
        Assert.That(actual.Zip(expected, (u, v) => Math.Abs(u - v)).Aggregate(0.0, Math.Max) < Tolerance, Is.True);

    private sealed class FactoredSample : IDisposable
    {
        private readonly Workspace workspace = new();
        private readonly (int Position, double Value)[] entries;

        public FactoredSample(SparseSample sample, double[,] a)
        {
            var structure = sample.Analyze()!;
            entries = [.. sample.Pairs.Concat(Enumerable.Range(0, sample.Order).Select(i => (Row: i, Column: i)))
                .Select(p => (structure.PositionOf(p.Row, p.Column), a[p.Row, p.Column]))];
            Dense = new DenseAlgebra(workspace, useOpenBlas: false, maxEigenOrder: 0);
            Cholesky = new SparseCholesky(workspace, structure, needsInverse: true);
            workspace.Commit();
            Load();
        }

        public DenseAlgebra Dense { get; }

        public SparseCholesky Cholesky { get; }

        public void Load()
        {
            Cholesky.Values.Clear();
            foreach (var (position, value) in entries)
            {
                Cholesky.Values[position] = value;
            }
        }

        public bool Factor()
        {
            Load();
            return Cholesky.Factor(Dense);
        }

        public void Dispose() => workspace.Dispose();
    }
}
