namespace FastTsallis.Cli.Experiments;

/// <summary>
/// One Tsallis centre, with its exact response to unit changes in b. Everything is NaN if no centre was reached.
/// </summary>
/// <param name="Gap">The duality gap.</param>
/// <param name="Condition">The condition number of X.</param>
/// <param name="Sensitivity">The mean of ‖dX‖.</param>
/// <param name="InverseSensitivity">The mean of ‖d(X⁻¹)‖.</param>
internal sealed record CenterTrial(double Gap, double Condition, double Sensitivity, double InverseSensitivity)
{
    private static readonly CenterTrial Failed = new(double.NaN, double.NaN, double.NaN, double.NaN);

    public static CenterTrial Run(
        SdpProblem problem, CenterTarget target, double eta, double[][] directions, CancellationToken cancellation)
    {
        int order = problem.Blocks[0].Size;
        double[] x = new double[order * order], eigenvalues = new double[order];
        using var solver = new SdpSolver(problem, new SolverOptions { Barrier = new TsallisBarrier(Family.Q, eta) });
        using var logarithmic = new BarrierEvaluator(TsallisBarrier.Logarithmic, order);
        var result = solver.Center(target, solver.Options.Barrier, cancellation);
        if (result.Status != SolveStatus.Centered)
        {
            return Failed;
        }

        solver.CopyX(0, x);
        logarithmic.SetPoint(x);
        logarithmic.CopyEigenvalues(eigenvalues);
        var change = new DataChange(problem);
        var derivative = new Solution(problem);
        double direct = 0, inverse = 0;
        foreach (double[] direction in directions)
        {
            direction.CopyTo(change.RightHandSide);
            solver.Differentiate(change, derivative);
            double[] response = derivative.X(0).ToArray();
            direct += Vectors.Norm(response) / directions.Length;

            // The logarithmic barrier's Hessian is X⁻¹ dX X⁻¹, which is −d(X⁻¹).
            logarithmic.MultiplyHessian(response, response);
            inverse += Vectors.Norm(response) / directions.Length;
        }

        return new CenterTrial(result.Gap, eigenvalues[^1] / eigenvalues[0], direct, inverse);
    }

    public static double[][] Directions(SdpProblem problem, int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Vectors.Direction(random, problem.ConstraintCount))];
    }
}
