using System.Numerics;
using FastTsallis.Modeling;

namespace FastTsallis.Tests.Modeling;

/// <summary>Every mistake is refused where it is made, with its cause.</summary>
public class MisuseTests
{
    private static readonly double[,] Lopsided = { { 1, 2 }, { 0, 1 } };

    private static IEnumerable<TestCaseData> BuildingMistakes =>
    [
        Mistake("sum", m => _ = m.Matrix(2, 3) + m.Matrix(3, 2), "add a 2×3 matrix and a 3×2"),
        Mistake("product", m => _ = Lopsided * m.Vector(3), "2×2 matrix by a 3×1"),
        Mistake("comparison", m => _ = m.Vector(2) >= m.Vector(3), "compare a 2×1 matrix and a 3×1"),
        Mistake("matrix comparison", m => _ = m.Psd(2) >> m.Psd(3), "compare a 2×2 matrix and a 3×3"),
        Mistake("inner product", m => m.Vector(2).Dot(Lopsided), "2×1 matrix and a 2×2"),
        Mistake("block", m => Expression.Block([m.Psd(2), m.Vector(3)]), "3×1 and does not fit the 2×2 block beside"),
        Mistake("ragged blocks", m => Expression.Block([m.Scalar(), 1], [1]), "2 blocks and another has 1"),
        Mistake("trace", m => m.Matrix(2, 3).Trace(), "square matrix, but this one is 2×3"),
        Mistake("index", m => _ = m.Vector(2)[2], "no element 2"),
        Mistake("range", m => _ = m.Psd(2)[1..3, ..], "1..3 is empty or not within the rows of a 2×2"),
        Mistake("one index", m => _ = m.Psd(2)[0], "needs a vector"),
        Mistake("size", m => m.Psd(0), "0×0"),
        Mistake("objective shape", m => m.Minimize(m.Vector(2)), "1×1, but it is 2×1"),
        Mistake("quadratic", m => _ = m.Scalar() * m.Scalar(), "not affine"),
        Mistake("matrix quadratic", m => _ = m.Psd(2) * m.Psd(2), "not affine"),
        Mistake("maximised norm", m => m.Maximize(m.Vector(2).Norm2()), "Norm2 is convex"),
        Mistake("norm from below", m => _ = m.Vector(2).Norm1() >= 1, "not convex"),
        Mistake("minimised concave", m => m.Minimize(m.Psd(2).MinEigenvalue()), "MinEigenvalue is concave"),
        Mistake("norm equality", m => _ = m.Vector(2).Norm2() == 1, "An equality must be affine"),
        Mistake("nested norm", m => m.Vector(2).Norm2().SumSquares(), "argument of SumSquares must be affine"),
        Mistake("bound by a parameter's norm", m => _ = m.Scalar() <= m.Parameter([3, 4]).Norm2(), "a parameter of its own"),
        Mistake("equal to a parameter's norm", m => _ = m.Scalar() == m.Parameter([3, 4]).Norm2(), "a parameter of its own"),
        Mistake("times a parameter's norm", m => _ = m.Scalar() * m.Parameter([3, 4]).Norm2(), "a parameter of its own"),
        Mistake("matrix 2-norm", m => m.Psd(2).Norm2(), "FrobeniusNorm or SpectralNorm"),
        Mistake("unsymmetric", m => _ = Lopsided * m.Psd(2) >> 0, "(0, 1) and (1, 0)"),
        Mistake("unsymmetric constant", m => _ = m.Psd(2) >> Lopsided, "symmetric or Hermitian"),
        Mistake("general parameter", m => _ = m.Psd(2) >> m.Parameter(new double[2, 2]), "symmetric or Hermitian"),
        Mistake("unsymmetric eigenvalue", m => m.Matrix(2, 2).MaxEigenvalue(), "MaxEigenvalue needs a symmetric"),
        Mistake("complex inequality", m => _ = m.Hermitian(2) >= 0, "must be real"),
        Mistake("complex objective", m => m.Minimize(Complex.ImaginaryOne * m.Scalar()), "must be real"),
        Mistake("not finite", m => _ = m.Vector(2) + new[] { 1, double.NaN }, "(1, 0) of the 2×1 matrix is not finite"),
        Mistake("overflow", m => m.Minimize(m.Scalar() * 1e200 * 1e200), "overflowed"),
        Mistake("zero divisor", m => _ = m.Scalar() / 0, "divide by 0"),
        Mistake("unsymmetric values", m => m.SymmetricParameter(Lopsided), "from being symmetric"),
        Mistake("two models", m => _ = m.Scalar() + new Model().Scalar(), "different models"),
        Mistake("foreign constraint", m => m.Add(new Model().Scalar() >= 0), "different models"),
        Mistake("dual in the model", m => m.Minimize(m.Add(m.Scalar() >= 0).Dual), "cannot be part of the model"),
    ];

    [TestCaseSource(nameof(BuildingMistakes))]
    public void BuildingNamesTheCause(Action<Model> mistake, string cause) =>
        Assert.That(() => mistake(new Model()), Throws.InstanceOf<ArgumentException>().With.Message.Contains(cause));

    [Test]
    public void AnAbsurdVariableIsRefusedBeforeItIsAllocated() =>
        Assert.That(() => new Model().Psd(1_000_000), Throws.TypeOf<ProblemTooLargeException>());

    [Test]
    public void ReadingNamesTheCause()
    {
        var model = new Model();
        var x = model.HermitianPsd(2);
        var unused = x.Trace() <= 2;
        model.Add(x.Trace() == 1);
        var solver = model.Compile();

        Assert.That(
            () => solver.GetValue(x[0, 0]), Throws.InvalidOperationException.With.Message.Contains("Solve the model first"));
        solver.Solve();
        Assert.That(() => solver.GetValue(x), Throws.ArgumentException.With.Message.Contains("2×2, but it must be 1×1"));
        Assert.That(() => solver.GetMatrix(x), Throws.ArgumentException.With.Message.Contains("is complex"));
        Assert.That(() => solver.CopyValue(x.Real(), new double[3]), Throws.ArgumentException.With.Message.Contains("takes 4"));
        Assert.That(() => solver.GetValue(unused.Dual), Throws.ArgumentException.With.Message.Contains("not part of the model"));
        Assert.That(
            () => solver.GetValue(model.Scalar()), Throws.ArgumentException.With.Message.Contains("not part of the model"));
        Assert.That(() => solver.GetValue(model.Parameter(1)), Throws.ArgumentException.With.Message.Contains("declared after"));
        solver.Dispose();
        Assert.That(() => solver.GetValue(x[0, 0]), Throws.TypeOf<ObjectDisposedException>());
        Assert.That(() => solver.Solve(), Throws.TypeOf<ObjectDisposedException>());
    }

    private static TestCaseData Mistake(string name, Action<Model> mistake, string cause) =>
        new TestCaseData(mistake, cause).SetArgDisplayNames(name);
}
