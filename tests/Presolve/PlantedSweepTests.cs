using FastTsallis.Tests.Solving;

namespace FastTsallis.Tests.Presolve;

public class PlantedSweepTests
{
    /// <summary>Dependent rows, shuffled rows, and rows and blocks rescaled by up to 1e4 either way.</summary>
    [TestCase(1000, false)]
    [TestCase(300, true)]
    public void DisguisedProblemsReachTheirPlantedOptimum(int count, bool everyKind)
    {
        List<string> missed = [], wrong = [];
        for (int seed = 0; seed < count; seed++)
        {
            var planted = RandomConic.Mixed(seed, everyKind ? Examples.EveryKind : [BlockKind.Psd, BlockKind.Nonnegative]);
            using var solver = new SdpSolver(planted.WithDependentRows(seed % 5).Rescaled(1e4).Build());
            var result = solver.Solve();
            bool right = Math.Abs(result.PrimalObjective - planted.Optimum) <= 1e-5 * (1 + Math.Abs(planted.Optimum));
            if (!right || result.Status is not (SolveStatus.Optimal or SolveStatus.NearOptimal))
            {
                bool claims = result.Status is SolveStatus.Optimal or SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible;
                (claims ? wrong : missed).Add($"seed {seed}: {result.Status} at {result.PrimalObjective}, not {planted.Optimum}");
            }
        }

        TestContext.Out.WriteLine($"{count - missed.Count - wrong.Count} of {count} reached the optimum.");
        Assert.That(wrong, Is.Empty);
        Assert.That(missed, Has.Count.AtMost(count / 100), string.Join('\n', missed));
    }
}
