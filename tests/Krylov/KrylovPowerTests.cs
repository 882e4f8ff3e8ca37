using FastTsallis.Tests.Barrier;

namespace FastTsallis.Tests.Krylov;

public class KrylovPowerTests
{
    [Test]
    public void BreakdownGivesTheExactAnswer([Values(1e-200, 1, 1e200)] double scale)
    {
        double[] diagonal = [.. Enumerable.Range(0, 30).Select(i => scale * (1 + i % 3))];
        double[] v = Spectral.Gaussian(30, 1), actual = [.. v];
        var result = new KrylovPower(30).Apply(new Diagonal(diagonal), -0.5, actual, actual);
        Assert.That(result.Steps, Is.InRange(3, 10));
        Assert.That(result.ErrorEstimate, Is.LessThan(1e-13));
        Assert.That(Spectral.RelativeError(actual, [.. v.Zip(diagonal, (a, d) => a / Math.Sqrt(d))]), Is.LessThan(1e-14));
    }

    [Test]
    public void AnEigenvectorTakesOneStepAndZeroTakesNone()
    {
        var krylov = new KrylovPower(2);
        double[] actual = new double[2];
        var result = krylov.Apply([4, 0, 0, 9], 0.5, [0, 2], actual);
        Assert.That((result.Steps, result.Converged, actual[0], actual[1]), Is.EqualTo((1, true, 0.0, 6.0)));
        result = krylov.Apply([4, 0, 0, 9], -1, [0, 0], actual);
        Assert.That((result.Steps, result.Converged, actual[0], actual[1]), Is.EqualTo((0, true, 0.0, 0.0)));
    }

    [TestCase(new[] { 0.0, 0, 1, 4 }, 0.5)]
    [TestCase(new[] { -2.0, 0, 1, 4 }, 3)]
    public void PowersThatExistNeedNoDefiniteness(double[] eigenvalues, double power)
    {
        var x = new Spectral(eigenvalues);
        double[] v = Spectral.Gaussian(4, 1), actual = new double[4];
        new KrylovPower(4).Apply(x.Matrix(), power, v, actual);
        Assert.That(Spectral.RelativeError(actual, x.Power(power, v)), Is.LessThan(1e-12));
    }

    [Test]
    public void AllocatesNothing()
    {
        double[] x = Spectral.LogSpaced(40, 100).Matrix(), v = Spectral.Gaussian(40, 1), actual = new double[40];
        var diagonal = new Diagonal([.. v.Select(Math.Exp)]);
        var options = new KrylovOptions { MaxSteps = 30, Tolerance = 1e-4 };
        var direct = new KrylovPower(40, options);
        using var inverse = new InverseKrylovPower(40, options);
        long bytes = 0;
        for (int round = 0; round < 2; round++)
        {
            bytes = GC.GetAllocatedBytesForCurrentThread();
            direct.Apply(x, -1.5, v, actual);
            direct.Apply(diagonal, -1.5, v, actual);
            inverse.SetMatrix(x);
            inverse.Apply(-1.5, v, actual);
            bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        }

        Assert.That(bytes, Is.Zero);
    }

    [TestCase(new[] { 1.0, 0, 0 }, -1, "Expected 4")]
    [TestCase(new[] { 2.0, 0, 1, 2 }, -1, "symmetric")]
    [TestCase(new[] { 1, 0, 0, double.NaN }, -1, "finite")]
    [TestCase(new[] { 1.0, 0, 0, 1 }, double.NaN, "finite")]
    [TestCase(new[] { 1.0, 2, 2, 1 }, 0.5, "positive definite")]
    [TestCase(new[] { 1.0, 1, 1, 1 }, -1, "positive definite")]
    [TestCase(new[] { 1e200, 0, 0, 1e200 }, 2, "overflows")]
    public void BadInputIsNamedAndNothingIsWritten(double[] matrix, double power, string cause)
    {
        double[] destination = [7, 7];
        Assert.That(() => new KrylovPower(2)
            .Apply(matrix, power, [1, 2], destination), Throws.ArgumentException.With.Message.Contains(cause));
        Assert.That(destination, Is.All.EqualTo(7));
    }

    [Test]
    public void TheInverseVariantNeedsAFactor()
    {
        using var inverse = new InverseKrylovPower(2);
        Assert.That(() => inverse.SetMatrix([1, 2, 2, 1]), Throws.ArgumentException.With.Message.Contains("positive definite"));
        Assert.That(() => inverse.Apply(-1, [1, 1], new double[2]), Throws.InvalidOperationException);
    }

    private readonly struct Diagonal(double[] diagonal) : ISymmetricOperator
    {
        public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
        {
            for (int i = 0; i < diagonal.Length; i++)
            {
                product[i] = diagonal[i] * vector[i];
            }
        }
    }
}
