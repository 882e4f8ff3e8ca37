using System.Numerics;
using FastTsallis.Modeling;
using MathNet.Numerics.LinearAlgebra;
using static FastTsallis.Tests.Modeling.Models;

namespace FastTsallis.Tests.Modeling;

/// <summary>Well-known models against closed forms, in value, point and duals.</summary>
[TestFixture(ModelForm.Primal)]
[TestFixture(ModelForm.Dual)]
public class ClassicModelTests(ModelForm form)
{
    private const double ValueTolerance = 2e-6;

    /// <summary>A point converges as the square root of the gap where the boundary is curved.</summary>
    private const double PointTolerance = 1e-3;

    private static readonly double Golden = (1 + Math.Sqrt(5)) / 2;

    [Test]
    public void NearestCorrelationToEqualCorrelations()
    {
        // Equal correlations cannot be below −1/(n−1), and by symmetry the nearest matrix has just that.
        const int n = 4;
        var ones = Matrix<double>.Build.Dense(n, n, 1);
        var identity = Matrix<double>.Build.DenseIdentity(n);
        var model = new Model();
        var x = model.Psd(n);
        var unit = model.Add(x.Diagonal() == 1);
        model.Minimize((x - (1.5 * identity - 0.5 * ones).ToArray()).FrobeniusNorm());

        using var solver = model.Solved(form, out double distance);

        Assert.That(distance, Is.EqualTo(Math.Sqrt(12) / 6).Within(ValueTolerance));
        AssertClose(solver.GetMatrix(x), (4 * identity - ones) / 3, PointTolerance);
        AssertClose(solver.GetMatrix(x.Domain.Dual), ones / Math.Sqrt(12), PointTolerance);
        Assert.That(solver.GetVector(unit.Dual), Is.All.EqualTo(-1 / Math.Sqrt(12)).Within(PointTolerance));
    }

    [Test]
    public void MaxCutOfTheFiveCycle()
    {
        var laplacian = Matrix<double>.Build.Dense(5, 5, (i, j) => i == j ? 2 : Math.Abs(i - j) is 1 or 4 ? -1 : 0);
        var model = new Model();
        var x = model.Psd(5);
        var unit = model.Add(x.Diagonal() == 1);
        model.Maximize((laplacian.ToArray() * x).Trace() / 4);

        using var solver = model.Solved(form, out double cut);

        double share = (2 + Golden) / 4;
        Assert.That(cut, Is.EqualTo(5 * share).Within(ValueTolerance));
        Assert.That(solver.GetValue(x[0, 1]), Is.EqualTo(-Golden / 2).Within(PointTolerance));
        Assert.That(solver.GetVector(unit.Dual), Is.All.EqualTo(share).Within(PointTolerance));
        AssertClose(
            solver.GetMatrix(x.Domain.Dual), share * Matrix<double>.Build.DenseIdentity(5) - laplacian / 4, PointTolerance);
    }

    [Test]
    public void LovaszThetaOfTheFiveCycle()
    {
        var model = new Model();
        var x = model.Psd(5);
        var trace = model.Add(x.Trace() == 1);
        var edges = Enumerable.Range(0, 5).Select(i => model.Add(x[i, (i + 1) % 5] == 0)).ToList();
        model.Maximize(x.Sum());

        using var solver = model.Solved(form, out double theta);

        Assert.That(theta, Is.EqualTo(Math.Sqrt(5)).Within(ValueTolerance));
        Assert.That(solver.GetValue(trace.Dual), Is.EqualTo(Math.Sqrt(5)).Within(ValueTolerance));
        Assert.That(edges.Select(edge => solver.GetValue(edge.Dual)), Is.All.EqualTo(5 - Math.Sqrt(5)).Within(PointTolerance));
    }

    [Test]
    public void LyapunovInequalityGivesBothGramians()
    {
        double[,] a = { { 0, 1 }, { -2, -3 } };
        var model = new Model();
        var p = model.Symmetric(2);
        var decay = model.Add(p * a + (p * a).T << -1);
        model.Minimize(p.Trace());

        using var solver = model.Solved(form, out double trace);

        // AᵀP + PA = −I and AZ + ZAᵀ = −I.
        Assert.That(trace, Is.EqualTo(1.5).Within(ValueTolerance));
        AssertClose(solver.GetMatrix(p), new[,] { { 1.25, 0.25 }, { 0.25, 0.25 } }.AsMatrix(), 1e-5);
        AssertClose(solver.GetMatrix(decay.Dual), new[,] { { 1, -0.5 }, { -0.5, 0.5 } }.AsMatrix(), 1e-5);
    }

    [Test]
    public void HInfinityNormOfAResonance()
    {
        const double damping = 0.2;
        Expression a = new[,] { { 0, 1 }, { -1, -2 * damping } };
        Expression b = new double[] { 0, 1 };
        Expression c = new double[,] { { 1, 0 } };
        var model = new Model();
        var p = model.Symmetric(2);
        var gamma = model.Scalar();
        var bounded = model.Add(Expression.Block([a.T * p + p * a, p * b, c.T], [b.T * p, -gamma, 0], [c, 0, -gamma]) << 0);
        model.Minimize(gamma);

        using var solver = model.Solved(form, out double norm);

        // The dual is the covariance of the worst sinusoid: half its power is the input's and half the output's.
        double peak = 1 / (2 * damping * Math.Sqrt(1 - damping * damping));
        Assert.That(norm, Is.EqualTo(peak).Within(ValueTolerance));
        Assert.That(solver.GetVector(bounded.Dual.Diagonal()[2..]), Is.All.EqualTo(0.5).Within(PointTolerance));
        Assert.That(solver.GetValue(bounded.Dual[0, 0]), Is.EqualTo(peak * peak / 2).Within(10 * PointTolerance));
    }

    [Test]
    public void QubitStateEstimationProjectsOntoTheBlochBall()
    {
        var i = Complex.ImaginaryOne;
        Complex[,] sx = { { 0, 1 }, { 1, 0 } }, sy = { { 0, -i }, { i, 0 } }, sz = { { 1, 0 }, { 0, -1 } };
        Complex[][,] pauli = [sx, sy, sz];
        double[] measured = [0.4, 0.8, -0.8];
        var model = new Model();
        var rho = model.HermitianPsd(2);
        var trace = model.Add(rho.Trace() == 1);
        var predicted = Expression.Block([.. pauli.Select(sigma => new[] { (sigma * rho).Trace() })]);
        model.Minimize((predicted - measured).SumSquares());

        using var solver = model.Solved(form, out double misfit);

        // The measured vector has length 1.2, so the estimate is the pure state along it.
        var along = pauli.Select((sigma, k) => sigma.AsMatrix() * (measured[k] / 1.2)).Aggregate((sum, next) => sum + next);
        var identity = Matrix<Complex>.Build.DenseIdentity(2);
        Assert.That(misfit, Is.EqualTo(0.04).Within(ValueTolerance));
        Assert.That(solver.GetValue(trace.Dual), Is.EqualTo(-0.4).Within(PointTolerance));
        AssertClose(solver.GetComplexMatrix(rho), (identity + along) / 2, PointTolerance);
        AssertClose(solver.GetComplexMatrix(rho.Domain.Dual), 0.4 * (identity - along), PointTolerance);
    }

    [Test]
    public void LinearProgramHasItsShadowPrices()
    {
        var model = new Model();
        var x = model.Nonnegative(2);
        var capacity = model.Add(new double[,] { { 1, 0 }, { 0, 2 }, { 3, 2 } } * x <= new double[] { 4, 12, 18 });
        model.Maximize(3 * x[0] + 5 * x[1] + 7);

        using var solver = model.Solved(form, out double profit);

        Assert.That(profit, Is.EqualTo(43).Within(1e-5));
        Assert.That(solver.GetVector(x), Is.EqualTo(new double[] { 2, 6 }).Within(1e-5));
        Assert.That(solver.GetVector(capacity.Dual), Is.EqualTo(new[] { 0, 1.5, 1 }).Within(1e-5));
    }

    [Test]
    public void SymmetricEqualitySharesItsDualBetweenTheTriangles()
    {
        double[,] cost = { { 1, 2 }, { 2, -3 } };
        var model = new Model();
        var x = model.Psd(2);
        var pinned = model.Add(x == new double[,] { { 2, 1 }, { 1, 2 } });
        model.Minimize(x.Dot(cost));

        using var solver = model.Solved(form, out double value);

        Assert.That(value, Is.Zero.Within(ValueTolerance));
        AssertClose(solver.GetMatrix(pinned.Dual), cost.AsMatrix(), 1e-5);
    }

    [Test]
    public void RoundingErrorInAnImaginaryPartIsNoConstraint()
    {
        var model = new Model();
        var rho = model.HermitianPsd(2);
        var almostIdentity = new Complex[,] { { new(1, 1e-17), 0 }, { 0, 1 } };
        model.Add(Expression.Block([(almostIdentity * rho).Trace()], [rho[0, 1]]) == new Complex[] { 1, new(0, 0.3) });
        model.Maximize(rho[0, 0]);

        using var solver = model.Solved(form, out double population);

        Assert.That(population, Is.EqualTo(0.9).Within(ValueTolerance));
    }

    [Test]
    public void AHugeBoundDoesNotHideThatTheOthersAreUnsymmetric()
    {
        var model = new Model();
        var x = model.Symmetric(2);
        model.Add(x.Diagonal() == 0);
        model.Add(x <= new double[,] { { 1e15, 2 }, { 1, 1e15 } });
        model.Maximize(x[0, 1]);

        using var solver = model.Solved(form, out double largest);

        Assert.That(largest, Is.EqualTo(1).Within(ValueTolerance));
    }

    [Test]
    public void AHugeCoefficientDoesNotHideOtherEqualities()
    {
        var model = new Model();
        var (x, v) = (model.Matrix(2, 2), model.Vector(2));
        model.Add(x.Hadamard(new double[,] { { 1e13, 1 }, { 1, 1 } }) == new double[,] { { 1e13, 2 }, { 5, 1 } });
        model.Add(v.Hadamard(new[] { 1e13, Complex.ImaginaryOne }) == new[] { 1e13, Complex.ImaginaryOne });
        model.Minimize(x[1, 0] + v[1]);

        using var solver = model.Solved(form, out double least);

        Assert.That(least, Is.EqualTo(6).Within(ValueTolerance));
    }

    [Test]
    public void DistantBoundsCostNoAccuracy()
    {
        var model = new Model();
        var x = model.Scalar();
        model.Add(x >= -1e6);
        model.Add(x <= 1e6);
        model.Add(Expression.Block([x, 1], [1, 4]) >> 0);
        model.Minimize(x);

        using var solver = model.Solved(form, out _);

        Assert.That(solver.GetValue(x), Is.EqualTo(0.25).Within(1e-5));
    }
}
