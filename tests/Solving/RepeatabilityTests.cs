using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Solving;

public class RepeatabilityTests
{
    [Test]
    public void RepeatedSolvesGiveIdenticalBits([Values(1, 2)] int threads)
    {
        Block[] blocks = [new(BlockKind.Psd, 50), new(BlockKind.Psd, 44), new(BlockKind.Free, 3)];
        var problem = new RandomConic(6, blocks, 70, 0.02).Build();
        using SdpSolver solver = new(problem, new() { Threads = threads }), other = new(problem, new() { Threads = threads });
        solver.Solve();
        double[] first = Answer(solver);
        solver.SolveWarm();
        solver.Solve();
        other.Solve();
        Assert.That(Answer(solver), Is.EqualTo(first));
        Assert.That(Answer(other), Is.EqualTo(first));
    }

    [Test]
    public void EightSolversAtOnceMatchSerialOnes()
    {
        SdpProblem[] problems = [.. Enumerable.Range(0, 8)
            .Select(k => k % 2 == 0 ? CycleCut(141 + k).Build() : RandomConic.Mixed(k, EveryKind).Build())];
        double[][] serial = [.. problems.Select(Solve)];
        var running = Array.ConvertAll(problems, problem =>
            Task.Factory.StartNew(() => Solve(problem), default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Assert.That(running.Select(task => task.Result), Is.EqualTo(serial));

        static double[] Solve(SdpProblem problem)
        {
            using var solver = new SdpSolver(problem);
            solver.Solve();
            return Answer(solver);
        }
    }

    [Test]
    public void AnUpdatedSolverGivesTheBitsOfANewOne([Range(0, 9)] int seed)
    {
        Block[] blocks = [.. EveryKind.Select(kind => new Block(kind, 3))];
        var next = new RandomConic(100 + seed, blocks, 9).Rescaled(100).Build();
        using SdpSolver updated = new(new RandomConic(seed, blocks, 9).Build()), fresh = new(next);
        updated.Solve();
        updated.SetRightHandSide(next.RightHandSide);
        updated.SetObjective(next.Objective);
        for (int k = 0; k < next.ConstraintCount; k++)
        {
            updated.SetConstraint(k, next.GetConstraint(k));
        }

        Checked(next, updated, updated.Solve());
        fresh.Solve();
        Assert.That(Answer(updated), Is.EqualTo(Answer(fresh)));
    }
}
