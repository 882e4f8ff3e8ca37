using FastTsallis.Centering;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Tests.Centering;

public class SeparatedKernelTests
{
    [Test]
    public void AFewTermsGiveEveryDividedDifference(
        [Values] BarrierSide side, [Values(1.1, 1.5, 2, 3)] double q, [Values(0, 1e-3, 1)] double eta)
    {
        const int n = 40;
        using var workspace = new Workspace();
        var separated = new SeparatedKernel(workspace, n);
        workspace.Commit();
        double[] eigenvalues = [.. Enumerable.Range(0, n).Select(i => Math.Pow(10, 2 - 5.0 * i / n))];
        var kernel = new MatrixSpan(new double[n * n], n, n);
        new BarrierRule(q, eta, 1, side).Kernel(eigenvalues, 0.01, new double[2 * n], kernel);

        separated.Separate(kernel);

        double[] ratios = new double[n * n];
        for (int k = 0; k < ratios.Length; k++)
        {
            var (i, j) = Math.DivRem(k, n);
            ratios[k] = Enumerable.Range(0, separated.Count)
                .Sum(t => separated.Sign(t) * separated.Term(t)[i] * separated.Term(t)[j]) / kernel[i, j];
        }

        // Beyond q = 2 the sum need only be a definite preconditioner.
        Assert.That(ratios, q <= 2 ? Is.All.EqualTo(1).Within(0.02) : Is.All.Positive);
        Assert.That(separated.Count, Is.LessThanOrEqualTo(eta == 0 ? 1 : 12));
    }
}
