using CsCheck;

namespace FastTsallis.Tests.Barrier;

public class TsallisTheoryTests
{
    [Test]
    public void TheMarginIsNeverNegativeUpToTwo() =>
        Gen.Select(Gen.OneOf(Gen.Const(2.0), Gen.Double[1.001, 2]), Gen.Double[-20, 6]).Sample(
            (q, exponent) =>
                TsallisTheory.SelfConcordanceMargin(q, Math.Pow(10, exponent)) >= 0, seed: "0000000000001", threads: 1);

    [Test]
    public void MarginAndRatioFollowTheirDefinitions([Values(1.2, 2, 3.5)] double q, [Values(0, 0.1, 7)] double u)
    {
        double bound = 2 * Math.Pow(1 + q * u, 1.5), third = 2 + q * (q + 1) * u;
        Assert.That(TsallisTheory.SelfConcordanceMargin(q, u), Is.EqualTo(bound - third).Within(1e-12));
        Assert.That(TsallisTheory.SelfConcordanceRatio(q, u), Is.EqualTo(third / bound).Within(1e-14));
    }

    [TestCase(2.5, 0.296)]
    [TestCase(3, 0.539)]
    public void AboveTwoTheMarginDipsAndRecovers(double q, double zero)
    {
        double Margin(double u) => TsallisTheory.SelfConcordanceMargin(q, u);
        double lowest = TsallisTheory.MarginMinimizer(q);
        Assert.That(Margin(lowest), Is.Negative.And.LessThan(Margin(0.999 * lowest)).And.LessThan(Margin(1.001 * lowest)));
        Assert.That(TsallisTheory.MarginZero(q), Is.EqualTo(zero).Within(5e-4));
        Assert.That(Margin(TsallisTheory.SmallestSafeEta(q, 4) * Math.Pow(4, 1 - q)), Is.Zero.Within(1e-14));
    }

    [Test]
    public void UpToTwoEveryEtaIsSafe() =>
        Assert.That((TsallisTheory.MarginMinimizer(1.5), TsallisTheory.SmallestSafeEta(2, 100)), Is.EqualTo((0.0, 0.0)));

    [Test]
    public void ParametersAndResponses()
    {
        // u is 2 and 1/2 at these eigenvalues.
        double[] eigenvalues = [0.25, 4];
        var barrier = TsallisBarrier.Default;
        Assert.That(TsallisTheory.BarrierParameter(barrier, eigenvalues), Is.EqualTo(9 / 4.0 + 2.25 / 1.75).Within(1e-14));
        Assert.That(
            TsallisTheory.RadialBarrierParameter(barrier, eigenvalues), Is.EqualTo(2 * 2.25 * 2.25 / 2.875).Within(1e-14));
        Assert.That(TsallisTheory.BarrierParameter(TsallisBarrier.Logarithmic, eigenvalues), Is.EqualTo(2));
        Assert.That(TsallisTheory.DirectionalResponse(barrier, 0.25), Is.EqualTo(1 / 64.0).Within(1e-16));
        Assert.That(TsallisTheory.Damping(barrier, 100), Is.EqualTo(1 / 16.0).Within(1e-16));
    }

    [Test]
    public void ArgumentsOutsideTheDomainAreRefused()
    {
        Assert.That(() => TsallisTheory.SelfConcordanceRatio(1, 0), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => TsallisTheory.SelfConcordanceMargin(2, -1), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(
            () => TsallisTheory.BarrierParameter(TsallisBarrier.Default, [1, 0]), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(
            () => TsallisTheory.Damping(TsallisBarrier.Default, double.NaN), Throws.TypeOf<ArgumentOutOfRangeException>());
    }
}
