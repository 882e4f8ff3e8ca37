using System.Text.Json.Serialization;

namespace FastTsallis.Gate;

/// <summary>What the gate found on one case. Those from <see cref="Slower"/> on fail it.</summary>
internal enum Verdict
{
    Same,
    Faster,

    /// <summary>The working tree gets further than the baseline did, so their costs are not compared.</summary>
    BetterStatus,

    /// <summary>The median is beyond the tolerance, but the noise could explain it.</summary>
    Inconclusive,
    Slower,
    MoreIterations,
    Allocates,
    WorseStatus,
}

/// <summary>One case of a run. Each ratio is the working tree's time over the baseline's in one round.</summary>
internal sealed record CaseResult(string Name, Verdict Verdict, Sample Baseline, Sample Candidate, IReadOnlyList<double> Ratios)
{
    [JsonIgnore]
    public bool Failed => Verdict >= Verdict.Slower;

    [JsonIgnore]
    public RatioEstimate Ratio => RatioEstimate.Of(Ratios);

    public static CaseResult Judge(string name, Sample baseline, Sample candidate, IReadOnlyList<double> ratios, double tolerance)
    {
        RatioEstimate ratio = RatioEstimate.Of(ratios);
        Verdict verdict =
            candidate.Status != baseline.Status && Worth(candidate.Status) <= Worth(baseline.Status) && Worth(baseline.Status) > 0
                ? Verdict.WorseStatus
            : candidate.AllocatedBytes > 0 ? Verdict.Allocates
            : Worth(candidate.Status) > Worth(baseline.Status) ? Verdict.BetterStatus
            : candidate.Iterations > baseline.Iterations ? Verdict.MoreIterations
            : ratio.Median > 1 + tolerance ? (ratio.Low > 1 ? Verdict.Slower : Verdict.Inconclusive)
            : ratio.Median < 1 / (1 + tolerance) && ratio.High < 1 ? Verdict.Faster
            : Verdict.Same;
        return new(name, verdict, baseline, candidate, ratios);
    }

    private static int Worth(string status) => status switch
    {
        nameof(SolveStatus.Optimal) or nameof(SolveStatus.PrimalInfeasible) or nameof(SolveStatus.DualInfeasible) => 2,
        nameof(SolveStatus.NearOptimal) => 1,
        _ => 0,
    };
}
