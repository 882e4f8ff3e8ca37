using FastTsallis.Modeling;
using static FastTsallis.Tests.Modeling.Models;

namespace FastTsallis.Tests.Modeling;

[TestFixture(ModelForm.Primal)]
[TestFixture(ModelForm.Dual)]
public class SensitivityTests(ModelForm form)
{
    private static readonly CenterTarget Target = CenterTarget.Mu(0.3);
    private static readonly SolverOptions Tight = new() { Tolerance = 1e-9 };

    [Test]
    public void DerivativesOfValuesAndDualsMatchDifferences([Range(1, 6)] int seed)
    {
        const double step = 1e-4;
        var generator = new Random(seed);
        var (data, direction) = (generator.Uniform(3, 3).AsMatrix(), generator.Uniform(3, 3).AsMatrix());
        var random = new RandomModel(seed, data.ToArray());
        var everything = Expression.Block([random.Everything], [random.Objective]);
        using var solver = random.Model.Compile(Tight, form);
        double[] At(double distance)
        {
            solver.Set(random.Parameter, (data + distance * direction).ToArray());
            Assert.That(solver.Center(Target).Status, Is.EqualTo(SolveStatus.Centered));
            return solver.GetVector(everything);
        }

        double[] differences = [.. At(step).Zip(At(-step), (ahead, behind) => (ahead - behind) / (2 * step))];
        double[] derivative = At(0);
        solver.Differentiate(everything, random.Parameter, direction.ToRowMajorArray(), derivative);

        Assert.That(derivative, Is.EqualTo(differences).Within(2e-4));
    }

    [Test]
    public void AdjointIsTheTransposeOfTheDerivative([Range(1, 6)] int seed)
    {
        var generator = new Random(seed);
        var random = new RandomModel(seed, generator.Uniform(3, 3));
        var shift = random.Model.HermitianParameter(generator.Hermitian(2));
        random.Model.Add(random.Variables[1] + 0.1 * shift >> 0);
        var everything = Expression.Block([random.Everything], [random.Objective]);
        double[] weights = [.. generator.Uniform(everything.Rows, 1).Cast<double>()];
        using var solver = random.Model.Compile(Tight, form);
        solver.Center(Target);

        (Parameter, double[])[] moves =
            [(random.Parameter, [.. generator.Uniform(9, 1).Cast<double>()]), (shift, [1, 0, 2, 3, 2, -3, 4, 0])];
        foreach (var (parameter, direction) in moves)
        {
            double[] derivative = new double[weights.Length];
            double[] gradient = new double[direction.Length];
            void Both()
            {
                solver.Differentiate(everything, parameter, direction, derivative);
                solver.DifferentiateAdjoint(everything, parameter, weights, gradient);
            }

            Both();

            Assert.That(AllocatedBy(Both), Is.Zero);
            Assert.That(Dot(gradient, direction), Is.EqualTo(Dot(weights, derivative)).Within(1e-6).And.Not.Zero);
        }
    }

    [Test]
    public void AfterReserveEvenTheFirstCenterAndDerivativeAllocateNothing()
    {
        var random = new RandomModel(3, new Random(3).Uniform(3, 3));
        double[] direction = [1, 2, 3, 4, 5, 6, 7, 8, 9], derivative = new double[9];
        long FirstUse()
        {
            using var solver = random.Model.Compile(form: form);
            solver.Reserve();
            return AllocatedBy(() =>
            {
                solver.Center(CenterTarget.ObjectiveLoss(0.5));
                solver.Differentiate(random.Variables[0], random.Parameter, direction, derivative);
            });
        }

        // The runtime allocates a little when it first runs the code.
        FirstUse();

        Assert.That(FirstUse(), Is.Zero);
    }

    [Test]
    public void DerivativesNeedACenterAndASmoothExpression()
    {
        var model = new Model();
        var cost = model.Parameter(2);
        var x = model.Nonnegative(1);
        model.Minimize(cost * x);
        using var solver = model.Solved(form, out _);
        double[] rate = [0];

        Assert.That(
            () => solver.Differentiate(x, cost, [1], rate), Throws.InvalidOperationException.With.Message.Contains("Center"));
        solver.Center(Target);
        Assert.That(
            () => solver.Differentiate(x.Norm1(), cost, [1], rate), Throws.ArgumentException.With.Message.Contains("Norm1"));
        solver.Differentiate(x, cost, [1], rate);
        Assert.That(rate[0], Is.EqualTo(-0.3 / 4).Within(1e-6), "x = μ / cost");
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
