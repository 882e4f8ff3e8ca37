using static FastTsallis.Cli.Experiments.Finding;
using static FastTsallis.Cli.Experiments.SolveTrial;

namespace FastTsallis.Cli.Experiments;

/// <summary>Experiments B and C: does η cost iterations?</summary>
internal sealed class IterationStudy
{
    private const int Seeds = 20;

    private static readonly string[] LabelColumns = ["optimum", "spectrum", "n", "kappa"];

    private readonly Family[] families;
    private readonly double[] etas;
    private readonly Func<Family, int, (double Iterations, double Distance)> paper;
    private readonly Dictionary<Case, SolveTrial[]> trials;

    private IterationStudy(Lab lab, Family[] families, double[] etas, Func<Family, int, (double, double)> paper)
    {
        (this.families, this.etas, this.paper) = (families, etas, paper);
        trials = lab.Run(
            from family in families
            from eta in etas
            from isDefault in (bool[])[false, true]
            select new Case(family, eta, isDefault),
            Seeds,
            (item, seed) => SolveTrial.Run(item.Family, seed, item.Options, lab.Cancellation));
    }

    public static Finding RunB(Lab lab)
    {
        var paper = new Dictionary<int, double[]>
        {
            [8] = [19, 19, 19],
            [15] = [18.2, 18.6, 18],
            [20] = [17.6, 17.6, 17.4],
            [30] = [17.8, 18, 17.8],
        };
        var study = new IterationStudy(
            lab,
            Family.Grid([8, 15, 20, 30], PlantedSpectrum.Uniform, PlantedSpectrum.HeavyTail),
            [0, 0.5, 1],
            (family, eta) => (family.Spectrum == PlantedSpectrum.HeavyTail ? paper[family.Order][eta] : double.NaN, double.NaN));
        return study.Conclude(
            "B", "iterations by size", "The iteration count does not depend on η: 17 to 19 for n from 8 to 30.", new Scale("n"));
    }

    public static Finding RunC(Lab lab)
    {
        double[] conditions = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6], iterations = [13, 16, 17, 19, 21, 22, 24];
        double[][] distances =
        [
            [1.2e-7, 3.9e-6, 9.7e-6, 5.0e-7, 7.6e-8, 3.9e-8, 1.2e-8],
            [5.0e-8, 1.3e-6, 1.5e-6, 1.1e-6, 4.2e-7, 1.4e-7, 4.2e-8],
            [2.6e-6, 3.9e-6, 3.9e-6, 2.1e-6, 7.1e-7, 2.5e-7, 6.7e-8],
        ];
        int Row(Family family) => Array.IndexOf(conditions, family.Condition);
        var study = new IterationStudy(
            lab,
            [
                .. from family in Family.Grid([8], PlantedSpectrum.HeavyTail)
                   from kappa in conditions
                   select family with { Condition = kappa },
            ],
            [0, 0.5, 2],
            (family, eta) => (iterations[Row(family)], distances[eta][Row(family)]));
        return study.Conclude(
            "C",
            "iterations by conditioning",
            "The iteration count does not depend on η at any conditioning: 13 to 24 for κ from 1 to 1e6, at n = 8.",
            Scale.Log("κ"));
    }

    private Finding Conclude(string id, string title, string claim, Scale x)
    {
        Sample onPath = ExtraIterations(isDefault: false), byDefault = ExtraIterations(isDefault: true);
        var means = Sample.Of(trials.Values, runs => IterationsOf(runs).Mean);
        return new Finding
        {
            Title = $"{id}: {title}",
            Claim = claim,
            Method = Text($"""
                {Seeds} seeds a case, on the paper's path (Nesterov–Todd, no stiffening limit) and with the solver's defaults.
                """),
            Rule = "On the paper's path, every solve must be optimal and every η within one iteration of η = 0 on average.",
            Verdict = Judge([.. families.Select(family => etas.All(eta =>
                Math.Abs(Extra(new Case(family, eta, false))) <= 1 && Failures(trials[new Case(family, eta, false)]) == 0))]),
            Measured = Text($"""
                The mean count is {means.Min:0.0} to {means.Max:0.0}. η > 0 changes it by {onPath.Min:+0.0;−0.0} to
                {onPath.Max:+0.0;−0.0} on the paper's path, and by {byDefault.Min:+0.0;−0.0} to {byDefault.Max:+0.0;−0.0} with
                the defaults. {trials.Values.Sum(Failures)} of {trials.Count * Seeds} solves fell short of optimal.
                """),
            Tables = [Counts(id), Distances(id)],
            Charts =
            [
                Plot($"{id}-path", "Paper's path", x, isDefault: false),
                Plot($"{id}-default", "Default options", x, isDefault: true),
            ],
        };
    }

    private Table Counts(string id) => new(
        id,
        "Iterations: mean and standard deviation over the seeds",
        [.. LabelColumns, "eta", "paper", "path_mean", "path_sd", "default_mean", "default_sd", "not_optimal"],
        from family in families
        from eta in etas.Index()
        let onPath = trials[new Case(family, eta.Item, false)]
        let byDefault = trials[new Case(family, eta.Item, true)]
        select (object[])[
            .. Labels(family), eta.Item, paper(family, eta.Index).Iterations,
            IterationsOf(onPath).Mean, IterationsOf(onPath).Deviation,
            IterationsOf(byDefault).Mean, IterationsOf(byDefault).Deviation, Failures([.. onPath, .. byDefault])]);

    private Table Distances(string id) => new(
        $"{id}-distance",
        "Relative distance to the planted optimum, on the paper's path",
        [.. LabelColumns, "eta", "paper", "median", "min", "max"],
        from family in families
        where family.IsUnique
        from eta in etas.Index()
        let distance = Sample.Of(trials[new Case(family, eta.Item, false)], trial => trial.Distance)
        select (object[])[
            .. Labels(family), eta.Item, paper(family, eta.Index).Distance, distance.Median, distance.Min, distance.Max]);

    private static object[] Labels(Family family) =>
    [
        family.Optimum, family.SpectrumName, family.Order,
        family.Condition ?? (family.Spectrum == PlantedSpectrum.HeavyTail ? 1e4 : double.NaN),
    ];

    private Chart Plot(string name, string title, Scale x, bool isDefault)
    {
        Family[] shown = [.. families.Where(family => family is { IsUnique: true, Spectrum: PlantedSpectrum.HeavyTail })];
        IEnumerable<Mark> Line(Func<Family, double, Mark> mark) =>
            shown.Select(family => mark(family, family.Condition ?? family.Order));
        return new Chart(name, $"{title}: heavy tail, unique optimum", x, new Scale("iterations", Min: 0),
        [
            .. etas.Select((eta, index) => new Curve(
                Text($"η = {eta}"), index,
                Line((family, at) => Mark.Mean(at, IterationsOf(trials[new Case(family, eta, isDefault)]))))),
            new Curve("the paper", 5, Line((family, at) => Mark.Exact(at, paper(family, 0).Iterations)), IsPaper: true),
        ]);
    }

    private Sample ExtraIterations(bool isDefault) =>
        Sample.Of(trials.Keys.Where(item => item.Eta > 0 && item.IsDefault == isDefault), Extra);

    // Whole counts are subtracted before dividing, so that a difference of exactly one is not lost to rounding.
    private double Extra(Case item) =>
        trials[item].Zip(trials[item with { Eta = 0 }], (a, b) => a.Iterations - b.Iterations).Average();

    private sealed record Case(Family Family, double Eta, bool IsDefault)
    {
        public SolverOptions Options =>
            IsDefault ? new SolverOptions { Barrier = new TsallisBarrier(Family.Q, Eta) } : Family.PaperPath(Eta);
    }
}
