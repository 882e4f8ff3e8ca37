using System.Numerics;
using FastTsallis.Modeling;
using static FastTsallis.Tests.Modeling.Models;

namespace FastTsallis.Tests.Modeling;

[TestFixture(ModelForm.Primal)]
[TestFixture(ModelForm.Dual)]
public class ParameterTests(ModelForm form)
{
    [Test]
    public void UpdatedSolverAgreesWithAModelOfConstants([Range(1, 8)] int seed)
    {
        // Starting from zeros shows that the pattern does not depend on the first values.
        var data = new Random(seed).Uniform(3, 3);
        var random = new RandomModel(seed, new double[3, 3]);
        using var solver = random.Model.Solved(form, out _);
        using var fresh = new RandomModel(seed, data, asParameter: false).Model.Solved(form, out double expected);
        var start = solver.CopySolution();

        solver.Set(random.Parameter, data);

        foreach (var result in new[] { solver.SolveWarm(), solver.Solve(), solver.SolveFrom(start) })
        {
            Assert.That(result.Status, Is.EqualTo(SolveStatus.Optimal));
            Assert.That(result.PrimalObjective, Is.EqualTo(expected).Within(2e-5));
        }

        Assert.That(solver.GetValue(random.Objective), Is.EqualTo(expected).Within(2e-5));
    }

    [Test]
    public void SettingSolvingAndReadingAllocateNothing()
    {
        var generator = new Random(2);
        var random = new RandomModel(2, generator.Uniform(3, 3));
        var (x, h) = (random.Variables[0], random.Variables[1]);
        var reading =
            (random.Parameter * x * random.Parameter).NuclearNorm() + random.Constraints[^1].Constraint.Dual.Real().Sum();
        double[][,] inputs = [generator.Uniform(3, 3), generator.Uniform(3, 3), generator.Uniform(3, 3)];
        var (real, complex) = (new double[3, 3], new Complex[4]);
        using var solver = random.Model.Compile(form: form);
        solver.Reserve();
        int optimal = 0;
        void Step(double[,] input)
        {
            solver.Set(random.Parameter, input);
            optimal += solver.Solve().Status == SolveStatus.Optimal ? 1 : 0;
            optimal += solver.SolveWarm().Status == SolveStatus.Optimal ? 1 : 0;
            solver.CopyValue(x, real);
            solver.CopyValue(h, complex);
            solver.GetValue(reading);
        }

        Step(inputs[0]);

        Assert.That(AllocatedBy(() => Step(inputs[1])) + AllocatedBy(() => Step(inputs[2])), Is.Zero);
        Assert.That(optimal, Is.EqualTo(6));
    }

    [Test]
    public void HermitianParameterMovesTheLargestEigenvalue()
    {
        var model = new Model();
        var observable = model.HermitianParameter(new Complex[2, 2]);
        var t = model.Scalar();
        model.Add(observable << t);
        model.Minimize(t);
        using var solver = model.Compile(form: form);

        solver.Set(observable, new Complex[,] { { 1, new(3, 4) }, { new(3, -4), 1 } });

        Assert.That(solver.Solve().PrimalObjective, Is.EqualTo(6).Within(1e-5));
    }

    [Test]
    public void RefusedValuesChangeNothing()
    {
        var model = new Model();
        var floor = model.SymmetricParameter(new double[,] { { 1, 0 }, { 0, 2 } });
        var x = model.Symmetric(2);
        model.Add(x >> floor);
        model.Minimize(x.Trace());
        using var solver = model.Compile(form: form);

        Assert.That(() => solver.Set(floor, [5, 1, 0, 5]), Throws.ArgumentException.With.Message.Contains("symmetric"));
        Assert.That(() => solver.Set(floor, [5, 0, 0, double.NaN]), Throws.ArgumentException.With.Message.Contains("not finite"));
        Assert.That(
            () => solver.Set(floor, new double[4, 1]), Throws.ArgumentException.With.Message.Contains("4×1, but it must be 2×2"));
        Assert.That(solver.Solve().PrimalObjective, Is.EqualTo(3).Within(1e-5));
    }

    [Test]
    public void NegativeWeightOnANormIsRefusedUntilItIsMended()
    {
        var model = new Model();
        var weight = model.Parameter(1);
        var x = model.Nonnegative(1);
        model.Minimize(2 * x + weight * (x - 1).Norm1());
        using var solver = model.Solved(form, out _);

        solver.Set(weight, -1);

        Assert.That(() => solver.Solve(), Throws.InvalidOperationException.With.Message.Contains("Norm1 is convex"));
        Assert.That(solver.GetValue(weight), Is.EqualTo(1), "values stay those of the last solve");
        solver.Set(weight, 3);
        Assert.That(solver.Solve().PrimalObjective, Is.EqualTo(2).Within(1e-5));
    }

    [Test]
    public void SolversOfOneModelRunAtOnceWithTheirOwnValues()
    {
        var model = new Model();
        var radius = model.Parameter(1);
        var x = model.Vector(4);
        var total = x.Sum();
        model.Add(x.Norm2() <= radius);
        model.Maximize(total);
        double[] totals = new double[8];

        Parallel.For(0, totals.Length, i =>
        {
            using var solver = model.Compile(form: form);
            solver.Set(radius, i + 1);
            solver.Solve();
            totals[i] = solver.GetValue(total);
        });

        Assert.That(totals, Is.EqualTo(Enumerable.Range(1, 8).Select(i => 2.0 * i)).Within(1e-5));
    }
}
