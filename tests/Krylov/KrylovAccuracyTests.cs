using FastTsallis.Tests.Barrier;

namespace FastTsallis.Tests.Krylov;

public class KrylovAccuracyTests
{
    private const int Order = 50;
    private const double Power = -1.5;

    private static readonly double[] Conditions = [10, 1e2, 1e3, 1e4, 1e8];

    [TestCase(false, 10, new[] { 0.0038, 0.23, 0.75, 0.97, 1.0 })]
    [TestCase(false, 20, new[] { 4.1e-6, 0.024, 0.30, 0.74, 1.0 })]
    [TestCase(true, 10, new[] { 1.6e-6, 9.8e-5, 2.6e-4, 3.3e-4, 1.4e-4 })]
    [TestCase(true, 20, new[] { 2.1e-10, 8.6e-7, 7.0e-6, 8.6e-6, 5.5e-7 })]
    public void MedianErrorsAreWithinTwiceTheReference(bool inverse, int steps, double[] reference)
    {
        foreach (var (condition, expected) in Conditions.Zip(reference))
        {
            double[] errors = [.. Trials(Order, condition, Power, inverse, new() { MaxSteps = steps }, 50)
                .Select(trial => trial.Error).Order()];
            Assert.That((errors[24] + errors[25]) / 2, Is.LessThanOrEqualTo(2 * expected), $"condition {condition}");
        }
    }

    [Test]
    public void AToleranceIsMet(
        [Values(10, 1e3, 1e5)] double condition, [Values(-1.5, -0.5, 0.5)] double power, [Values] bool inverse,
        [Values(1e-2, 1e-7)] double tolerance)
    {
        foreach (var (result, error) in Trials(90, condition, power, inverse, new() { MaxSteps = 90, Tolerance = tolerance }, 3))
        {
            Assert.That(result.Converged, Is.True);
            Assert.That(error, Is.LessThan(2 * tolerance));
            Assert.That(result.Steps, Is.LessThan(condition == 10 ? 45 : 91));
        }
    }

    [Test]
    public void ABadAnswerIsNotCalledConverged([Values(1e3, 1e8)] double condition)
    {
        foreach (var (result, error) in Trials(Order, condition, Power, inverse: false, new() { Tolerance = 1e-2 }, 20))
        {
            Assert.That((result.Converged, result.Steps), Is.EqualTo((false, 10)));
            Assert.That(result.ErrorEstimate, Is.GreaterThan(error / 3));
        }
    }

    private static IEnumerable<(KrylovResult Result, double Error)> Trials(
        int order, double condition, double power, bool inverse, KrylovOptions options, int count)
    {
        var x = Spectral.LogSpaced(order, condition);
        double[] matrix = x.Matrix(), actual = new double[order];
        var direct = new KrylovPower(order, options);
        using var inverted = new InverseKrylovPower(order, options);
        inverted.SetMatrix(matrix);
        for (int seed = 0; seed < count; seed++)
        {
            double[] v = Spectral.Gaussian(order, seed);
            var result = inverse ? inverted.Apply(power, v, actual) : direct.Apply(matrix, power, v, actual);
            yield return (result, Spectral.RelativeError(actual, x.Power(power, v)));
        }
    }
}
