using FastTsallis.Modeling;

namespace FastTsallis.Samples;

/// <summary>Fills in a matrix of low rank from noisy elements, by the least nuclear norm that fits them.</summary>
internal static class MatrixCompletion
{
    private const int Order = 10;
    private const int Rank = 2;
    private const int Seen = 75;
    private const double Noise = 0.1;

    /// <param name="observed">The noisy elements, and 0 elsewhere.</param>
    /// <param name="mask">1 where an element was seen, and 0 elsewhere.</param>
    public static Formulation Formulate(Matrix observed, Matrix mask)
    {
        var model = new Model();
        var m = model.Matrix(Order, Order);
        var data = model.Parameter(observed.ToArray());
        model.Add((m - data).Hadamard(mask.ToArray()).FrobeniusNorm() <= Noise * Math.Sqrt(Seen));
        model.Minimize(m.NuclearNorm());
        return new Formulation(model, data, m);
    }

    public static Table Run(int seeds)
    {
        var table = new Table(
            $"Matrix completion, {Seen} of {Order * Order} elements seen; means of {seeds} seeds",
            "Error on unseen", "Misfit on seen");
        for (int seed = 1; seed <= seeds; seed++)
        {
            var (truth, observed, mask) = Draw(new Random(seed));
            void Score(string method, Matrix estimate) => table.Add(
                method,
                estimate.PointwiseMultiply(1 - mask).RelativeError(truth.PointwiseMultiply(1 - mask)),
                (estimate.PointwiseMultiply(mask) - observed).FrobeniusNorm());

            var (model, _, m) = Formulate(observed, mask);
            using var solver = model.Compile();
            solver.Solve().Checked();
            var optimum = solver.GetMatrix(m).ToMatrix();
            var basis = LeadingColumns(optimum);
            Score("Least nuclear norm", optimum);
            Score("The same, cut to rank 2", basis * basis.TransposeThisAndMultiply(optimum));
            Score("Alternating ridge regression", AlternateRidge(observed, mask));
        }

        return table;
    }

    public static (Matrix Truth, Matrix Observed, Matrix Mask) Draw(Random random)
    {
        var truth = random.Gaussian(Order, Rank) * random.Gaussian(Rank, Order) / Math.Sqrt(Rank);
        double[] flags = [.. Enumerable.Range(0, Order * Order).Select(i => i < Seen ? 1.0 : 0)];
        random.Shuffle(flags);
        var mask = Matrix.Build.Dense(Order, Order, flags);
        return (truth, (truth + Noise * random.Gaussian(Order, Order)).PointwiseMultiply(mask), mask);
    }

    private static Matrix LeadingColumns(Matrix a) => a.Svd().U.SubMatrix(0, Order, 0, Rank);

    private static Matrix AlternateRidge(Matrix observed, Matrix mask)
    {
        var left = LeadingColumns(observed);
        for (int sweep = 0; sweep < 50; sweep++)
        {
            left = Ridge(Ridge(left, observed, mask), observed.Transpose(), mask.Transpose());
        }

        return left.TransposeAndMultiply(Ridge(left, observed, mask));
    }

    /// <summary>The right factor that best fits the seen elements, given the left one.</summary>
    private static Matrix Ridge(Matrix left, Matrix observed, Matrix mask) => Matrix.Build.DenseOfRowVectors(
        Enumerable.Range(0, Order).Select(column =>
        {
            var rows = left.MapIndexed((row, _, value) => value * mask[row, column]);
            return (rows.TransposeThisAndMultiply(rows) + Noise * Numerics.Identity(Rank)).Solve(observed.Column(column) * rows);
        }));
}
