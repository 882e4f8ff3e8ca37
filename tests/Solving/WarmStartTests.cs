using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Solving;

public class WarmStartTests
{
    [Test]
    public void AfterASmallChangeAWarmSolveIsShorterAndAgrees()
    {
        List<double> ratios = [];
        for (int seed = 0; seed < 41; seed++)
        {
            var (problem, random) = (RandomConic.Mixed(seed, EveryKind).Build(), new Random(seed));
            using var solver = new SdpSolver(problem);
            solver.Solve();
            solver.SetRightHandSide(
                [.. problem.RightHandSide.ToArray().Select(value => value * (0.99 + 0.02 * random.NextDouble()))]);
            solver.SetObjectiveValues(
                [.. problem.Objective.ToArray().Select(entry => entry.Value * (0.99 + 0.02 * random.NextDouble()))]);
            var (warm, cold) = (solver.SolveWarm(), solver.Solve());
            Assert.That(warm.Status, Is.EqualTo(cold.Status));
            if (cold.Status == SolveStatus.Optimal)
            {
                AssertClose(warm.PrimalObjective, cold.PrimalObjective);
                ratios.Add((double)warm.Iterations / cold.Iterations);
            }
        }

        Assert.That(ratios.Order().ElementAt(ratios.Count / 2), Is.LessThanOrEqualTo(0.6));
    }

    [Test]
    public void AnotherSolversAnswerNeedsHardlyAStep([Range(0, 9)] int seed)
    {
        var problem = RandomConic.Mixed(seed, EveryKind).Build();
        using SdpSolver first = new(problem), second = new(problem);
        first.Solve();
        Assert.That(Checked(problem, second, second.SolveFrom(first.CopySolution())).Iterations, Is.LessThan(4));
    }

    [Test]
    public void AUselessStartStillGivesTheOptimum([Values(0, -1e9, 1e150)] double value)
    {
        var planted = RandomConic.Mixed(3, EveryKind).WithDependentRows(2);
        var problem = planted.Build();
        var start = new Solution(problem);
        start.X(0).Fill(value);
        start.S(0).Fill(value);
        using var solver = new SdpSolver(problem);
        AssertClose(Checked(problem, solver, solver.SolveFrom(start)).PrimalObjective, planted.Optimum);
    }

    [Test]
    public void AWarmSolveWithNoLastAnswerIsCold()
    {
        using var solver = new SdpSolver(CycleCut(7).Build());
        Assert.That(solver.SolveWarm().Iterations, Is.EqualTo(solver.Solve().Iterations));
    }
}
