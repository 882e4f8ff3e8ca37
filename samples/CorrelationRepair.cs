using FastTsallis.Modeling;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace FastTsallis.Samples;

/// <summary>
/// Correlations from data with gaps are indefinite, and the nearest valid matrix is singular, so no portfolio can be built on
/// either. Four ways to spend the same extra distance on a matrix that can be inverted.
/// </summary>
internal static class CorrelationRepair
{
    private const int Assets = 12;
    private const int Factors = 3;
    private const int Days = 40;
    private const double MissingShare = 0.3;

    public static Formulation Formulate(Matrix estimate)
    {
        var model = new Model();
        var x = model.Psd(Assets);
        var g = model.SymmetricParameter(estimate.ToArray());
        model.Add(x.Diagonal() == 1);
        model.Minimize((x - g).FrobeniusNorm());
        return new Formulation(model, g, x);
    }

    public static Table Run(int seeds, double loss)
    {
        var table = new Table(
            $"Correlation repair, {loss} above the least distance; means of {seeds} seeds",
            "Loss", "Variance / oracle's", "Error of inverse", "Condition");
        for (int seed = 1; seed <= seeds; seed++)
        {
            var (truth, estimate) = Draw(new Random(seed));
            var (model, _, x) = Formulate(estimate);
            using var solver = model.Compile();
            double least = solver.Solve().Checked().PrimalObjective;
            double Loss(Matrix repaired) => (repaired - estimate).FrobeniusNorm() - least;
            void Score(string method, Matrix? repaired) => table.Add(
                method,
                repaired is null ? [.. Enumerable.Repeat(double.NaN, 4)] : [Loss(repaired), .. Judge(repaired, truth)]);
            Matrix? Tuned(Func<double, Matrix> repair, double largest) =>
                Brent.TryFindRoot(floor => Loss(repair(floor)) - loss, 0, largest, 1e-4, 100, out double at) ? repair(at) : null;
            Matrix Center(TsallisBarrier barrier)
            {
                solver.CenterWarm(CenterTarget.ObjectiveLoss(loss), barrier).Checked();
                return solver.GetMatrix(x).ToMatrix();
            }

            Score("Clipped eigenvalues", Tuned(floor => estimate.WithEigenvaluesAtLeast(floor).WithUnitDiagonal(), Assets));
            Score("Optimum with X >> eps I", Tuned(floor => NearestAbove(estimate, floor), 0.99));
            Score("Centre, eta = 0", Center(TsallisBarrier.Logarithmic));
            Score("Centre, q = 2, eta = 1", Center(new TsallisBarrier(q: 2, eta: 1)));
        }

        return table;
    }

    /// <summary>A factor model's correlations, and their pairwise estimate from heavy-tailed returns with gaps.</summary>
    public static (Matrix Truth, Matrix Estimate) Draw(Random random)
    {
        var loadings = random.Gaussian(Assets, Factors);
        var truth = (loadings.TransposeAndMultiply(loadings) + 0.5 * Numerics.Identity(Assets)).WithUnitDiagonal();
        var returns =
            random.StudentRows(Days, truth, freedom: 5).Map(value => random.NextDouble() < MissingShare ? double.NaN : value);
        return (truth, Matrix.Build.Dense(Assets, Assets, (i, j) =>
        {
            var days = returns.EnumerateRows().Where(day => !double.IsNaN(day[i] + day[j])).ToList();
            return i == j
                ? 1
                : Correlation.Pearson(days.Select(day => day[Math.Min(i, j)]), days.Select(day => day[Math.Max(i, j)]));
        }));
    }

    private static Matrix NearestAbove(Matrix estimate, double floor)
    {
        var (model, _, x) = Formulate(estimate);
        model.Add(x >> floor);
        using var solver = model.Compile();
        solver.Solve().Checked();
        return solver.GetMatrix(x).ToMatrix();
    }

    private static double[] Judge(Matrix repaired, Matrix truth) =>
    [
        Variance(repaired, truth) / Variance(truth, truth),
        repaired.Inverse().RelativeError(truth.Inverse()),
        repaired.ConditionNumber(),
    ];

    /// <summary>The true variance of the portfolio that looks safest under the believed correlations.</summary>
    private static double Variance(Matrix believed, Matrix truth)
    {
        var weights = believed.Inverse().RowSums();
        weights /= weights.Sum();
        return weights * truth * weights;
    }
}
