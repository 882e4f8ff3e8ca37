using FastTsallis.InteriorPoint;

namespace FastTsallis.Tests.Careful;

public class ShortfallTests
{
    [Test]
    public void NamesAMissingPrimalInterior() =>
        Assert.That(Solve(new HiddenFace(seed: 1).Problem, 1e-12).Message, Is.EqualTo(Shortfall.NoPrimalInterior));

    [Test]
    public void NamesAMissingDualInterior()
    {
        // min uᵀXu with vᵀXu = 1, for u = (1, 1) and v = (1, −1): the infimum 0 needs an infinite vᵀXv.
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Minimize };
        int block = builder.AddBlock(BlockKind.Psd, 2);
        builder.AddObjectiveBlock(block, [1, 1, 1, 1]);
        builder.AddConstraintBlock(builder.AddConstraint(1), block, [1, 0, 0, -1]);

        Assert.That(Solve(builder.Build(), 1e-12).Message, Is.EqualTo(Shortfall.NoDualInterior));
    }

    [Test]
    public void NamesAToleranceBeyondDoublePrecision()
    {
        var result = Solve(PlantedProblem.Generate(new PlantedOptions { Order = 8 }).Problem, 1e-18);

        Assert.That(result.Message, Is.EqualTo(Shortfall.LastDigits));
        Assert.That(result.Errors.Worst, Is.LessThan(1e-14));
    }

    [TestCase("s22_weakly_primal_infeasible.dat-s", SolveStatus.DualInfeasible)]
    [TestCase("s23_weakly_primal_infeasible_zero_c.dat-s", SolveStatus.DualInfeasible)]
    [TestCase("s24_weakly_dual_infeasible.dat-s", SolveStatus.PrimalInfeasible)]
    [TestCase("s26_duality_gap.dat-s", SolveStatus.Stalled)]
    public void AProblemWithNoAnswerStallsOrNamesItsInfeasibleSide(string file, SolveStatus allowed)
    {
        var result = Solve(SdpaFormat.Read(TestData.Case(file)), 1e-9);

        Assert.That(result.Status, Is.AnyOf(SolveStatus.Stalled, allowed));
    }

    private static SolveResult Solve(SdpProblem problem, double tolerance)
    {
        using var solver = new SdpSolver(problem, new SolverOptions { Tolerance = tolerance });
        return solver.Solve();
    }
}
