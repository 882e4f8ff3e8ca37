using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Solving;

public class SolverMisuseTests
{
    private static readonly SdpProblem Problem = CycleCut(5).Build();

    [TestCase(1, 1, "q must be")]
    [TestCase(double.NaN, 1, "q must be")]
    [TestCase(1.5, -1, "eta must be")]
    public void ABadBarrierNamesItsParameter(double q, double eta, string cause) =>
        Assert.That(() => new TsallisBarrier(q, eta), Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains(cause));

    [Test]
    public void QAboveTwoWarns()
    {
        using var safe = new SdpSolver(Problem, new() { Barrier = new(2, 1) });
        using var unsure = new SdpSolver(Problem, new() { Barrier = new(2.5, 1) });
        Assert.That(safe.Warnings, Is.Empty);
        Assert.That(unsure.Warnings, Has.One.Contains("self-concordant"));
    }

    [Test]
    public void ABadUpdateNamesItsCauseAndChangesNothing()
    {
        using var solver = new SdpSolver(Problem);
        Assert.That(
            () => solver.SetRightHandSide([1, 2]),
            Throws.ArgumentException.With.Message.Contains("Expected 5 values but got 2"));
        Assert.That(
            () => solver.SetRightHandSide([9, 9, 9, 9, double.NaN]),
            Throws.ArgumentException.With.Message.Contains("finite"));
        Assert.That(
            () => solver.SetObjective(new(0, 1, 0, 7), new(0, 0, 2, 1)),
            Throws.ArgumentException.With.Message.Contains("not in the pattern"));
        Assert.That(
            () => solver.SetConstraint(5),
            Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains("no constraint 5"));
        AssertClose(solver.Solve().PrimalObjective, CycleCutValue(5));
    }

    [Test]
    public void AnAnswerNeedsASolveAndTheRightLength()
    {
        using var solver = new SdpSolver(Problem);
        Assert.That(() => solver.CopySolution(), Throws.InvalidOperationException.With.Message.Contains("solve first"));
        solver.Solve();
        Assert.That(() => solver.CopyX(0, new double[5]), Throws.ArgumentException.With.Message.Contains("Expected 25"));
        Assert.That(
            () => solver.SolveFrom(new Solution(CycleCut(7).Build())),
            Throws.ArgumentException.With.Message.Contains("differ"));
    }

    [Test]
    public void ADisposedSolverThrows()
    {
        var solver = new SdpSolver(Problem);
        solver.Solve();
        solver.Dispose();
        solver.Dispose();
        Assert.That(() => solver.Solve(), Throws.TypeOf<ObjectDisposedException>());
        Assert.That(() => solver.CopyY(new double[5]), Throws.TypeOf<ObjectDisposedException>());
    }

    [Test]
    public void AnObserverCannotFreeTheRunningSolver()
    {
        SdpSolver? victim = null;
        using var solver = new SdpSolver(Problem, new() { Observer = new IterationLog(_ => victim?.Dispose()) });
        victim = solver;
        Assert.That(() => solver.Solve(), Throws.InvalidOperationException.With.Message.Contains("in use"));
        victim = null;
        Checked(Problem, solver, solver.Solve());
    }

    [Test]
    public void AnAbsurdBlockIsRefusedWithTheMemoryItNeeds([Values(100_000, int.MaxValue)] int order)
    {
        Assert.That(Solve, Throws.TypeOf<ProblemTooLargeException>().With.Property("RequiredBytes").GreaterThan(1e11));

        void Solve()
        {
            var builder = new SdpProblemBuilder();
            builder.AddBlock(BlockKind.Psd, order);
            builder.AddConstraint(1, new MatrixEntry(0, 0, 0, 1));
            using var solver = new SdpSolver(builder.Build());
        }
    }
}
