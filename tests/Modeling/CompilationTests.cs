using FastTsallis.Modeling;
using static FastTsallis.Tests.Modeling.Models;

namespace FastTsallis.Tests.Modeling;

/// <summary>The size of the compiled problem, and the work of building it.</summary>
public class CompilationTests
{
    [Test]
    public void LyapunovHasOneRowForEachUnknown([Values] bool declaredSemidefinite)
    {
        Expression a = new Random(1).Uniform(20, 20);
        var model = new Model();
        var p = declaredSemidefinite ? model.Psd(20) : model.Symmetric(20);
        model.Add(p >> 1);
        model.Add(a.T * p + p * a << -1);
        model.Minimize(p.Trace());

        AssertSize(model, ModelForm.Dual, rows: 210);
    }

    [Test]
    public void MaxCutHasOneRowForEachNode([Values] bool declaredSemidefinite)
    {
        var model = new Model();
        var x = declaredSemidefinite ? model.Psd(30) : model.Symmetric(30);
        model.Add(x.Diagonal() == 1);
        model.Add(declaredSemidefinite ? x.Domain : x >> 0);
        model.Maximize(x.Dot(new Random(1).Symmetric(30)));

        AssertSize(model, ModelForm.Primal, rows: 30);
    }

    [Test]
    public void NearestCorrelationHasOneRowForEachPairAndOneForTheNorm()
    {
        var model = new Model();
        var x = model.Psd(12);
        model.Add(x.Diagonal() == 1);
        model.Minimize((x - model.SymmetricParameter(new Random(1).Symmetric(12))).FrobeniusNorm());

        AssertSize(model, ModelForm.Dual, rows: 12 * 11 / 2 + 1);
    }

    [TestCase(1, ModelForm.Primal, 12)]
    [TestCase(9, ModelForm.Dual, 22)]
    public void ThetaTakesTheFormThatSuitsItsGraph(int band, ModelForm form, int rows)
    {
        var model = new Model();
        var x = model.Psd(12);
        model.Add(x.Trace() == 1);
        foreach (var (i, j) in Enumerable.Range(0, 144).Select(k => (k / 12, k % 12)).Where(pair => pair.Item2 > pair.Item1))
        {
            if (j - i <= band && j - i != 4)
            {
                model.Add(x[i, j] == 0);
            }
        }

        model.Maximize(x.Sum());

        AssertSize(model, form, rows);
    }

    [Test]
    public void MatrixCompletionHasOneRowForEachObservationAndOneForTheBound()
    {
        var model = new Model();
        var m = model.Matrix(10, 10);
        model.Add((m[..3, ..] - new Random(1).Uniform(3, 10)).FrobeniusNorm() <= 0.1);
        model.Minimize(m.NuclearNorm());

        AssertSize(model, ModelForm.Primal, rows: 31);
    }

    [Test]
    public void BasisPursuitHasOneRowForEachEquation()
    {
        var model = new Model();
        var x = model.Vector(40);
        model.Add(new Random(1).Uniform(15, 40) * x == 1);
        model.Minimize(x.Norm1());

        AssertSize(model, ModelForm.Primal, rows: 15);
    }

    [TestCase("scalar sum")]
    [TestCase("sparse matrix sum")]
    [TestCase("constraints")]
    public void BuildingAllocatesInProportionToTheNonzeros(string kind)
    {
        long Cost(int n) => AllocatedBy(() => _ = new CompiledModel(Build(kind, n), ModelForm.Auto));

        Assert.That((double)Cost(8192) / Cost(1024), Is.InRange(4, 10));
    }

    [Test]
    public void TraceOfAProductSkipsTheRestOfTheProduct()
    {
        static long Cost(int n) => AllocatedBy(() => (new Random(1).Symmetric(n) * new Model().Psd(n)).Trace());

        Assert.That((double)Cost(128) / Cost(32), Is.InRange(8, 20));
    }

    private static Model Build(string kind, int n)
    {
        var model = new Model();
        var x = model.Vector(n);
        Expression sum = 0;
        for (int i = 0; i < n; i++)
        {
            sum = kind == "sparse matrix sum"
                ? sum + x[i] * Expression.Sparse(16, 16, [(i % 16, i % 16, i + 1)])
                : (i + 1) * x[i] + 0.999 * sum;
            if (kind == "constraints")
            {
                model.Add(x[i] - x[(i + 1) % n] <= 1);
            }
        }

        model.Add(sum >> 0);
        return model;
    }

    private static void AssertSize(Model model, ModelForm form, int rows)
    {
        var compiled = new CompiledModel(model, ModelForm.Auto);
        var problem = compiled.Data.Problem;

        Assert.That((compiled.Form, problem.ConstraintCount), Is.EqualTo((form, rows)));
        Assert.That(problem.Blocks.ToArray().Select(block => block.Kind), Has.None.EqualTo(BlockKind.Free));
    }
}
