using static FastTsallis.Cli.Experiments.Finding;

namespace FastTsallis.Cli.Experiments;

/// <summary>Experiment G: the Hessian's extra stiffness along the smallest eigenvalue, against ρ(κ).</summary>
internal static class DampingStudy
{
    private const int Order = 15;
    private const int Seeds = 20;
    private const double ClaimedErrorPercent = 1.3;

    public static Finding Run(Lab lab)
    {
        double[] conditions = [10, 30, 100, 300, 1000, 3000], paper = [0.17199, 0.10719, 0.06172, 0.03659, 0.02038, 0.01187];
        var measured = lab.Run(conditions, Seeds, Measure).ToDictionary(item => item.Key, item => new Sample(item.Value));
        double Theory(double condition) => TsallisTheory.Damping(new TsallisBarrier(Family.Q, 1), condition);
        double ErrorPercent(double condition) => 100 * Math.Abs(measured[condition].Mean / Theory(condition) - 1);
        return new Finding
        {
            Title = "G: damping",
            Claim = "The response along the smallest eigenvalue falls by ρ(κ) = 1/(1 + ηqκ^(q−1)), to within 1.3%.",
            Method = Text($"""
                Power-law spectra of order {Order}, each eigenvalue moved by up to 5%, from {Seeds} seeds. The response is the
                inverse of the curvature that the library's Hessian product gives along that eigenvector, for η = 1 over η = 0.
                """),
            Rule = "The mean must be within 1.3% of ρ(κ) at every κ.",
            Verdict = Judge([.. conditions.Select(condition => ErrorPercent(condition) <= ClaimedErrorPercent)]),
            Measured = Text($"""
                The mean is within {conditions.Max(ErrorPercent):0.0}% of ρ(κ). This checks the Hessian's arithmetic only: no
                problem is solved, so it says nothing about the sensitivity of a solution.
                """),
            Tables =
            [
                new Table(
                    "G",
                    "The response at η = 1 over that at η = 0",
                    ["kappa", "theory", "paper", "mean", "sd", "error_percent"],
                    conditions.Zip(paper, (kappa, figure) => (object[])[
                        kappa, Theory(kappa), figure, measured[kappa].Mean, measured[kappa].Deviation, ErrorPercent(kappa)])),
            ],
            Charts =
            [
                new Chart("G", "Damping along the smallest eigenvalue", Scale.Log("κ"), Scale.Log("ρ"),
                [
                    new Curve("ours", 0, conditions.Select(kappa => Mark.Mean(kappa, measured[kappa]))),
                    new Curve("the paper", 5, conditions.Zip(paper, Mark.Exact), IsPaper: true),
                ]),
            ],
        };
    }

    private static double Measure(double condition, int seed)
    {
        var random = new Random(seed);
        double exponent = Math.Log(condition) / Math.Log(Order);
        double[] eigenvalues = [.. Enumerable.Range(1, Order).Select(k =>
            Math.Pow((double)k / Order, exponent) * (0.95 + 0.1 * random.NextDouble()))];
        double[] mirror = Vectors.Direction(random, Order);
        double[] direction = Vectors.Reflected([1, .. new double[Order - 1]], mirror);
        double Curvature(double eta)
        {
            double[] product = new double[direction.Length];
            using var evaluator = new BarrierEvaluator(new TsallisBarrier(Family.Q, eta), Order);
            evaluator.SetPoint(Vectors.Reflected(eigenvalues, mirror));
            evaluator.MultiplyHessian(direction, product);
            return Vectors.Dot(direction, product);
        }

        return Curvature(0) / Curvature(1);
    }
}
