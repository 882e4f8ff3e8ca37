using System.Numerics;
using CsCheck;
using FastTsallis.Simd;

namespace FastTsallis.Tests.Simd;

public class DividedDifferencesTests
{
    // So large that the 1 in 1 + ηL hides none of L's error.
    private const double Eta = 1e30;
    private const int Bits = 320;

    private static readonly BigInteger One = BigInteger.One << Bits;

    [Test]
    public void AgreesWithExtendedPrecisionAtEveryGap(
        [Values(1.000000001, 1.05, 1.5, 1.9, 2, 3.3, 10, 60, 1000)] double q, [Values(0.7, 1)] double smallest)
    {
        double[] gaps = [0, 2.3e-16, 1e-13, 1e-10, 1e-7, 1e-5, 1e-3, 0.0199 / q, 0.0205 / q, 0.009, 0.011, 0.1, 0.5, 1, 1e3, 1e9];
        double[] eigenvalues = [.. gaps.Select(gap => smallest * (1 + gap)), smallest];
        double[] fast = Fill(eigenvalues, q, Eta, vectorized: true), plain = Fill(eigenvalues, q, Eta, vectorized: false);
        for (int i = 0; i < eigenvalues.Length; i++)
        {
            double expected = Reference(smallest, eigenvalues[i], q);
            Assert.That(fast[i] / expected, Is.EqualTo(1).Within(1e-12), $"vector form at {eigenvalues[i]}");
            Assert.That(plain[i] / expected, Is.EqualTo(1).Within(1e-12), $"scalar form at {eigenvalues[i]}");
        }
    }

    [Test]
    public void IsSymmetricAndMatchesTheScalarFormAtEveryOrder() =>
        Gen.Select(Gen.Int[-3, 3], Gen.Int[1, 16], (scale, digits) => Math.Pow(10, scale) * (1 + Math.Pow(10, -digits)))
            .Array[0, 21].Select(Gen.Double[1.01, 4]).Sample(
                (eigenvalues, q) =>
                {
                    int n = eigenvalues.Length;
                    double[] fast = Fill(eigenvalues, q, 0.7, vectorized: true);
                    double[] plain = Fill(eigenvalues, q, 0.7, vectorized: false);
                    return Enumerable.Range(0, n * n)
                        .All(at => fast[at] == fast[at % n * n + at / n] && Math.Abs(fast[at] / plain[at] - 1) < 1e-13);
                },
                seed: "0000000000001",
                threads: 1);

    [Test]
    public void AnOverflowingPowerNeverGivesNaN([Values(0, 1)] double eta)
    {
        double[] m = Fill([1e-9, 2e-9, 1e-9, 1, 2, 3, 4, 5], 60, eta, vectorized: true);
        Assert.That(m, Has.None.NaN);
        Assert.That(m[1], eta == 0 ? Is.EqualTo(5e17).Within(1e3) : Is.EqualTo(double.PositiveInfinity));
    }

    private static double[] Fill(double[] eigenvalues, double q, double eta, bool vectorized)
    {
        int n = eigenvalues.Length;
        double[] m = new double[n * n], scratch = new double[DividedDifferences.ScratchLength(n)];
        if (vectorized)
        {
            DividedDifferences.Hessian(eigenvalues, q, eta, scratch, new MatrixSpan(m, n, n));
        }
        else
        {
            DividedDifferences.HessianScalar(eigenvalues, q, eta, scratch, new MatrixSpan(m, n, n));
        }

        return m;
    }

    /// <summary>The defining quotient in 320-bit fixed point. A zero gap becomes 2⁻¹⁵⁰.</summary>
    private static double Reference(double first, double second, double q)
    {
        BigInteger a = One * One / Fixed(first), b = One * One / Fixed(second) + (first == second ? One >> 150 : 0);
        BigInteger difference = (Exp(Log(a) * Fixed(q) >> Bits) - Exp(Log(b) * Fixed(q) >> Bits)) * One / (a - b);
        return (1 + Eta * Math.ScaleB((double)difference, -Bits)) / (first * second);
    }

    private static BigInteger Fixed(double value) => new(Math.ScaleB(value, Bits));

    private static BigInteger Exp(BigInteger x)
    {
        const int halvings = 24;
        BigInteger sum = One, term = One;
        for (int k = 1; k < 40; k++)
        {
            term = (term * x >> (Bits + halvings)) / k;
            sum += term;
        }

        return Enumerable.Range(0, halvings).Aggregate(sum, (power, _) => power * power >> Bits);
    }

    private static BigInteger Log(BigInteger x) =>
        Enumerable.Range(0, 4)
            .Aggregate(Fixed(Math.Log(Math.ScaleB((double)x, -Bits))), (y, _) => y + (x * Exp(-y) >> Bits) - One);
}
