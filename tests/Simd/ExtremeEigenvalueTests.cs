using FastTsallis.Simd;
using FastTsallis.Tests.Barrier;

namespace FastTsallis.Tests.Simd;

public class ExtremeEigenvalueTests
{
    private const double Tolerance = 1e-2;

    [Test]
    public void IsCloseOnRandomSpectra([Values(1, 2, 3, 5, 8, 30, 80)] int order, [Values(1e-6, 1, 1e6)] double scale)
    {
        int misses = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            double[] values = [.. Spectral.Gaussian(order, seed).Select(value => scale * (value + 4))];
            var (estimate, _) = Estimate(new Spectral(values, seed).Matrix(), order, floor: 0, tolerance: 1e-4);
            Assert.That(estimate, Is.LessThan(values.Max() * (1 + 1e-4)));
            misses += estimate < values.Max() * (1 - 1e-12) ? 1 : 0;
        }

        // Now and then the top eigenvector is nearly orthogonal to the start vector.
        Assert.That(misses, Is.LessThanOrEqualTo(1));
    }

    [Test]
    public void FindsALoneEigenvalueBehindACluster([Values(1.1, 1.5, 20)] double outlier)
    {
        double[] values = [outlier, .. Spectral.Gaussian(199, 1).Select(value => 1 + 1e-3 * value)];
        var (estimate, products) = Estimate(new Spectral(values).Matrix(), values.Length, floor: 1);
        Assert.That(estimate, Is.InRange(outlier - 1e-12, outlier * (1 + Tolerance)));
        Assert.That(products, Is.LessThanOrEqualTo(5));
    }

    [Test]
    public void StopsEarlyWhenTheSpectrumIsUnderTheFloor()
    {
        double[] values = [.. Enumerable.Range(0, 100).Select(i => 0.002 * i - 0.1)];
        var (estimate, products) = Estimate(new Spectral(values).Matrix(), values.Length, floor: 1);
        Assert.That(estimate, Is.InRange(values.Max(), 1));
        Assert.That(products, Is.LessThanOrEqualTo(3));
    }

    [Test]
    public void AMultipleOfTheIdentityIsExact([Values(-3, 0, 2)] double value)
    {
        double[] matrix = new double[49];
        MatrixKernels.SetIdentity(new MatrixSpan(matrix, 7, 7), value);
        Assert.That(Estimate(matrix, 7, floor: 1).Estimate, Is.EqualTo(value).Within(1e-14));
    }

    [Test]
    public void NaNPropagates() => Assert.That(Estimate([1, double.NaN, double.NaN, 1], 2, floor: 1).Estimate, Is.NaN);

    private static (double Estimate, int Products) Estimate(
        double[] matrix, int order, double floor, double tolerance = Tolerance)
    {
        var map = new CountingMap(matrix);
        double estimate =
            ExtremeEigenvalue.UpperEstimate(ref map, order, floor, tolerance, new double[ExtremeEigenvalue.ScratchLength(order)]);
        return (estimate, map.Products);
    }

    private struct CountingMap(double[] matrix) : ISymmetricMap
    {
        public int Products { get; private set; }

        public void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            Products++;
            new DenseSymmetricMap(matrix, x.Length).Apply(x, y);
        }
    }
}
