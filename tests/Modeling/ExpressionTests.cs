using System.Numerics;
using CsCheck;
using FastTsallis.Modeling;
using MathNet.Numerics.LinearAlgebra;
using static FastTsallis.Tests.Modeling.Models;

namespace FastTsallis.Tests.Modeling;

/// <summary>
/// The algebra of expressions against plain matrices. Parameters stand in for the operands, so nothing is folded early.
/// </summary>
public class ExpressionTests
{
    [Test]
    public void OperationsMatchPlainMatrices() => Gen.Select(Gen.Int, Gen.Int[2, 4], Gen.Int[2, 4]).Sample(
        (seed, m, n) =>
        {
            var random = new Random(seed);
            var (a, b, c) =
                (random.UniformComplex(m, n).AsMatrix(), random.UniformComplex(n, m).AsMatrix(), random.Hermitian(n).AsMatrix());
            var model = new Model();
            Expression x = model.Parameter(a.ToArray()), y = b.ToArray(), z = model.HermitianParameter(c.ToArray());
            using var solver = model.Solved(ModelForm.Auto, out _);
            void Check(Expression actual, Matrix<Complex> expected) =>
                AssertClose(solver.GetComplexMatrix(actual), expected, 1e-12);
            void CheckScalar(Expression actual, Complex expected) => Check(actual, Matrix<Complex>.Build.Dense(1, 1, expected));

            Check(2 * x - y.T / 4 + 1, 2 * a - b.Transpose() / 4 + 1);
            Check(-x * z * x.H * Complex.ImaginaryOne, -a * c * a.ConjugateTranspose() * Complex.ImaginaryOne);
            Check(x[0, ^1] * z, a[0, n - 1] * c);
            Check(x.Hadamard(y.H), a.PointwiseMultiply(b.ConjugateTranspose()));
            Check(x[1.., ..^1], a.SubMatrix(1, m - 1, 0, n - 1));
            Check(x[1, ..][1..], a.SubMatrix(1, 1, 1, n - 1));
            Check(x.Real() - x.Imaginary(), a.Map(e => (Complex)(e.Real - e.Imaginary)));
            Check((x * y).Diagonal().AsDiagonal(), Matrix<Complex>.Build.DenseOfDiagonalVector((a * b).Diagonal()));
            Check(Expression.Block([z, y], [x, 0]), c.Append(b).Stack(a.Append(Matrix<Complex>.Build.Dense(m, m))));
            CheckScalar((x * y).Trace() + z.Trace(), (a * b).Trace() + c.Trace());
            CheckScalar(x.Sum(), a.RowSums().Sum());
            CheckScalar(x.Dot(y.T), (a.ConjugateTranspose() * b.Transpose()).Trace().Real);
            CheckScalar(x[0, ..].Dot(y[.., 0]), a.Row(0).ConjugateDotProduct(b.Column(0)).Real);
        },
        seed: "0000000000001",
        iter: 15,
        threads: 1);

    [Test]
    public void ConstantsComeFromSpansAndSparseElements()
    {
        using var solver = new Model().Solved(ModelForm.Auto, out _);
        var sum = Expression.Constant(2, 2, [1.0, 2, 3, 4]) + Expression.Sparse(2, 2, [(0, 1, 10), (0, 1, 20)]);

        Assert.That(solver.GetMatrix(sum + Expression.Identity(2)), Is.EqualTo(new double[,] { { 2, 32 }, { 3, 5 } }));
    }

    [Test]
    public void SharedSumsAreExpandedOnce()
    {
        var model = new Model();
        var x = model.Scalar();
        Expression doubled = x;
        for (int i = 0; i < 200; i++)
        {
            doubled += doubled;
        }

        Assert.That(doubled.Terms.Single().Coefficient.Scale, Is.EqualTo(Math.Pow(2, 200)));
    }

    [Test]
    public void LongChainsDoNotOverflowTheStack()
    {
        var model = new Model();
        var step = model.Parameter(Enumerable.Repeat(0.5, 50_000).ToArray());
        Expression sum = 0;
        Expression turned = new double[] { 1, 0 };
        Expression quarterTurn = new double[,] { { 0, -1 }, { 1, 0 } };
        for (int i = 0; i < step.Rows; i++)
        {
            sum = step[i] + sum;
            turned = quarterTurn * turned;
        }

        using var solver = model.Solved(ModelForm.Auto, out _);

        Assert.That(solver.GetVector(sum * turned), Is.EqualTo(new double[] { 25_000, 0 }));
    }
}
