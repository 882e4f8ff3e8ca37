using static FastTsallis.Cli.Experiments.Finding;

namespace FastTsallis.Cli.Experiments;

/// <summary>Experiments A and D: does η make X less sensitive to b?</summary>
internal sealed class SensitivityStudy
{
    private const double Perturbation = 1e-3;
    private const double CenterGap = 0.1;

    // Half the smallest reduction that the paper claims.
    private const double Supporting = 0.8;

    private static readonly string[] LabelColumns = ["optimum", "spectrum", "n"];

    private readonly Family[] families;
    private readonly double[] etas;
    private readonly Func<Family, double[]> paper;
    private readonly Dictionary<(Family Family, double Eta), Trial[]> trials;
    private readonly string method;

    private SensitivityStudy(
        Lab lab, Family[] families, double[] etas, int seeds, int perturbations, Func<Family, double[]> paper)
    {
        (this.families, this.etas, this.paper) = (families, etas, paper);
        trials = lab.Run(
            from family in families from eta in etas select (Family: family, Eta: eta),
            seeds,
            (item, seed) => Measure(item.Family.Generate(seed).Problem, item.Eta, perturbations, seed, lab.Cancellation));
        method = Text($"""
            For each of {seeds} seeds, solve on the paper's path (no stiffening limit) for b and for {perturbations} random
            changes with ‖Δb‖ = {Perturbation}, and average ‖ΔX‖/‖Δb‖. Such differences include the solver's own error, so the
            exact derivative in the same directions, at the centre with duality gap {CenterGap}, is given too.
            """);
    }

    public static Finding RunA(Lab lab)
    {
        double[] etas = [0, 0.1, 0.5, 1, 2, 5];
        double[][] paper =
        [
            [0.6475, 0.7093, 0.5549, 0.4743, 0.5643, 0.7316],
            [0.6473, 0.6975, 0.5587, 0.4702, 0.5542, 0.6888],
            [2.1237, 0.8587, 0.4350, 0.3634, 0.3767, 0.4101],
            [2.9312, 2.5895, 5.0593, 8.4034, 4.0336, 1.6399],
        ];
        var families = Family.Grid([8], Enum.GetValues<PlantedSpectrum>());
        var study = new SensitivityStudy(lab, families, etas, seeds: 20, perturbations: 6, family => paper[(int)family.Spectrum]);
        return study.Conclude(
            "A",
            "sensitivity by spectrum",
            "At n = 8, η = 1 lowers ‖ΔX‖/‖Δb‖ by 27% on uniform and moderate spectra, and by 83% on a heavy tail.",
            family => family.SpectrumName);
    }

    public static Finding RunD(Lab lab)
    {
        var paper = new Dictionary<int, double[]>
        {
            [8] = [2.1237, 0.4350, 0.3634],
            [15] = [4.737, 2.302, 2.016],
            [20] = [4.622, 3.040, 1.809],
            [30] = [6.056, 6.015, 3.560],
        };
        var families = Family.Grid([8, 15, 20, 30], PlantedSpectrum.HeavyTail);
        var study = new SensitivityStudy(lab, families, [0, 0.5, 1], seeds: 5, perturbations: 40, family => paper[family.Order]);
        return study.Conclude(
            "D",
            "sensitivity by size",
            "On a heavy tail with n from 8 to 30, η = 1 lowers ‖ΔX‖/‖Δb‖ by 41% to 83%.",
            family => Text($"n = {family.Order}"));
    }

    private static Trial Measure(SdpProblem problem, double eta, int perturbations, int seed, CancellationToken cancellation)
    {
        using var solver = new SdpSolver(problem, Family.PaperPath(eta));
        double[] b = problem.RightHandSide.ToArray();
        int notOptimal = 0;
        double[] SolveAt(double[] rightHandSide)
        {
            double[] x = new double[problem.Blocks[0].DenseLength];
            solver.SetRightHandSide(rightHandSide);
            var status = solver.Solve(cancellation).Status;
            solver.CopyX(0, x);
            notOptimal += status == SolveStatus.Optimal ? 0 : 1;
            return status is SolveStatus.Optimal or SolveStatus.NearOptimal ? x : [.. x.Select(_ => double.NaN)];
        }

        double[][] directions = CenterTrial.Directions(problem, perturbations, seed);
        double[] start = SolveAt(b);
        var moves = Sample.Of(directions, direction => Vectors.Distance(SolveAt(Vectors.Add(b, Perturbation, direction)), start));
        var center = CenterTrial.Run(problem, CenterTarget.Gap(CenterGap), eta, directions, cancellation);
        return new Trial(moves.Mean / Perturbation, center.Sensitivity, notOptimal);
    }

    private Finding Conclude(string id, string title, string claim, Func<Family, string> label)
    {
        // The paper claims nothing where its own figure rises.
        Family[] claimed = [.. families.Where(family => PaperRatio(family, 1) < 1)];
        var solves = Sample.Of(claimed, family => Ratio(family, 1, trial => trial.Differences).Median);
        var exact = Sample.Of(claimed, family => Ratio(family, 1, trial => trial.Exact).Median);
        bool Falls(Family family) => Ratio(family, 1, trial => trial.Differences).Median <= Supporting;
        bool[] supporting = [.. claimed.Select(family => Falls(family) && Ratio(family, 1, trial => trial.Exact).Median < 1)];
        return new Finding
        {
            Title = $"{id}: {title}",
            Claim = claim,
            Method = method,
            Rule = Text($"""
                Where the paper shows a gain, η = 1 must lower the median seed's difference of solves by at least 20%. Those
                differences scatter widely, so the exact derivative must fall too, by any amount.
                """),
            Verdict = Judge(supporting),
            Measured = Text($"""
                η = 1 gives {solves.Min:0.00} to {solves.Max:0.00} times the sensitivity of η = 0 by differences of solves, and
                {exact.Min:0.00} to {exact.Max:0.00} times by exact derivatives. The differences fall by 20% in
                {claimed.Count(Falls)} of {claimed.Length} cases, of which the derivative confirms
                {supporting.Count(holds => holds)}.
                """),
            Tables = [Ratios(id), Values(id)],
            Charts =
            [
                Plot($"{id}-paper", "The paper", true, label, (family, eta) => Mark.Exact(eta, PaperRatio(family, eta))),
                Plot($"{id}-unique", "Ours: solves, unique optimum", true, label, Ours(trial => trial.Differences)),
                Plot($"{id}-face", "Ours: solves, optimal face", false, label, Ours(trial => trial.Differences)),
                Plot($"{id}-exact", "Ours: exact derivative, unique optimum", true, label, Ours(trial => trial.Exact)),
            ],
        };
    }

    private Table Ratios(string id) => new(
        id,
        "Sensitivity at η = 1 over that at η = 0, seed by seed",
        [.. LabelColumns, "paper", "solves_median", "solves_min", "solves_max", "exact_median", "exact_min", "exact_max"],
        from family in families
        let solves = Ratio(family, 1, trial => trial.Differences)
        let exact = Ratio(family, 1, trial => trial.Exact)
        select (object[])[
            family.Optimum, family.SpectrumName, family.Order, PaperRatio(family, 1),
            solves.Median, solves.Min, solves.Max, exact.Median, exact.Min, exact.Max]);

    private Table Values(string id) => new(
        $"{id}-values",
        "‖ΔX‖/‖Δb‖ at every η",
        [.. LabelColumns, "eta", "paper", "solves_mean", "solves_sd", "exact_mean", "exact_sd", "not_optimal", "not_centered"],
        from family in families
        from eta in etas
        let runs = trials[(family, eta)]
        let solves = Sample.Of(runs, trial => trial.Differences)
        let exact = Sample.Of(runs, trial => trial.Exact)
        select (object[])[
            family.Optimum, family.SpectrumName, family.Order, eta, paper(family)[Array.IndexOf(etas, eta)],
            solves.Mean, solves.Deviation, exact.Mean, exact.Deviation, runs.Sum(trial => trial.NotOptimal),
            runs.Length - exact.Count]);

    private Chart Plot(
        string name, string title, bool unique, Func<Family, string> label, Func<Family, double, Mark> mark) => new(
        name,
        title,
        new Scale("η"),
        new Scale("sensitivity relative to η = 0", IsLogarithmic: true, 0.05, 20),
        families.Where(family => family.IsUnique == unique).Select((family, index) =>
            new Curve(
                label(family), index, etas.Select(eta => mark(family, eta)), name.EndsWith("paper", StringComparison.Ordinal))));

    private Func<Family, double, Mark> Ours(Func<Trial, double> quantity) =>
        (family, eta) => Mark.Median(eta, Ratio(family, eta, quantity));

    private Sample Ratio(Family family, double eta, Func<Trial, double> quantity) =>
        Sample.Ratios(trials[(family, eta)], trials[(family, 0)], quantity);

    private double PaperRatio(Family family, double eta) => paper(family)[Array.IndexOf(etas, eta)] / paper(family)[0];

    private sealed record Trial(double Differences, double Exact, int NotOptimal);
}
