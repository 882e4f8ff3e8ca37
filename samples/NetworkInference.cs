using FastTsallis.Modeling;

namespace FastTsallis.Samples;

/// <summary>
/// Finds which variables depend on each other directly, from rank correlations of heavy-tailed data. The optimum is Θ = 0, so the
/// answer is a centre: at μ = 1, with the logarithmic barrier and almost no weight on the slacks, it is the graphical lasso.
/// </summary>
internal static class NetworkInference
{
    private const int Nodes = 12;
    private const int Edges = 14;
    private const int Observations = 40;

    public static Formulation Formulate(Matrix correlations, double penalty)
    {
        var model = new Model();
        var theta = model.Psd(Nodes);
        var r = model.SymmetricParameter(correlations.ToArray());
        model.Minimize(theta.Dot(r) + penalty * (theta - theta.Diagonal().AsDiagonal()).Norm1());
        return new Formulation(model, r, theta);
    }

    public static Matrix Infer(Matrix correlations, double penalty, TsallisBarrier barrier)
    {
        var (model, _, theta) = Formulate(correlations, penalty);
        using var solver = model.Compile();
        solver.SlackWeight = 1e-5;
        solver.Center(CenterTarget.Mu(1), barrier).Checked();
        return solver.GetMatrix(theta).ToMatrix();
    }

    public static Table Run(int seeds, double penalty)
    {
        var table = new Table(
            $"Network inference, penalty {penalty}; means of {seeds} seeds", "Average precision", "KL divergence", "Edges");
        for (int seed = 1; seed <= seeds; seed++)
        {
            var (truth, correlations) = Draw(new Random(seed));
            void Score(string method, Matrix theta) => table.Add(
                method,
                AveragePrecision(theta, truth),
                Divergence(theta, truth),
                Pairs().Count(pair => Math.Abs(theta[pair.I, pair.J]) > 1e-2));

            var ridged = correlations.WithEigenvaluesAtLeast(0) + penalty * Numerics.Identity(Nodes);
            Score("Inverse with a ridge", ridged.Inverse());
            Score("Centre, eta = 0 (graphical lasso)", Infer(correlations, penalty, TsallisBarrier.Logarithmic));
            Score("Centre, q = 2, eta = 1", Infer(correlations, penalty, new TsallisBarrier(q: 2, eta: 1)));
        }

        return table;
    }

    /// <summary>A sparse inverse correlation matrix, and correlations estimated from Kendall's τ.</summary>
    public static (Matrix Truth, Matrix Correlations) Draw(Random random)
    {
        var pairs = Pairs().ToArray();
        random.Shuffle(pairs);
        var links = Matrix.Build.Dense(Nodes, Nodes);
        foreach (var (i, j) in pairs[..Edges])
        {
            links[i, j] = links[j, i] = (random.Next(2) == 0 ? 1 : -1) * (0.3 + 0.3 * random.NextDouble());
        }

        var scatter =
            (links + (0.3 - links.Evd().D.Diagonal().Minimum()) * Numerics.Identity(Nodes)).Inverse().WithUnitDiagonal();
        var data = random.StudentRows(Observations, scatter, freedom: 3);
        var signs = Matrix.Build.DenseOfRowVectors(
            Pairs(Observations).Select(pair => (data.Row(pair.I) - data.Row(pair.J)).PointwiseSign()));
        var tau = signs.TransposeThisAndMultiply(signs) / signs.RowCount;
        return (scatter.Inverse().CoerceZeros(), (tau * (Math.PI / 2)).PointwiseSin());
    }

    private static Matrix CoerceZeros(this Matrix a) => a.Map(value => Math.Abs(value) < 1e-9 ? 0 : value);

    private static IEnumerable<(int I, int J)> Pairs(int count = Nodes) =>
        Enumerable.Range(0, count).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)));

    /// <summary>The mean, over the true edges, of the share of true edges among the pairs ranked at least as high.</summary>
    private static double AveragePrecision(Matrix theta, Matrix truth)
    {
        var partial = theta.WithUnitDiagonal().PointwiseAbs();
        return Pairs().OrderByDescending(pair => partial[pair.I, pair.J]).Index()
            .Where(ranked => truth[ranked.Item.I, ranked.Item.J] != 0)
            .Select((ranked, found) => (found + 1.0) / (ranked.Index + 1))
            .Average();
    }

    private static double Divergence(Matrix theta, Matrix truth)
    {
        var ratio = truth.Solve(theta);
        return (ratio.Trace() - Math.Log(ratio.Determinant()) - Nodes) / 2;
    }
}
