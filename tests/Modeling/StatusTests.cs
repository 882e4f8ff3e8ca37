using FastTsallis.Modeling;

namespace FastTsallis.Tests.Modeling;

/// <summary>Statuses, bounds and certificates are the model's own in either form.</summary>
[TestFixture(ModelForm.Primal)]
[TestFixture(ModelForm.Dual)]
public class StatusTests(ModelForm form)
{
    [Test]
    public void InfeasibleModelHasACertificateInItsDuals([Values] bool maximize)
    {
        var model = new Model();
        var x = model.Psd(2);
        var trace = model.Add(x.Trace() <= 1);
        var corner = model.Add(x[0, 1] >= 2);
        (maximize ? model.Maximize : (Action<Expression>)model.Minimize)(x[0, 0]);
        using var solver = model.Compile(form: form);

        Assert.That(solver.Solve().Status, Is.EqualTo(SolveStatus.PrimalInfeasible));
        var (a, b) = (solver.GetValue(trace.Dual), solver.GetValue(corner.Dual));
        Assert.That(2 * b - a, Is.EqualTo(1).Within(1e-6));
        Assert.That(solver.GetMatrix(x.Domain.Dual), Is.EqualTo(new[,] { { a, -b / 2 }, { -b / 2, a } }).Within(1e-6));
        Assert.That(solver.GetValue(x.Trace()), Is.NaN);
    }

    [Test]
    public void UnboundedModelHasARayInItsVariables()
    {
        var model = new Model();
        var x = model.Psd(2);
        var corner = model.Add(x[0, 0] - x[1, 1] == 5);
        model.Maximize(x[0, 1] + 3);
        using var solver = model.Compile(form: form);

        Assert.That(solver.Solve().Status, Is.EqualTo(SolveStatus.DualInfeasible));
        Assert.That(solver.GetValue(x[0, 1]), Is.EqualTo(1).Within(1e-6));
        Assert.That(solver.GetValue(x[0, 0] - x[1, 1]), Is.Zero.Within(1e-6));
        Assert.That(solver.GetValue(corner.Dual), Is.NaN);
    }

    [TestCase(1, SolveStatus.Optimal)]
    [TestCase(2, SolveStatus.PrimalInfeasible)]
    public void RepeatedEqualitiesMustAgree(double second, SolveStatus status)
    {
        var model = new Model();
        var x = model.Scalar();
        model.Add(x == 1);
        model.Add(x == second);
        using var solver = model.Compile(form: form);

        Assert.That(solver.Solve().Status, Is.EqualTo(status));
    }

    [TestCase(1, SolveStatus.Optimal)]
    [TestCase(0, SolveStatus.Optimal)]
    [TestCase(-1, SolveStatus.PrimalInfeasible)]
    public void ConstantInequalityIsJudged(double constant, SolveStatus status)
    {
        var model = new Model();
        var x = model.Nonnegative(1);
        model.Add(x - x + constant >= 0);
        model.Minimize(x);
        using var solver = model.Compile(form: form);

        Assert.That(solver.Solve().Status, Is.EqualTo(status));
    }

    [Test]
    public void UnconstrainedVariableIsUnboundedOnlyInTheObjective([Values] bool inObjective)
    {
        var model = new Model();
        var x = model.Vector(2);
        model.Add(x[0] >= 1);
        model.Minimize(inObjective ? x.Sum() : x[0]);
        using var solver = model.Compile(form: form);

        Assert.That(solver.Solve().Status, Is.EqualTo(inObjective ? SolveStatus.DualInfeasible : SolveStatus.Optimal));
    }

    [Test]
    public void PrimalObjectiveIsThatOfTheValuesAtAnyIterate()
    {
        var model = new Model();
        var x = model.Psd(3);
        var objective = x.Dot(new Random(1).Symmetric(3)) + 2;
        model.Add(x.Trace() == 1);
        model.Maximize(objective);
        using var solver = model.Compile(new SolverOptions { MaxIterations = 2 }, form);

        var result = solver.Solve();

        Assert.That(result.Status, Is.EqualTo(SolveStatus.IterationLimit));
        Assert.That(result.PrimalObjective, Is.EqualTo(solver.GetValue(objective)).Within(1e-10));
        Assert.That(result.DualObjective, Is.Not.EqualTo(result.PrimalObjective).Within(1e-6));
    }
}
