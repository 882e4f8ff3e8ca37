using System.Text.Json;
using CsCheck;

namespace FastTsallis.Tests.Centering;

public class CenterEquationTests
{
    [Test]
    public void MatchesTheReferenceCenters([Range(0, 4)] int row)
    {
        using var json = JsonDocument.Parse(File.ReadAllText(CenterSample.PathOf("centres.json")));
        double Field(string name) => json.RootElement[row].GetProperty(name).GetDouble();
        var problem = CenterSample.Read(json.RootElement[row].GetProperty("file").GetString()!);
        using var solver = new SdpSolver(problem);

        var result = solver.Center(CenterTarget.Mu(Field("mu")), new TsallisBarrier(Field("q"), Field("eta")));

        var (change, derivative) = (new DataChange(problem), new Solution(problem));
        change.RightHandSide[1] = 1;
        solver.Differentiate(change, derivative);
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(result.PrimalObjective, Is.EqualTo(Field("objective")).Within(1e-6));
        Assert.That(result.Gap, Is.EqualTo(Field("gap")).Within(1e-3).Percent);
        Assert.That(solver.GetCenterSpectrum(0).SmallestEigenvalue, Is.EqualTo(Field("smallestEigenvalue")).Within(1e-3).Percent);
        Assert.That(solver.GetCenterSpectrum(0).LargestEigenvalue, Is.EqualTo(Field("largestEigenvalue")).Within(1e-3).Percent);
        Assert.That(Math.Sqrt(derivative.X(0).ToArray().Sum(x => x * x)), Is.EqualTo(Field("normOfDXdb2")).Within(2e-3).Percent);
    }

    [Test]
    public void EveryKindOfBlockMeetsItsEquation() => Gen.Select(Gen.Int[0, 100_000], Gen.Int[-5, 2], Gen.Bool).Sample(
        (seed, exponent, split) =>
        {
            var problem = CenterSample.Mixed(seed, split);
            AssertCenter(problem, Math.Pow(10, exponent), CenterSample.Barriers(seed, problem));
        },
        seed: "0000000000001",
        iter: 60,
        threads: 1);

    [Test]
    public void ALargeSparseBlockMeetsItsEquation([Values] BarrierSide side, [Values(1.5, 2)] double q)
    {
        const int n = 120;
        var random = new Random(3);
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize };
        builder.AddBlock(BlockKind.Psd, n);
        for (int i = 0; i < n; i++)
        {
            builder.AddConstraint(1, new MatrixEntry(0, i, i, 1));
            builder.AddObjectiveEntries(new(0, i, (i + 1) % n, random.NextDouble() - 0.5), new(0, i, (i + 17) % n, -0.25));
        }

        AssertCenter(builder.Build(), 1e-3, [new(new(q, 1)) { Side = side }]);
    }

    [Test]
    public void VariablesThatNoConstraintTouchesKeepTheirBarrier()
    {
        var builder = CenterSample.Builder(2, [new(BlockKind.Psd, 3)], 2);
        int idle = builder.AddBlock(BlockKind.Psd, 3);
        builder.AddObjectiveEntries(new(idle, 0, 0, 2), new(idle, 0, 1, 1), new(idle, 1, 1, 3), new(idle, 2, 2, 0.5));
        var problem = builder.Build();

        AssertCenter(problem, 0.01, CenterSample.Everywhere(problem, new(TsallisBarrier.Default)));
    }

    [Test]
    public void RelativeEtaMakesTheCenterIndependentOfUnits([Values] BarrierSide side)
    {
        var problem = CenterSample.Mixed(4);
        var barriers = CenterSample.Everywhere(problem, new(new(2, 0.5)) { Side = side, RelativeEta = true });
        using var solver = new SdpSolver(problem);
        solver.Center(CenterTarget.Mu(0.01), barriers);
        var center = solver.CopySolution();
        var absolute = Enumerable.Range(0, barriers.Length)
            .Select(block => new BlockBarrier(new(2, block == 2 ? 0 : solver.GetCenterSpectrum(block).Eta)) { Side = side })
            .ToArray();

        solver.SetRightHandSide([.. problem.RightHandSide.ToArray().Select(b => 1000 * b)]);
        solver.SetObjectiveValues([.. problem.Objective.ToArray().Select(entry => entry.Value / 100)]);
        var result = solver.Center(CenterTarget.Mu(0.1), barriers);

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(CenterOracle.Error(center, 0.01, absolute), Is.LessThan(1e-6));
        Assert.That(absolute[4].Barrier.Eta, Is.EqualTo(0.5 * CenterOracle.Eigenvalues(center, 4, side).Average()).Within(1e-6));
        double[] expected = [.. center.X(0).ToArray().Select(x => 1000 * x)];
        Assert.That(CenterSample.Distance([.. solver.CopySolution().X(0)], expected), Is.LessThan(1e-5));
    }

    private static void AssertCenter(SdpProblem problem, double mu, BlockBarrier[] barriers)
    {
        using var solver = new SdpSolver(problem);
        var result = solver.Center(CenterTarget.Mu(mu), barriers);
        var point = solver.CopySolution();
        var check = SolutionChecker.Check(problem, point, 1e-7);

        Assert.That((result.Status, result.Mu), Is.EqualTo((SolveStatus.Centered, mu)));
        Assert.That(CenterOracle.Error(point, mu, barriers), Is.LessThan(1e-6));
        Assert.That(CenterOracle.Infeasibility(problem, point), Is.LessThan(1e-7));
        Assert.That(result.PrimalObjective, Is.EqualTo(check.PrimalObjective).Within(1e-8).Percent);
        Assert.That(result.DualObjective, Is.EqualTo(check.DualObjective).Within(1e-8).Percent);
    }
}
