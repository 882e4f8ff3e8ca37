using System.Numerics;
using FastTsallis.Modeling;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.Modeling;

public class RandomModelTests
{
    [Test]
    public void BothFormsMeetTheOptimalityConditionsAndAgree([Range(1, 25)] int seed)
    {
        var random = new RandomModel(seed, new Random(seed).Uniform(3, 3));

        using var primal = random.Model.Solved(ModelForm.Primal, out double primalValue);
        using var dual = random.Model.Solved(ModelForm.Dual, out double dualValue);

        Assert.That(primalValue, Is.EqualTo(dualValue).Within(2e-5));
        AssertOptimal(random, primal, primalValue);
        AssertOptimal(random, dual, dualValue);
    }

    /// <summary>
    /// With feasibility, a Lagrangian that is the optimal value at every point proves both the point and the duals.
    /// </summary>
    private static void AssertOptimal(RandomModel random, ModelSolver solver, double value)
    {
        var lagrangian = random.Objective;
        foreach (var (constraint, body, isEquality) in random.Constraints)
        {
            var multiplier = solver.GetComplexMatrix(constraint.Dual);
            var slack = solver.GetComplexMatrix(body).AsMatrix();
            lagrangian -= (isEquality ? 1 : random.Sign) * body.Dot(multiplier);
            Assert.That(isEquality ? -slack.FrobeniusNorm() : Lowest(constraint, slack), Is.GreaterThan(-1e-5));
            Assert.That(isEquality ? 0 : Lowest(constraint, multiplier.AsMatrix()), Is.GreaterThan(-1e-5));
        }

        var slopes = lagrangian.Terms.Where(term => term.Symbol is not null).Select(term => term.Coefficient)
            .Select(slope => new Expression(Shape.Scalar, random.Model, [new Term(default, slope)]));
        Assert.That(slopes.Select(solver.GetValue), Is.All.Zero.Within(1e-5));
        Assert.That(solver.GetValue(lagrangian), Is.EqualTo(value).Within(1e-4));
        Assert.That(solver.GetValue(random.Objective), Is.EqualTo(value).Within(1e-9));
    }

    private static double Lowest(Constraint constraint, Matrix<Complex> values) =>
        (constraint.IsMatrixInequality ? values.Evd().EigenValues.Enumerate() : values.Enumerate()).Min(z => z.Real);
}
