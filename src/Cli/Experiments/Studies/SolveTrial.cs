namespace FastTsallis.Cli.Experiments;

/// <summary>One solve of a planted problem.</summary>
/// <param name="Iterations">The iterations taken.</param>
/// <param name="IsOptimal">Whether the tolerance was reached.</param>
/// <param name="Distance">‖X − X*‖/‖X*‖, or NaN where the optimum is not unique.</param>
internal sealed record SolveTrial(int Iterations, bool IsOptimal, double Distance)
{
    public static SolveTrial Run(Family family, int seed, SolverOptions options, CancellationToken cancellation)
    {
        var planted = family.Generate(seed);
        using var solver = new SdpSolver(planted.Problem, options);
        var result = solver.Solve(cancellation);
        double[] expected = planted.Solution.X(0).ToArray(), x = new double[expected.Length];
        solver.CopyX(0, x);
        double distance = family.IsUnique ? Vectors.Distance(x, expected) / Vectors.Norm(expected) : double.NaN;
        return new SolveTrial(result.Iterations, result.Status == SolveStatus.Optimal, distance);
    }

    public static Sample IterationsOf(IEnumerable<SolveTrial> trials) => Sample.Of(trials, trial => trial.Iterations);

    public static int Failures(IEnumerable<SolveTrial> trials) => trials.Count(trial => !trial.IsOptimal);
}
