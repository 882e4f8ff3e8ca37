namespace FastTsallis.Gate;

/// <summary>
/// Times two revisions in turns. A process keeps its luck with code and memory layout for life, so each round starts a new pair
/// and yields one ratio a case. A case leaves the race when its ratios lie clearly on one side of the tolerance.
/// </summary>
internal sealed class Race(IReadOnlyList<GateCase> cases, double tolerance, Func<bool, IProbe> startProbe)
{
    public const int MostRounds = 20;

    // Short turns, so that both sides of a pair meet the same state of the machine.
    private const double SecondsPerTurn = 0.002;
    private const double SecondsPerRound = 0.1;
    private const int MostPairs = 24;

    public IReadOnlyList<CaseResult> Run(Action<string> progress, CancellationToken interrupt)
    {
        List<Round>[] rounds = [.. cases.Select(_ => new List<Round>())];
        int[] open = [.. Enumerable.Range(0, cases.Count)];
        for (int round = 0; round < MostRounds && open.Length > 0; round++)
        {
            progress($"Round {round + 1}: {open.Length} of {cases.Count} cases.");
            using IProbe baseline = startProbe(true), candidate = startProbe(false);

            // The first solve sets up, compiles and may reserve memory, so it does not count.
            Task Warm(IProbe probe) => Task.Run(() => Array.ForEach(open, index => probe.Measure(index, 1)), interrupt);
            Task.WhenAll(Warm(baseline), Warm(candidate)).WaitAsync(interrupt).GetAwaiter().GetResult();
            baseline.Pin(round);
            candidate.Pin(round);
            foreach (int index in open)
            {
                interrupt.ThrowIfCancellationRequested();
                rounds[index].Add(TakeTurns(baseline, candidate, index));
            }

            open = [.. open.Where(index => !RatioEstimate.Of(rounds[index].Select(r => r.Ratio)).IsSettled(1 + tolerance))];
        }

        return [.. cases.Select((c, index) => Summarize(c, rounds[index]))];
    }

    private static Round TakeTurns(IProbe baseline, IProbe candidate, int index)
    {
        Sample pilot = candidate.Measure(index, 1);
        int repeats = (int)Math.Clamp(SecondsPerTurn / pilot.Seconds, 1, 10_000);
        int pairs = (int)Math.Clamp(SecondsPerRound / (repeats * pilot.Seconds), 2, MostPairs) & ~1;
        List<Sample> before = [], after = [];
        for (int pair = 0; pair < pairs; pair++)
        {
            // Each goes first in half the pairs, which cancels a drift and the cost of finding the caches cold.
            if (pair % 2 == 0)
            {
                before.Add(baseline.Measure(index, repeats));
            }

            after.Add(candidate.Measure(index, repeats));
            if (pair % 2 == 1)
            {
                before.Add(baseline.Measure(index, repeats));
            }
        }

        return new(Typical(before), Typical(after), RatioEstimate.MedianOf(after.Zip(before, (a, b) => a.Seconds / b.Seconds)));
    }

    /// <summary>The median time, with the worst of the rest.</summary>
    private static Sample Typical(IReadOnlyList<Sample> samples) => samples.MaxBy(s => s.Iterations)! with
    {
        Seconds = RatioEstimate.MedianOf(samples.Select(s => s.Seconds)),
        AllocatedBytes = samples.Max(s => s.AllocatedBytes),
    };

    private CaseResult Summarize(GateCase gateCase, List<Round> rounds) => CaseResult.Judge(
        gateCase.Name,
        Typical([.. rounds.Select(r => r.Baseline)]),
        Typical([.. rounds.Select(r => r.Candidate)]),
        [.. rounds.Select(r => r.Ratio)],
        tolerance);

    private sealed record Round(Sample Baseline, Sample Candidate, double Ratio);
}
