using FastTsallis.Barrier;

namespace FastTsallis.Tests.Barrier;

public class TsallisWeightsTests
{
    [Test]
    public void InvertsTheDefiningEquation([Values(1.000001, 1.1, 1.5, 2, 3, 25)] double q)
    {
        foreach (double t in new[] { 1, 1 + 1e-12, 1.001, 1.3, 2, 2.4, 7, 29.9, 30.1, 1e4, 1e12 })
        {
            double a = (t - 1) * Math.Pow(t, q - 1);
            Assert.That(TsallisWeights.Solve(a, q, double.PositiveInfinity), Is.EqualTo(t).Within(1e-14 * t));
            Assert.That(TsallisWeights.Solve(a, q, 30), Is.EqualTo(Math.Min(t, 30)).Within(1e-12));
        }
    }

    [Test]
    public void ExtremeArgumentsStayInRange([Values(1.2, 1.5, 2)] double q)
    {
        Assert.That(TsallisWeights.Solve(double.PositiveInfinity, q, 30), Is.EqualTo(30));
        Assert.That(
            TsallisWeights.Solve(1e300, q, double.PositiveInfinity) / Math.Pow(1e300, 1 / q), Is.EqualTo(1).Within(1e-12));
        Assert.That(TsallisWeights.Solve(5, q, 1), Is.EqualTo(1));
        Assert.That(TsallisWeights.Solve(double.NaN, q, 30), Is.NaN);
    }
}
