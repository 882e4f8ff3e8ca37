using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Presolve;
using FastTsallis.Tests.Solving;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.InteriorPoint;

public class CentralPathTests
{
    private const int Order = 6;

    private static readonly SdpProblem Problem = new RandomConic(7, [new(BlockKind.Psd, Order)], 4).Build();

    [Test]
    public void EtaChangesTheIterates()
    {
        double[] objectives = [.. new[] { 0, 1.0 }.Select(eta =>
        {
            using var solver = new SdpSolver(Problem, new() { Barrier = new(1.5, eta), MaxIterations = 4 });
            return solver.Solve().DualObjective;
        })];
        Assert.That(objectives[1], Is.Not.EqualTo(objectives[0]).Within(1e-4));
    }

    [Test]
    public void CenteringStepsWithNoLimitReachTheTsallisPath(
        [Values(1.2, 1.5, 2)] double q,
        [Values(0, 0.3, 1)] double eta,
        [Values(SearchDirection.Hkm, SearchDirection.NesterovTodd)] SearchDirection direction)
    {
        var options = new SolverOptions
        {
            Barrier = new(q, eta),
            StiffeningLimit = double.PositiveInfinity,
            Direction = direction,
            MaxIterations = 6,
        };
        var (x, s) = Center(options);

        var spectrum = x.Evd(Symmetricity.Symmetric);
        var eigenWeights = spectrum.D.Diagonal().Map(value => 1 + eta * Math.Pow(value, 1 - q));
        var weights = spectrum.EigenVectors * Matrix<double>.Build.DiagonalOfDiagonalVector(eigenWeights)
            * spectrum.EigenVectors.Transpose();
        var central = (x * s).Trace() / weights.Trace() * weights;
        Assert.That((x * s - central).FrobeniusNorm() / central.FrobeniusNorm(), Is.LessThan(1e-3));
    }

    private static (Matrix<double> X, Matrix<double> S) Center(SolverOptions options)
    {
        using var workspace = new Workspace();
        using var team = new WorkerTeam(1);
        var (reduction, stop) = (new Reduction(new ProblemValues(Problem), reduce: false), new StopSignal());
        var iteration = new PredictorCorrector(
            new SolveContext(workspace, reduction.Form, reduction.Units, options, false, team, stop, new PhaseClock(false)),
            new Termination(workspace, reduction.Form, reduction.Units, options, stop));
        workspace.Commit();
        reduction.TryLoad();
        new Equilibration(reduction.Form, reduction.Units).Apply(Reading.Literal, stop);
        iteration.Load();
        iteration.RunCold();
        for (int step = 0; step < 60; step++)
        {
            Assert.That(iteration.Recenter(iteration.Residuals.Measures.Gap), Is.True);
        }

        var map = new SolutionMap(reduction);
        double[] x = new double[Order * Order], s = new double[Order * Order];
        map.CopyX(iteration.Iterate, 0, x);
        map.CopyS(iteration.Iterate, 0, s);
        return (Matrix<double>.Build.Dense(Order, Order, x), Matrix<double>.Build.Dense(Order, Order, s));
    }
}
