namespace FastTsallis.Tests.Centering;

public class DerivativeTests
{
    private static readonly CenterTarget Target = CenterTarget.Mu(0.05);

    [Test]
    public void ForwardDerivativesMatchFiniteDifferences([Range(1, 6)] int seed, [Values("b", "C", "A")] string part)
    {
        const double h = 1e-5;
        bool split = seed > 3;
        var problem = CenterSample.Mixed(seed, split);
        var barriers = CenterSample.Barriers(seed, problem);
        var (change, derivative) = (RandomChange(problem, seed, part), new Solution(problem));
        using var solver = new SdpSolver(problem);
        solver.Center(Target, barriers);

        solver.Differentiate(change, derivative);

        double[] expected = [.. CenterAfter(h).Zip(CenterAfter(-h), (ahead, behind) => (ahead - behind) / (2 * h))];
        Assert.That(CenterSample.Distance(derivative.Flatten(), expected), Is.LessThan(1e-5));

        double[] CenterAfter(double step)
        {
            using var moved = new SdpSolver(Moved(problem, change, step));
            Assert.That(moved.Center(Target, barriers).Status, Is.EqualTo(SolveStatus.Centered));
            return moved.CopySolution().Flatten();
        }
    }

    [Test]
    public void TheAdjointPassesTheDotProductTest([Range(1, 6)] int seed, [Values("b", "C", "A")] string part)
    {
        var problem = CenterSample.Mixed(seed, split: seed > 3);
        var (change, derivative) = (RandomChange(problem, seed, part), new Solution(problem));
        var (gradient, pulledBack) = (new Solution(problem), RandomChange(problem, seed, "bCA"));
        var random = new Random(-seed - 100);
        Fill(gradient.Y, random);
        for (int block = 0; block < problem.Blocks.Length; block++)
        {
            Fill(gradient.X(block), random);
            Fill(gradient.S(block), random);
        }

        using var solver = new SdpSolver(problem);
        solver.Center(Target, CenterSample.Barriers(seed, problem));

        solver.Differentiate(change, derivative);
        solver.DifferentiateAdjoint(gradient, pulledBack);

        double forward = Dot(gradient.Flatten(), derivative.Flatten());
        Assert.That(Dot(Flatten(problem, pulledBack), Flatten(problem, change)), Is.EqualTo(forward).Within(1e-7).Percent);
    }

    [Test]
    public void DependentConstraintsAllowOnlyAChangeThatKeepsThemConsistent([Values] bool fromGivenPoint)
    {
        var builder = CenterSample.Builder(2, CenterSample.EveryKind, 3);
        var plain = builder.Build();
        builder.AddConstraint(
            plain.RightHandSide[0] + 2 * plain.RightHandSide[1],
            [.. plain.GetConstraint(0).ToArray()
                .Zip(plain.GetConstraint(1).ToArray(), (a, b) => a with { Value = a.Value + 2 * b.Value })]);
        var problem = builder.Build();
        using SdpSolver solver = new(problem), reference = new(plain);
        var barriers = CenterSample.Barriers(1, problem);
        var result = fromGivenPoint
            ? solver.CenterFrom(new Solution(problem), Target, barriers)
            : solver.Center(Target, barriers);
        reference.Center(Target, barriers);
        var (change, derivative) = (new DataChange(problem), new Solution(problem));
        var (plainChange, expected) = (new DataChange(plain), new Solution(plain));
        (change.RightHandSide[1], plainChange.RightHandSide[1]) = (1, 1);

        Assert.That(result.Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(() => solver.Differentiate(change, derivative), Throws.ArgumentException.With.Message.Contains("contradict"));
        change.RightHandSide[3] = 2;
        solver.Differentiate(change, derivative);
        reference.Differentiate(plainChange, expected);
        Assert.That(CenterSample.Distance(derivative.Flatten()[4..], expected.Flatten()[3..]), Is.LessThan(1e-6));
    }

    [Test]
    public void AFreeVariableThatNothingLimitsMayNotBeGivenACost()
    {
        var builder = CenterSample.Builder(2, [new(BlockKind.Psd, 3)], 2);
        int free = builder.AddBlock(BlockKind.Free, 1);
        using var solver = new SdpSolver(builder.Build());
        var (change, derivative) = (new DataChange(solver.Problem), new Solution(solver.Problem));
        change.RightHandSide[0] = 1;

        Assert.That(solver.Center(Target).Status, Is.EqualTo(SolveStatus.Centered));
        Assert.That(() => solver.Differentiate(change, derivative), Throws.Nothing);
        change.Objective(free)[0] = 1;
        Assert.That(() => solver.Differentiate(change, derivative), Throws.ArgumentException.With.Message.Contains("free"));
    }

    [Test]
    public void DerivativesNeedACenterOfThePresentData()
    {
        var problem = CenterSample.Mixed(1);
        using var solver = new SdpSolver(problem);
        void Differentiate() => solver.Differentiate(new DataChange(problem), new Solution(problem));

        Assert.That(Differentiate, Throws.InvalidOperationException);
        solver.Center(Target);
        Assert.That(Differentiate, Throws.Nothing);
        solver.Solve();
        Assert.That(Differentiate, Throws.InvalidOperationException);
        solver.Center(Target);
        solver.SetRightHandSide(problem.RightHandSide);
        Assert.That(Differentiate, Throws.InvalidOperationException);
        solver.Reserve();
        Assert.That(Differentiate, Throws.InvalidOperationException);
    }

    [Test]
    public void AChangeMustBeFiniteAndOfTheProblemsShape()
    {
        var problem = CenterSample.Mixed(1);
        using var solver = new SdpSolver(problem);
        solver.Center(Target);
        var change = new DataChange(problem);
        change.Objective(3)[1] = double.NaN;

        Assert.That(
            () => solver.Differentiate(change, new Solution(problem)), Throws.ArgumentException.With.Message.Contains("finite"));
        Assert.That(
            () => solver.Differentiate(new DataChange(CenterSample.Mixed(1, split: true)), new Solution(problem)),
            Throws.ArgumentException.With.Message.Contains("shape"));
    }

    private static DataChange RandomChange(SdpProblem problem, int seed, string parts)
    {
        var (change, random) = (new DataChange(problem), new Random(seed));
        Fill(parts.Contains('b') ? change.RightHandSide : [], random);
        Fill(parts.Contains('A') ? change.ConstraintValues : [], random);
        for (int block = 0; block < problem.Blocks.Length && parts.Contains('C'); block++)
        {
            Fill(change.Objective(block), random);
        }

        return change;
    }

    /// <summary>A new problem, because the change in C leaves its pattern.</summary>
    private static SdpProblem Moved(SdpProblem problem, DataChange change, double step)
    {
        var builder = new SdpProblemBuilder { Sense = problem.Sense };
        var objective = problem.Objective.ToArray().ToDictionary(entry => entry with { Value = 0 }, entry => entry.Value);
        foreach (var (kind, n) in problem.Blocks)
        {
            int block = builder.AddBlock(kind, n), parts = kind == BlockKind.HermitianPsd ? 2 : 1;
            double[] dense = [.. change.Objective(block)];
            for (int index = 0; index < dense.Length; index++)
            {
                var (i, j) = problem.Blocks[block].IsMatrix ? Math.DivRem(index / parts, n) : (index, index);
                var position = new MatrixEntry(block, Math.Min(i, j), Math.Max(i, j), 0) { IsImaginary = index % parts == 1 };
                double share = position.IsImaginary ? Math.Sign(j - i) / 2.0 : i == j ? 1 : 0.5;
                if (share != 0)
                {
                    objective[position] = objective.GetValueOrDefault(position) + step * share * dense[index];
                }
            }
        }

        builder.AddObjectiveEntries([.. objective.Select(pair => pair.Key with { Value = pair.Value })]);
        for (int k = 0, next = 0; k < problem.ConstraintCount; k++)
        {
            builder.AddConstraint(
                problem.RightHandSide[k] + step * change.RightHandSide[k],
                Array.ConvertAll(
                    problem.GetConstraint(
                        k).ToArray(), a => a with { Value = a.Value + step * change.ConstraintValues[next++] }));
        }

        return builder.Build();
    }

    private static void Fill(Span<double> values, Random random)
    {
        foreach (ref double value in values)
        {
            value = 2 * random.NextDouble() - 1;
        }
    }

    private static double[] Flatten(SdpProblem problem, DataChange change) =>
    [
        .. change.RightHandSide, .. change.ConstraintValues,
        .. Enumerable.Range(0, problem.Blocks.Length).SelectMany(block => change.Objective(block).ToArray()),
    ];

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
