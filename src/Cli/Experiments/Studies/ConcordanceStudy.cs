using static FastTsallis.Cli.Experiments.Finding;

namespace FastTsallis.Cli.Experiments;

/// <summary>Experiment E: for which q is the barrier self-concordant?</summary>
internal static class ConcordanceStudy
{
    private const int Seeds = 5;
    private const int Order = 3;
    private const int SearchSteps = 1500;

    // The search takes a third derivative by differences.
    private const double SearchError = 1e-6;

    public static Finding Run(Lab lab)
    {
        (double Q, double Paper)[] cases =
        [
            (1.05, 1), (1.25, 1), (1.5, 1), (1.75, 1), (2, 1), (2.01, 1.000012),
            (2.25, double.NaN), (2.5, double.NaN), (2.75, double.NaN), (3, 1.089),
        ];
        double[] indices = [.. cases.Select(item => item.Q)];
        var scalar = indices.ToDictionary(q => q, LargestScalarRatio);
        var matrix = lab.Run(indices, Seeds, SearchMatrices).ToDictionary(item => item.Key, item => new Sample(item.Value));
        double excess = indices.Max(q => matrix[q].Max - scalar[q]);
        return new Finding
        {
            Title = "E: self-concordance",
            Claim = "The largest R(q,u) is 1 for every q up to 2, and above 1 beyond: 1.000012 at q = 2.01, 1.089 at q = 3.",
            Method = Text($"""
                R on a grid of u from 0 to 200. As a check that does not use R, a random search over 3×3 points and directions
                maximises |D³φ| / 2(D²φ)^1.5 with the library's Hessian product, from {Seeds} seeds. Its eigenvalues are
                bounded, so for q near 1 it stays well below the grid.
                """),
            Rule = Text($"""
                The largest R must pass 1 exactly when q passes 2, and be within 0.001 of the paper's, since a maximum over a
                grid depends on the grid. No matrix direction may exceed it by 1e-6.
                """),
            Verdict = Judge([.. cases.Where(item => item.Paper > 0).Select(item =>
                (scalar[item.Q] > 1) == (item.Q > 2)
                && Math.Abs(scalar[item.Q] - item.Paper) <= 1e-3
                && matrix[item.Q].Max <= scalar[item.Q] + SearchError)]),
            Measured = Text($"""
                The largest R is {indices.Where(q => q <= 2).Max(q => scalar[q]):0.######} up to q = 2, {scalar[2.01]:0.000000} at
                q = 2.01 and {scalar[3]:0.000} at q = 3. {(excess <= SearchError ? "No" : "A")} matrix direction was worse.
                """),
            Tables =
            [
                new Table(
                    "E",
                    "The largest ratio; self-concordance needs at most 1",
                    ["q", "paper", "grid", "search_min", "search_max"],
                    cases.Select(item => (object[])[item.Q, item.Paper, scalar[item.Q], matrix[item.Q].Min, matrix[item.Q].Max])),
            ],
            Charts =
            [
                new Chart("E", "Largest self-concordance ratio", new Scale("q"), new Scale("ratio"),
                [
                    new Curve("scalar grid", 0, indices.Select(q => Mark.Exact(q, scalar[q]))),
                    new Curve("matrix search", 1, indices.Select(q => Mark.Median(q, matrix[q]))),
                    new Curve("the paper", 5, cases.Select(item => Mark.Exact(item.Q, item.Paper)), IsPaper: true),
                ]),
            ],
        };
    }

    /// <summary>The grid is cubic, because the peak nears u = 0 as q nears 2.</summary>
    private static double LargestScalarRatio(double q) =>
        Enumerable.Range(0, 10_001).Max(i => TsallisTheory.SelfConcordanceRatio(q, 200 * Math.Pow(i / 1e4, 3)));

    /// <summary>
    /// Hill climbing with shrinking steps, over the logarithms of X's eigenvalues and the elements of a direction.
    /// </summary>
    private static double SearchMatrices(double q, int seed)
    {
        var random = new Random(seed);
        using var evaluator = new BarrierEvaluator(new TsallisBarrier(q, 1), Order);
        double[] best = Vectors.Direction(random, Order + Order * Order);
        double largest = 0;
        for (int step = 0; step < SearchSteps; step++)
        {
            double reach = Math.Pow(0.01, (double)step / SearchSteps);
            double[] candidate = Vectors.Add(best, reach, Vectors.Direction(random, best.Length));
            double ratio = MatrixRatio(evaluator, candidate);
            (best, largest) = ratio > largest ? (candidate, ratio) : (best, largest);
        }

        return largest;
    }

    private static double MatrixRatio(BarrierEvaluator evaluator, double[] parameters)
    {
        double[] roots = [.. parameters[..Order].Select(value => Math.Exp(Math.Clamp(value, -4, 4)))];
        double[] x = Vectors.Matrix(Order, (i, j) => i == j ? roots[i] * roots[i] : 0);
        double[] h =
            Vectors.Matrix(Order, (i, j) => roots[i] * roots[j] * parameters[Order + Math.Min(i, j) * Order + Math.Max(i, j)]);
        double Curvature(double step)
        {
            double[] product = new double[h.Length];
            evaluator.SetPoint(Vectors.Add(x, step, h));
            evaluator.MultiplyHessian(h, product);
            return Vectors.Dot(h, product);
        }

        double second = Curvature(0), step = 1e-4 / Math.Sqrt(second);
        return Math.Abs(Curvature(step) - Curvature(-step)) / (2 * step) / (2 * Math.Pow(second, 1.5));
    }
}
