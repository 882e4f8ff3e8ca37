namespace FastTsallis.Tests.Barrier;

public class BarrierEvaluatorTests
{
    private const double Step = 1e-6;

    private static readonly double[][] Spectra =
    [
        [0.7],
        [2, 2, 2],
        [0.1, 0.1, 0.1 + 1e-12, 0.1001, 1, 1 + 1e-7, 5],
        [.. Enumerable.Range(0, 37).Select(i => 0.2 + 0.1 * (i / 2))],
    ];

    [Test]
    public void DerivativesAgreeWithFiniteDifferences(
        [ValueSource(nameof(Spectra))] double[] spectrum, [Values(1.000000001, 1.5, 2, 3.7)] double q,
        [Values(0, 1.3)] double eta)
    {
        int n = spectrum.Length;
        double[] x = new Spectral(spectrum).Matrix(), h = new Spectral(Spectral.Gaussian(n, 2), seed: 3).Matrix();
        using var evaluator = new BarrierEvaluator(new TsallisBarrier(q, eta), n);
        (double Value, double[] Gradient) At(double step)
        {
            double[] gradient = new double[n * n];
            evaluator.SetPoint([.. x.Zip(h, (point, direction) => point + step * direction)]);
            evaluator.CopyGradient(gradient);
            return (evaluator.Value, gradient);
        }

        var (ahead, behind, here) = (At(Step), At(-Step), At(0));
        double[] product = [.. h];
        evaluator.MultiplyHessian(product, product);
        Assert.That((ahead.Value - behind.Value) / (2 * Step), Is.EqualTo(Spectral.Dot(here.Gradient, h)).Within(1e-3).Percent);
        Assert.That(Spectral.RelativeError([.. ahead.Gradient.Zip(behind.Gradient, (a, b) => (a - b) / (2 * Step))], product),
            Is.LessThan(1e-6));
    }

    [Test]
    public void ValueAndEigenvaluesAtAKnownPoint()
    {
        using var evaluator = new BarrierEvaluator(TsallisBarrier.Default, 2);
        double[] eigenvalues = new double[2];
        evaluator.SetPoint([2.5, 1.5, 1.5, 2.5]);
        evaluator.CopyEigenvalues(eigenvalues);
        Assert.That(eigenvalues, Is.EqualTo(new[] { 1.0, 4 }).Within(1e-14));
        Assert.That(evaluator.Value, Is.EqualTo(-Math.Log(4) - 1).Within(1e-14));
    }

    [Test]
    public void AllocatesNothing()
    {
        double[] x = Spectral.LogSpaced(20, 100).Matrix(), result = new double[x.Length];
        using var evaluator = new BarrierEvaluator(new TsallisBarrier(1.7, 1), 20);
        long bytes = 0;
        for (int round = 0; round < 2; round++)
        {
            bytes = GC.GetAllocatedBytesForCurrentThread();
            evaluator.SetPoint(x);
            evaluator.CopyGradient(result);
            evaluator.MultiplyHessian(x, result);
            _ = evaluator.Value;
            bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        }

        Assert.That(bytes, Is.Zero);
    }

    [Test]
    public void MisuseIsNamed()
    {
        using var evaluator = new BarrierEvaluator(TsallisBarrier.Default, 2);
        Assert.That(() => evaluator.SetPoint([1, 0, 0]), Throws.ArgumentException.With.Message.Contains("Expected 4"));
        Assert.That(() => evaluator.SetPoint([1, 0.5, 0, 1]), Throws.ArgumentException.With.Message.Contains("symmetric"));
        Assert.That(() => evaluator.SetPoint([1, 0, 0, double.NaN]), Throws.ArgumentException.With.Message.Contains("finite"));
        Assert.That(() => evaluator.SetPoint([1, 2, 2, 1]), Throws.ArgumentException.With.Message.Contains("positive definite"));
        Assert.That(() => evaluator.Value, Throws.InvalidOperationException);
        Assert.That(evaluator.TrySetPoint([1, 0, 0, 1]), Is.True);
        evaluator.Dispose();
        Assert.That(() => evaluator.Value, Throws.TypeOf<ObjectDisposedException>());
        Assert.That(() => new BarrierEvaluator(TsallisBarrier.Default, 1 << 20), Throws.TypeOf<ProblemTooLargeException>());
    }
}
