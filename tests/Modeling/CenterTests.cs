using FastTsallis.Modeling;
using static FastTsallis.Tests.Modeling.Models;

namespace FastTsallis.Tests.Modeling;

/// <summary>
/// A model's centre is its own: the same in both forms, with the Tsallis barrier on the declared matrices alone.
/// </summary>
public class CenterTests
{
    private static readonly TsallisBarrier Barrier = new(q: 2, eta: 1);
    private static readonly ModelForm[] Forms = [ModelForm.Primal, ModelForm.Dual];
    private static readonly double[,] Indefinite = { { 1, 0.9, 0.7 }, { 0.9, 1, -0.4 }, { 0.7, -0.4, 1 } };

    [Test]
    public void BothFormsHaveTheSameCenter([Range(1, 10)] int seed)
    {
        var random = new RandomModel(seed, new Random(seed).Uniform(3, 3));
        random.Model.Add(random.Variables[2].Norm2() + random.Variables[3].SumSquares() <= 8);

        var centers = Array.ConvertAll(Forms, form =>
        {
            using var solver = random.Model.Compile(form: form);
            Assert.That(solver.Center(CenterTarget.Mu(0.1), Barrier).Status, Is.EqualTo(SolveStatus.Centered));
            return solver.GetVector(random.Everything);
        });

        Assert.That(centers[0], Is.EqualTo(centers[1]).Within(1e-5));
    }

    [Test]
    public void DeclaredMatricesTakeTheTsallisBarrierAndSlacksTheLogarithm([ValueSource(nameof(Forms))] ModelForm form)
    {
        var model = new Model();
        var x = model.Psd(3);
        var ceiling = model.Add(x << 4);
        var floor = model.Add(x[0, 1] >= -1);
        var own = model.Add(x[1, 2] <= 1);
        model.Minimize(x.Dot(Indefinite));
        using var solver = model.Compile(form: form);
        solver.SlackWeight = 0.5;
        solver.SetBarrier(own, new BlockBarrier(Barrier) { Weight = 3 });

        solver.Center(CenterTarget.Mu(0.2), Barrier);

        // Each dual is −μ times the gradient of its barrier.
        var inverse = solver.GetMatrix(x).AsMatrix().Inverse();
        double room = solver.GetValue(1 - x[1, 2]);
        AssertClose(solver.GetMatrix(x.Domain.Dual), 0.2 * (inverse + inverse * inverse), 1e-5);
        AssertClose(
            solver.GetMatrix(ceiling.Dual), 0.1 * solver.GetMatrix(4 * Expression.Identity(3) - x).AsMatrix().Inverse(), 1e-5);
        Assert.That(solver.GetValue(floor.Dual), Is.EqualTo(0.1 / solver.GetValue(x[0, 1] + 1)).Within(1e-5));
        Assert.That(solver.GetValue(own.Dual), Is.EqualTo(0.6 * (1 / room + 1 / (room * room))).Within(1e-5));
    }

    [Test]
    public void WithoutSemidefiniteVariablesTheMatrixInequalitiesTakeIt([ValueSource(nameof(Forms))] ModelForm form)
    {
        var model = new Model();
        var t = model.Scalar();
        model.Add(t * Expression.Identity(2) >> 1);
        model.Minimize(t);
        using var solver = model.Compile(form: form);

        solver.Center(CenterTarget.Mu(0.25), Barrier);

        // With s = t − 1, the centre has 2μ(1/s + 1/s²) = 1.
        Assert.That(solver.GetValue(t), Is.EqualTo(2).Within(1e-6));
    }

    [Test]
    public void ObjectiveLossIsThatOfTheNormItself([ValueSource(nameof(Forms))] ModelForm form)
    {
        var (model, x, data) = NearestCorrelation();
        using var solver = model.Solved(form, out double optimum);

        var result = solver.Center(CenterTarget.ObjectiveLoss(0.3), Barrier);

        double distance = (solver.GetMatrix(x).AsMatrix() - Indefinite.AsMatrix()).FrobeniusNorm();
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(distance - optimum, Is.EqualTo(0.3).Within(1e-3));
        Assert.That(result.PrimalObjective, Is.EqualTo(distance).Within(1e-12));
        Assert.That(solver.GetMatrix(data), Is.EqualTo(Indefinite));
    }

    [Test]
    public void BlockTargetsReadTheDeclaredMatrix([ValueSource(nameof(Forms))] ModelForm form)
    {
        var (model, x, _) = NearestCorrelation();
        using var solver = model.Compile(form: form);

        solver.Center(CenterTarget.SmallestEigenvalue(solver.BlockOf(x.Domain), 0.1));

        Assert.That(solver.GetValue(x.MinEigenvalue()), Is.EqualTo(0.1).Within(1e-3));
    }

    [Test]
    public void WarmCentersAgreeWithColdOnesAndAllocateNothing([ValueSource(nameof(Forms))] ModelForm form)
    {
        var (model, x, data) = NearestCorrelation();
        var target = CenterTarget.ObjectiveLoss(0.2);
        var moved = (0.99 * Indefinite.AsMatrix()).ToArray();
        using var solver = model.Compile(form: form);
        solver.Center(target, Barrier);
        solver.CenterWarm(target, Barrier);
        var start = solver.CopySolution();

        long bytes = AllocatedBy(() =>
        {
            solver.Set(data, moved);
            solver.CenterWarm(target, Barrier);
        });

        var warm = solver.GetMatrix(x).AsMatrix();
        Assert.That(bytes, Is.Zero);
        solver.CenterFrom(start, target, Barrier);
        AssertClose(solver.GetMatrix(x), warm, 1e-3);
        solver.Center(target, Barrier);
        AssertClose(solver.GetMatrix(x), warm, 1e-3);
    }

    [Test]
    public void NoCenterBlamesTheSameSideInBothForms()
    {
        var model = new Model();
        var x = model.Psd(2);
        model.Add(x[0, 0] == 0);
        model.Minimize(x.Trace());

        var results = Array.ConvertAll(Forms, form =>
        {
            using var solver = model.Compile(form: form);
            return solver.Center(CenterTarget.Mu(1));
        });

        Assert.That(results.Select(result => result.Status), Is.All.EqualTo(SolveStatus.NoCenter));
        Assert.That(results.Select(result => result.Message), Is.All.Contains("feasible X"));
    }

    private static (Model Model, Variable X, Parameter Data) NearestCorrelation()
    {
        var model = new Model();
        var x = model.Psd(3);
        var data = model.SymmetricParameter(Indefinite);
        model.Add(x.Diagonal() == 1);
        model.Minimize((x - data).FrobeniusNorm());
        return (model, x, data);
    }
}
