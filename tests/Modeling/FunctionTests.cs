using System.Numerics;
using FastTsallis.Modeling;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.Modeling;

using Function = (Func<Expression, Expression> Model, Func<Matrix<Complex>, double> Reference);

/// <summary>Each convex function, minimised and read back, against its definition.</summary>
[TestFixture(ModelForm.Primal)]
[TestFixture(ModelForm.Dual)]
public class FunctionTests(ModelForm form)
{
    private static readonly Dictionary<string, Function> Functions = new()
    {
        ["Norm1"] = (x => x.Norm1(), a => a.Enumerate().Sum(z => z.Magnitude)),
        ["NormInfinity"] = (x => x.NormInfinity(), a => a.Enumerate().Max(z => z.Magnitude)),
        ["Norm2"] = (x => x[.., 0].Norm2(), a => a.Column(0).L2Norm()),
        ["Frobenius"] = (x => x.FrobeniusNorm(), a => a.FrobeniusNorm()),
        ["SumSquares"] = (x => x.SumSquares(), a => Math.Pow(a.FrobeniusNorm(), 2)),
        ["Nuclear"] = (x => x[..2, ..].NuclearNorm(), a => a.SubMatrix(0, 2, 0, 3).Svd().S.Sum().Real),
        ["Spectral"] = (x => x[.., 1..].SpectralNorm(), a => a.SubMatrix(0, 3, 1, 2).L2Norm()),
        ["MaxEigenvalue"] = (x => (x + x.H).MaxEigenvalue(), a => Eigenvalues(a).Max()),
        ["MinEigenvalue"] = (x => -(x + x.H).MinEigenvalue(), a => -Eigenvalues(a).Min()),
    };

    private static IEnumerable<string> Names => Functions.Keys;

    [Test]
    public void MatchesItsDefinition([ValueSource(nameof(Names))] string name, [Values] bool isComplex, [Values] bool isMirrored)
    {
        var random = new Random(5);
        var data = (isMirrored ? random.Hermitian(3) : random.UniformComplex(3, 3)).AsMatrix().Map(z => isComplex ? z : z.Real);
        var model = new Model();
        var scale = model.Scalar();
        model.Add(scale == 1);
        var function = Functions[name].Model(scale * data.ToArray());
        model.Minimize(2 * function + 1);

        using var solver = model.Solved(form, out double objective);

        double expected = Functions[name].Reference(data);
        Assert.That(objective, Is.EqualTo(2 * expected + 1).Within(1e-5));
        Assert.That(solver.GetValue(function), Is.EqualTo(expected).Within(1e-5));
        Assert.That(solver.GetValue(Functions[name].Model(data.ToArray())), Is.EqualTo(expected).Within(1e-12));
    }

    [Test]
    public void NormBoundHasTheDualOfItsRadius()
    {
        var model = new Model();
        var x = model.Vector(2);
        var ball = model.Add(x.Norm2() <= 2);
        var slack = x.Norm1();
        model.Add(slack <= 50);
        model.Maximize(x.Dot(new double[] { 3, -4 }));

        using var solver = model.Solved(form, out double objective);

        Assert.That(objective, Is.EqualTo(10).Within(1e-5));
        Assert.That(solver.GetValue(ball.Dual), Is.EqualTo(5).Within(1e-5));
        Assert.That(solver.GetValue(slack), Is.EqualTo(2.8).Within(1e-3), "the norm itself, not the unknown that bounds it");
    }

    [Test]
    public void LeastAbsoluteDeviationsIgnoreAnOutlier()
    {
        var model = new Model();
        var line = model.Vector(2);
        double[,] design = { { 1, 1 }, { 1, 2 }, { 1, 3 }, { 1, 4 }, { 1, 5 } };
        model.Minimize((design * line - new double[] { 3, 5, 17, 9, 11 }).Norm1());

        using var solver = model.Solved(form, out double deviation);

        Assert.That(deviation, Is.EqualTo(10).Within(1e-5));
        Assert.That(solver.GetVector(line), Is.EqualTo(new double[] { 1, 2 }).Within(1e-5));
    }

    [Test]
    public void LassoSoftThresholds()
    {
        var model = new Model();
        var x = model.Vector(3);
        model.Minimize((x - new[] { 2, -0.3, -1 }).SumSquares() / 2 + 0.5 * x.Norm1());

        using var solver = model.Solved(form, out _);

        Assert.That(solver.GetVector(x), Is.EqualTo(new[] { 1.5, 0, -0.5 }).Within(1e-3));
    }

    private static IEnumerable<double> Eigenvalues(Matrix<Complex> a) =>
        (a + a.ConjugateTranspose()).Evd().EigenValues.Select(z => z.Real);
}
