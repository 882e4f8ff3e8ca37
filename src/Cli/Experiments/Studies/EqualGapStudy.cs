using static FastTsallis.Cli.Experiments.Finding;

namespace FastTsallis.Cli.Experiments;

/// <summary>What η = 1 buys over the logarithmic barrier when both answers are equally far from optimal.</summary>
internal sealed class EqualGapStudy
{
    private const int Seeds = 10;
    private const int Order = 16;
    private const int Perturbations = 6;

    private static readonly double[] Gaps = [1, 0.1, 0.01];
    private static readonly Family[] Families = Family.Grid([Order], Enum.GetValues<PlantedSpectrum>());
    private static readonly Case[] Cases = [.. from family in Families from gap in Gaps select new Case(family, gap)];

    private readonly Dictionary<Case, Trial[]> trials;

    private EqualGapStudy(Lab lab) => trials = lab.Run(Cases, Seeds, (item, seed) => Measure(item, seed, lab.Cancellation));

    public static Finding Run(Lab lab) => new EqualGapStudy(lab).Conclude();

    private static Trial Measure(Case item, int seed, CancellationToken cancellation)
    {
        var problem = item.Family.Generate(seed).Problem;
        double[][] directions = CenterTrial.Directions(problem, Perturbations, seed);
        CenterTrial Center(CenterTarget target, double eta) => CenterTrial.Run(problem, target, eta, directions, cancellation);

        // The logarithmic barrier's gap is exactly nμ.
        CenterTarget sameGap = CenterTarget.Gap(item.Gap), sameMu = CenterTarget.Mu(item.Gap / Order);
        return new Trial(Center(sameGap, 0), Center(sameGap, 1), Center(sameMu, 1));
    }

    private Finding Conclude()
    {
        var condition = Medians(item => AtSameGap(item, center => center.Condition));
        var inverse = Medians(item => AtSameGap(item, center => center.InverseSensitivity));
        var direct = Medians(item => AtSameGap(item, center => center.Sensitivity));
        var flattered = Medians(item => AtSameMu(item, center => center.Condition));
        var widened = Medians(item => AtSameMu(item, center => center.Gap));
        return new Finding
        {
            Title = "Equal gap: conditioning",
            Claim = Text($"""
                Not in the paper: at equal duality gap, η = 1 gives a better conditioned X and a less sensitive X⁻¹ than η = 0.
                """),
            Method = Text($"""
                Centres of {Seeds} problems with n = {Order} for each spectrum and gap, with exact derivatives in
                {Perturbations} random directions of b. Every figure is η = 1 over η = 0 on the same problem.
                """),
            Rule = "In every case, both ratios must be below 1 for the median seed.",
            Verdict = Judge([.. Cases.Select(item =>
                AtSameGap(item, center => center.Condition).Median < 1
                    && AtSameGap(item, center => center.InverseSensitivity).Median < 1)]),
            Measured = Text($"""
                The condition number is {condition.Min:0.00} to {condition.Max:0.00} times as large, the sensitivity of X⁻¹
                {inverse.Min:0.00} to {inverse.Max:0.00} times, and that of X {direct.Min:0.00} to {direct.Max:0.00} times. At
                the same μ the condition number is up to {1 / flattered.Min:0} times smaller, but the gap up to {widened.Max:0}
                times larger.
                """),
            Tables = [SameGapTable(), SameMuTable()],
            Charts =
            [
                Plot("gap-condition", "Condition number of X, unique optimum", center => center.Condition),
                Plot("gap-inverse", "Sensitivity of the inverse, unique optimum", center => center.InverseSensitivity),
            ],
        };
    }

    private Table SameGapTable() => new(
        "gap",
        "η = 1 over η = 0 at the same gap: median, least and greatest over the seeds",
        [
            "optimum", "spectrum", "gap", "condition", "condition_min", "condition_max", "inverse_sensitivity", "inverse_min",
            "inverse_max", "X_sensitivity", "not_centered",
        ],
        from item in Cases
        let condition = AtSameGap(item, center => center.Condition)
        let inverse = AtSameGap(item, center => center.InverseSensitivity)
        select (object[])[
            item.Family.Optimum, item.Family.SpectrumName, item.Gap, condition.Median, condition.Min, condition.Max,
            inverse.Median, inverse.Min, inverse.Max, AtSameGap(item, center => center.Sensitivity).Median,
            Seeds - condition.Count]);

    private Table SameMuTable() => new(
        "gap-same-mu",
        "η = 1 over η = 0 at the same μ, which flatters η = 1 because its gap is then larger: medians",
        ["optimum", "spectrum", "mu", "gap_ratio", "condition", "inverse_sensitivity", "X_sensitivity", "not_centered"],
        from item in Cases
        let gap = AtSameMu(item, center => center.Gap)
        select (object[])[
            item.Family.Optimum, item.Family.SpectrumName, item.Gap / Order, gap.Median,
            AtSameMu(item, center => center.Condition).Median,
            AtSameMu(item, center => center.InverseSensitivity).Median, AtSameMu(item, center => center.Sensitivity).Median,
            Seeds - gap.Count]);

    private Chart Plot(string name, string title, Func<CenterTrial, double> quantity) => new(
        name,
        title,
        Scale.Log("duality gap"),
        new Scale("η = 1 over η = 0", Min: 0, Max: 1.2),
        Families.Where(family => family.IsUnique).Select((family, index) =>
            new Curve(
                family.SpectrumName, index, Gaps.Select(gap => Mark.Median(gap, AtSameGap(new Case(family, gap), quantity))))));

    private static Sample Medians(Func<Case, Sample> ratios) => Sample.Of(Cases, item => ratios(item).Median);

    private Sample AtSameGap(Case item, Func<CenterTrial, double> quantity) =>
        Sample.Of(trials[item], trial => quantity(trial.SameGap) / quantity(trial.Logarithmic));

    private Sample AtSameMu(Case item, Func<CenterTrial, double> quantity) =>
        Sample.Of(trials[item], trial => quantity(trial.SameMu) / quantity(trial.Logarithmic));

    private sealed record Case(Family Family, double Gap);

    private sealed record Trial(CenterTrial Logarithmic, CenterTrial SameGap, CenterTrial SameMu);
}
