using MathNet.Numerics.Statistics;

namespace FastTsallis.Samples;

/// <summary>Solves each sample's model, changes its data by 1%, and solves again both warm and cold.</summary>
internal static class WarmStarts
{
    public const string Ratio = "Warm / cold";

    public static Table Run(int seeds)
    {
        var table = new Table(
            $"Iterations of Solve after a 1% change in the data; means of {seeds} seeds",
            "Cold", "Warm", Ratio, "Objective difference", "Answer difference");
        for (int seed = 1; seed <= seeds; seed++)
        {
            var random = new Random(seed);
            var (_, observed, mask) = MatrixCompletion.Draw(random);
            Measure(table, "Correlation", CorrelationRepair.Formulate(CorrelationRepair.Draw(random).Estimate), random);
            Measure(table, "Completion", MatrixCompletion.Formulate(observed, mask), random);
            Measure(table, "Network", NetworkInference.Formulate(NetworkInference.Draw(random).Correlations, 0.12), random);
            Measure(table, "Control", ControlLoop.Formulate(ControlLoop.Draw(random)), random);
        }

        table.Summary = FormattableString.Invariant($"Median ratio over the samples: {MedianRatio(table):F2}");
        return table;
    }

    public static double MedianRatio(Table table) => table.Methods.Select(sample => table[sample, Ratio]).Median();

    private static void Measure(Table table, string sample, Formulation formulation, Random random)
    {
        using var solver = formulation.Model.Compile();
        solver.Solve().Checked();
        solver.Set(formulation.Data, solver.GetMatrix(formulation.Data).ToMatrix().Drifted(random).ToArray());

        var warm = solver.SolveWarm().Checked();
        var warmAnswer = solver.GetMatrix(formulation.Answer).ToMatrix();
        var cold = solver.Solve().Checked();
        var coldAnswer = solver.GetMatrix(formulation.Answer).ToMatrix();

        table.Add(
            sample,
            cold.Iterations,
            warm.Iterations,
            (double)warm.Iterations / cold.Iterations,
            Math.Abs(warm.PrimalObjective - cold.PrimalObjective) / (1 + Math.Abs(cold.PrimalObjective)),
            (warmAnswer - coldAnswer).FrobeniusNorm() / (1 + coldAnswer.FrobeniusNorm()));
    }
}
