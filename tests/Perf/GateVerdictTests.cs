using FastTsallis.Gate;

namespace FastTsallis.Tests.Perf;

public class GateVerdictTests
{
    private static readonly Sample Solved = new(1e-3, 0, 10, "Optimal");

    // From the binomial distribution: the largest rank k with P(fewer than k heads) at most 1%.
    [TestCase(7, 1)]
    [TestCase(10, 1)]
    [TestCase(11, 2)]
    [TestCase(14, 3)]
    [TestCase(20, 5)]
    public void TheIntervalIsTheSignTests(int count, int rank) =>
        Assert.That(
            RatioEstimate.Of(Enumerable.Range(1, count).Reverse().Select(i => (double)i)),
            Is.EqualTo(new RatioEstimate((count + 1) / 2.0, rank, count + 1 - rank)));

    [Test]
    public void SixRoundsSettleNothing() => Assert.That(RatioEstimate.Of(Enumerable.Repeat(2.0, 6)).IsSettled(1.05), Is.False);

    [TestCase(1.00, 0.03, "Same")]
    [TestCase(1.04, 0.001, "Same")]
    [TestCase(1.15, 0.03, "Slower")]
    [TestCase(1.15, 0.30, "Inconclusive")]
    [TestCase(0.80, 0.03, "Faster")]
    public void ASlowdownMustExceedTheToleranceAndTheNoise(double median, double spread, string expected)
    {
        double[] ratios = [.. Enumerable.Range(-3, 7).Select(i => median + spread * i / 3)];
        CaseResult result = CaseResult.Judge("case", Solved, Solved, ratios, 0.05);
        Assert.That($"{result.Verdict}", Is.EqualTo(expected));
        Assert.That(result.Failed, Is.EqualTo(expected == "Slower"));
    }

    [TestCase("Optimal", "Optimal", 11, 0, "MoreIterations", true)]
    [TestCase("Optimal", "Optimal", 10, 1, "Allocates", true)]
    [TestCase("Optimal", "NearOptimal", 5, 0, "WorseStatus", true)]
    [TestCase("Optimal", "PrimalInfeasible", 5, 0, "WorseStatus", true)]
    [TestCase("Stalled", "Optimal", 20, 0, "BetterStatus", false)]
    [TestCase("IterationLimit", "Stalled", 9, 0, "Faster", false)]
    public void SpeedExcusesNothingElse(string before, string after, int iterations, int bytes, string expected, bool fails)
    {
        var candidate = new Sample(5e-4, bytes, iterations, after);
        CaseResult result =
            CaseResult.Judge("case", Solved with { Status = before }, candidate, [.. Enumerable.Repeat(0.5, 7)], 0.05);
        Assert.That(($"{result.Verdict}", result.Failed), Is.EqualTo((expected, fails)));
    }

    [Test]
    public void TheRaceSeesThroughANoisyMachine([Values(1, 1.15)] double slowdown)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var machine = new NoisyMachine(new Random(seed));
            var race = new Race([new("case", "", 1)], 0.05, isBaseline => machine.Start(isBaseline ? 1 : slowdown));
            Assert.That(race.Run(_ => { }, CancellationToken.None)[0].Failed, Is.EqualTo(slowdown > 1), $"seed {seed}");
        }
    }

    /// <summary>
    /// Its speed wanders by a factor of two, a fifth of the turns are interrupted, and each process has a bias.
    /// </summary>
    private sealed class NoisyMachine(Random random)
    {
        private int turns;

        public FakeProbe Start(double cost)
        {
            double bias = 1 + 0.08 * (random.NextDouble() - 0.5);
            return new FakeProbe(() =>
            {
                lock (random)
                {
                    double interruption = random.Next(5) == 0 ? 1 + 5 * random.NextDouble() : 1;
                    return 1e-3 * cost * bias * (1.5 + 0.5 * Math.Sin(turns++ / 20.0)) * interruption;
                }
            });
        }
    }

    private sealed class FakeProbe(Func<double> seconds) : IProbe
    {
        public Sample Measure(int caseIndex, int repeats) => Solved with { Seconds = seconds() };

        public void Pin(int processor)
        {
        }

        public void Dispose()
        {
        }
    }
}
