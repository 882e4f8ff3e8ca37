namespace FastTsallis.Tests.Careful;

public class CarefulModeTests
{
    // Its dual solution is so large that the fast iteration cannot reach the tolerance.
    private static readonly HiddenFace Hard = new(seed: 1, order: 20, everyCone: true);

    [Test]
    public void SolvesProblemsWithNoInterior([Values(0.0, 1.0)] double eta, [Values] bool everyCone)
    {
        int carefulSolves = 0;
        for (int seed = 1; seed <= 8; seed++)
        {
            var planted = new HiddenFace(seed, order: 12, everyCone);
            var watcher = new Watcher();
            using var solver = new SdpSolver(planted.Problem, new SolverOptions { Barrier = new(1.5, eta), Observer = watcher });

            var result = solver.Solve();

            double checkedError = SolutionChecker.Check(planted.Problem, solver.CopySolution(), 1e-7).Errors.Worst;
            Assert.That(result.Status, Is.AnyOf(SolveStatus.Optimal, SolveStatus.NearOptimal), $"seed {seed}");
            Assert.That(checkedError, Is.LessThanOrEqualTo(result.Status == SolveStatus.Optimal ? 1e-7 : 1e-6), $"seed {seed}");
            Assert.That(result.DualObjective, Is.EqualTo(planted.Optimum).Within(2e-6 * (1 + Math.Abs(planted.Optimum))));
            carefulSolves += watcher.CarefulSteps > 0 && result.Status == SolveStatus.Optimal ? 1 : 0;
        }

        Assert.That(carefulSolves, Is.Positive);
    }

    [Test]
    public void AnEasyProblemTakesNoCarefulStep()
    {
        var watcher = new Watcher();
        var options = new SolverOptions { Observer = watcher, Profile = true };
        using var solver = new SdpSolver(PlantedProblem.Generate(new PlantedOptions { Order = 8 }).Problem, options);

        Assert.That(solver.Solve().Status, Is.EqualTo(SolveStatus.Optimal));
        Assert.That(watcher.CarefulSteps, Is.Zero);
        Assert.That(solver.GetPhaseTime(SolvePhase.Careful), Is.EqualTo(TimeSpan.Zero));
    }

    [Test]
    public void ItsTimeIsAPhaseOfItsOwn()
    {
        using var solver = new SdpSolver(Hard.Problem, new SolverOptions { Profile = true });

        solver.Solve();

        Assert.That(solver.GetPhaseTime(SolvePhase.Careful), Is.GreaterThan(TimeSpan.Zero));
    }

    [Test]
    public void AfterReserveItAllocatesNothingAndRepeatsItsBits()
    {
        using var first = new SdpSolver(Hard.Problem);
        first.Solve();
        var again = first.Solve();
        var watcher = new Watcher();
        using var reserved = new SdpSolver(Hard.Problem, new SolverOptions { Observer = watcher });
        reserved.Reserve();

        long before = GC.GetAllocatedBytesForCurrentThread();
        var fresh = reserved.Solve();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That(watcher.CarefulSteps, Is.Positive);
        Assert.That(allocated, Is.Zero);
        Assert.That((fresh.Errors, fresh.Iterations), Is.EqualTo((again.Errors, again.Iterations)));
    }

    [Test]
    public void ItStopsAtTheIterationLimit()
    {
        var watcher = new Watcher();
        using var unlimited = new SdpSolver(Hard.Problem, new SolverOptions { Observer = watcher });
        int limit = unlimited.Solve().Iterations - watcher.CarefulSteps + 1;
        using var solver = new SdpSolver(Hard.Problem, new SolverOptions { MaxIterations = limit });

        var result = solver.Solve();

        Assert.That((result.Status, result.Iterations), Is.EqualTo((SolveStatus.IterationLimit, limit)));
    }

    [Test]
    public void ItStopsWhenCancelled()
    {
        using var source = new CancellationTokenSource();
        var watcher = new Watcher { OnCarefulStep = source.Cancel };
        using var solver = new SdpSolver(Hard.Problem, new SolverOptions { Observer = watcher });

        Assert.That(solver.Solve(source.Token).Status, Is.EqualTo(SolveStatus.Cancelled));
        Assert.That(watcher.CarefulSteps, Is.EqualTo(1));
    }

    private sealed class Watcher : IIterationObserver
    {
        public int CarefulSteps { get; private set; }

        public Action? OnCarefulStep { get; init; }

        public void OnIteration(in IterationInfo info)
        {
            if (info.Mode == IterationMode.Careful)
            {
                CarefulSteps++;
                OnCarefulStep?.Invoke();
            }
        }
    }
}
