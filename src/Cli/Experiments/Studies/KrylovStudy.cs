using System.Diagnostics;
using static FastTsallis.Cli.Experiments.Finding;
using static FastTsallis.Cli.Experiments.SolveTrial;

namespace FastTsallis.Cli.Experiments;

/// <summary>Experiment F: the accuracy and speed of X^(−q) v by Lanczos, and the solver with Krylov weights.</summary>
internal sealed class KrylovStudy
{
    private const int Order = 50;
    private const int VectorCount = 50;
    private const int Seeds = 20;
    private const double Rounding = 2e-14;

    private static readonly int[] StepCounts = [2, 5, 8, 10, 15, 20];
    private static readonly int[] WeightSteps = [0, 3, 5, 8];
    private static readonly double[] Conditions = [1, 1e1, 1e2, 1e3, 1e4, 1e8];
    private static readonly Family[] Families = Family.Grid([15], PlantedSpectrum.HeavyTail);
    private static readonly (int Order, double Paper)[] PaperSpeedups = [(20, 0.2), (40, 0.8), (80, 2.2), (150, 7.1)];
    private static readonly double[][] PaperErrors =
    [
        [2e-14, 2e-14, 2e-14, 2e-14, 2e-14, 2e-14],
        [0.49, 0.09, 0.014, 0.0042, 1.4e-4, 4.3e-6],
        [0.91, 0.62, 0.36, 0.25, 0.085, 0.025],
        [0.99, 0.95, 0.87, 0.81, 0.60, 0.36],
        [1.00, 1.00, 0.99, 0.97, 0.91, 0.79],
    ];

    private readonly Dictionary<(double Condition, int Steps), (double Direct, double Inverse)[]> errors;
    private readonly Dictionary<(Family Family, int Steps), SolveTrial[]> solves;
    private readonly double[] speedups;

    private KrylovStudy(Lab lab)
    {
        errors = lab.Run(
            from condition in Conditions from steps in StepCounts select (Condition: condition, Steps: steps),
            VectorCount,
            (item, seed) => MeasureErrors(item.Condition, item.Steps, seed));
        solves = lab.Run(
            from family in Families from steps in WeightSteps select (Family: family, Steps: steps),
            Seeds,
            (item, seed) => SolveTrial.Run(item.Family, seed, WithKrylovWeights(item.Steps), lab.Cancellation));
        speedups = [.. PaperSpeedups.Select(item => MeasureSpeedup(item.Order))];
    }

    public static Finding Run(Lab lab) => new KrylovStudy(lab).Conclude();

    private static SolverOptions WithKrylovWeights(int steps) =>
        new() { KrylovSteps = steps, Direction = SearchDirection.NesterovTodd };

    private static double[] LogSpaced(int order, double condition) =>
        [.. Enumerable.Range(0, order).Select(i => Math.Pow(condition, i / (order - 1.0)))];

    private static (double Direct, double Inverse) MeasureErrors(double condition, int steps, int seed)
    {
        var random = new Random(seed);
        double[] eigenvalues = LogSpaced(Order, condition);
        double[] mirror = Vectors.Direction(random, Order), v = Vectors.Direction(random, Order);
        double[] x = Vectors.Reflected(eigenvalues, mirror), direct = new double[Order], inverted = new double[Order];
        double[] exact =
            Vectors.Multiply(Vectors.Reflected([.. eigenvalues.Select(value => Math.Pow(value, -Family.Q))], mirror), v);
        var options = new KrylovOptions { MaxSteps = steps };
        new KrylovPower(Order, options).Apply(x, -Family.Q, v, direct);
        using var inverse = new InverseKrylovPower(Order, options);
        inverse.SetMatrix(x);
        inverse.Apply(-Family.Q, v, inverted);
        return (Vectors.Distance(direct, exact) / Vectors.Norm(exact), Vectors.Distance(inverted, exact) / Vectors.Norm(exact));
    }

    private static double MeasureSpeedup(int order)
    {
        var random = new Random(order);
        double[] x = Vectors.Reflected(LogSpaced(order, 100), Vectors.Direction(random, order));
        double[] v = Vectors.Direction(random, order), result = new double[order];
        var krylov = new KrylovPower(order);
        using var eigendecomposition = new BarrierEvaluator(TsallisBarrier.Default, order);
        return BestTime(() => eigendecomposition.SetPoint(x)) / BestTime(() => krylov.Apply(x, -Family.Q, v, result));
    }

    private static double BestTime(Action work) => Enumerable.Range(0, 50).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Math.Max(1, Stopwatch.GetTimestamp() - start);
    });

    private static double PaperError(double condition, int steps) =>
        PaperErrors.ElementAtOrDefault(Array.IndexOf(Conditions, condition))?[Array.IndexOf(StepCounts, steps)] ?? double.NaN;

    private Finding Conclude()
    {
        var agreement = Sample.Of(
            errors.Keys.Where(item => PaperError(item.Condition, item.Steps) > Rounding),
            item => Direct(item.Condition, item.Steps).Median / PaperError(item.Condition, item.Steps));
        var extra = Sample.Of(
            solves.Keys.Where(item => item.Steps > 0),
            item => IterationsOf(solves[item]).Mean - IterationsOf(solves[(item.Family, 0)]).Mean);
        return new Finding
        {
            Title = "F: the Krylov kernel",
            Claim = Text($"""
                Lanczos gives X^(−1.5) v with the tabulated errors (0.0042 at κ = 10, k = 10), is 7 times faster than
                diagonalising at n = 150, and leaves the solver's iteration count unchanged for k = 3, 5 and 8.
                """),
            Method = Text($"""
                {VectorCount} random vectors, n = {Order}, eigenvalues log-spaced from 1 to κ. The solver runs {Seeds}
                heavy-tail problems with n = 15 at the default stiffening limit. The speed-up is a best-of-50 wall-clock ratio:
                it changes from run to run, so it is only drawn, and enters no table or verdict.
                """),
            Rule = Text($"""
                Median errors must be within a factor of 2 of the paper's, and Krylov weights must solve every problem within
                one iteration of the usual weights on average.
                """),
            Verdict = Judge(
                agreement is { Min: >= 0.5, Max: <= 2 }, extra is { Min: >= -1, Max: <= 1 } && solves.Values.Sum(Failures) == 0),
            Measured = Text($"""
                Errors are {agreement.Min:0.00} to {agreement.Max:0.00} times the paper's. At κ = 1e4 and k = 10 the error is
                {Direct(1e4, 10).Median:0.00} on X and {Inverse(1e4, 10).Median:0.0e0} on X⁻¹. Krylov weights change the
                iteration count by {extra.Min:+0.0;−0.0} to {extra.Max:+0.0;−0.0}.
                """),
            Tables = [ErrorTable(), SolverTable()],
            Charts =
            [
                Plot("F-errors", "Lanczos on X", Direct, PaperError),
                Plot("F-inverse", "Lanczos on the inverse", Inverse, (_, _) => double.NaN),
                Speed(),
            ],
        };
    }

    private Table ErrorTable() => new(
        "F",
        "Relative error: median, least and greatest over the vectors",
        ["kappa", "k", "paper", "median", "min", "max", "inverse_median", "inverse_min", "inverse_max"],
        from condition in Conditions
        from steps in StepCounts
        let direct = Direct(condition, steps)
        let inverse = Inverse(condition, steps)
        select (object[])[
            condition, steps, PaperError(condition, steps), direct.Median, direct.Min, direct.Max, inverse.Median, inverse.Min,
            inverse.Max]);

    private Table SolverTable() => new(
        "F-solver",
        "Iterations with Krylov weights; k = 0 is the solver's usual weights",
        ["optimum", "k", "paper", "mean", "sd", "not_optimal"],
        from family in Families
        from steps in WeightSteps
        let runs = solves[(family, steps)]
        select (object[])[family.Optimum, steps, 17, IterationsOf(runs).Mean, IterationsOf(runs).Deviation, Failures(runs)]);

    private static Chart Plot(string name, string title, Func<double, int, Sample> error, Func<double, int, double> paper) => new(
        name,
        title,
        new Scale("Lanczos steps k"),
        new Scale("relative error", IsLogarithmic: true, Max: 3),
        Conditions.Skip(1).SelectMany((condition, index) => (Curve[])
        [
            new Curve(
                Text($"κ = {condition:0e0}"), index, StepCounts.Select(steps => Mark.Median(steps, error(condition, steps)))),
            new Curve(null, index, StepCounts.Select(steps => Mark.Exact(steps, paper(condition, steps))), IsPaper: true),
        ]));

    private Chart Speed() => new(
        "F-speed",
        Text($"Speed-up of k = 10 over diagonalising: {speedups[^1]:0} at n = 150"),
        new Scale("n"),
        Scale.Log("speed-up"),
        [
            new Curve("ours, in this run", 0, PaperSpeedups.Zip(speedups, (item, speedup) => Mark.Exact(item.Order, speedup))),
            new Curve("the paper", 5, PaperSpeedups.Select(item => Mark.Exact(item.Order, item.Paper)), IsPaper: true),
        ]);

    private Sample Direct(double condition, int steps) => Sample.Of(errors[(condition, steps)], error => error.Direct);

    private Sample Inverse(double condition, int steps) => Sample.Of(errors[(condition, steps)], error => error.Inverse);
}
