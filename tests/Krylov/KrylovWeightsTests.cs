using FastTsallis.Krylov;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Tests.Barrier;

namespace FastTsallis.Tests.Krylov;

public class KrylovWeightsTests
{
    [Test]
    public void EnoughStepsGiveTheClippedWeights(
        [Values(1, 2, 9, 20)] int order, [Values(30, double.PositiveInfinity)] double limit)
    {
        var x = new Spectral([.. Enumerable.Range(0, order).Select(i => Math.Pow(0.5, i))]);
        double[] expected = x.Matrix(value => Math.Min(limit, 1 + 1 / Math.Sqrt(value)));
        Assert.That(Spectral.RelativeError(Build(x, steps: 50, limit), expected), Is.LessThan(1e-9));
    }

    [Test]
    public void FewStepsAreCloseOnAWellConditionedMatrix()
    {
        var x = Spectral.LogSpaced(30, 10);
        Assert.That(
            Spectral.RelativeError(Build(x, steps: 5, 30), x.Matrix(value => 1 + 1 / Math.Sqrt(value))), Is.InRange(1e-6, 1e-2));
    }

    [Test]
    public void ASingularMatrixReachesTheLimit()
    {
        var x = new Spectral([0, 0, 1, 1, 4]);
        double[] expected = x.Matrix(value => Math.Min(30, 1 + 1 / Math.Sqrt(value)));
        Assert.That(Spectral.RelativeError(Build(x, steps: 5, 30), expected), Is.LessThan(1e-12));
    }

    private static double[] Build(Spectral x, int steps, double limit)
    {
        int n = x.Order;
        using var workspace = new Workspace();
        var builder = new KrylovWeights(workspace, n + 3, steps);
        workspace.Commit();
        double[] weights = new double[n * n];
        builder.Build(new MatrixSpan(x.Matrix(), n, n), TsallisBarrier.Default, limit, new MatrixSpan(weights, n, n));
        return weights;
    }
}
