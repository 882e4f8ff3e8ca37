namespace FastTsallis.Tests.Solving;

/// <summary>Structured problems, and the checks that most solver tests end with.</summary>
internal static class Examples
{
    public static readonly BlockKind[] EveryKind = Enum.GetValues<BlockKind>();

    /// <summary>The max-cut relaxation of an odd cycle, whose value is n (1 + cos(π/n))/2. S is sparse.</summary>
    public static SdpProblemBuilder CycleCut(int n)
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize };
        builder.AddBlock(BlockKind.Psd, n);
        for (int i = 0; i < n; i++)
        {
            builder.AddObjectiveEntries(new(0, i, i, 0.5), new(0, i, (i + 1) % n, -0.25));
            builder.AddConstraint(1, new MatrixEntry(0, i, i, 1));
        }

        return builder;
    }

    public static double CycleCutValue(int n) => n * (1 + Math.Cos(Math.PI / n)) / 2;

    /// <summary>A chain of 3×3 blocks with unit diagonals, each tied to the next, so that the Schur matrix is banded.</summary>
    public static SdpProblem Chain(int blocks)
    {
        var builder = new SdpProblemBuilder();
        for (int b = 0; b < blocks; b++)
        {
            builder.AddBlock(BlockKind.Psd, 3);
            builder.AddObjectiveEntries(new(b, 0, 1, Math.Sin(b)), new(b, 1, 2, Math.Cos(3 * b)), new(b, 0, 2, 1));
            for (int i = 0; i < 3; i++)
            {
                builder.AddConstraint(1, new MatrixEntry(b, i, i, 1));
            }

            if (b > 0)
            {
                builder.AddConstraint(0, new(b - 1, 1, 2, 1), new(b, 0, 1, -1));
            }
        }

        return builder.Build();
    }

    /// <summary>Solves, and confirms the status and the reported errors with the independent checker.</summary>
    public static SolveResult SolveChecked(
        SdpProblem problem, SolverOptions? options = null, SolveStatus expected = SolveStatus.Optimal)
    {
        using var solver = new SdpSolver(problem, options);
        return Checked(problem, solver, solver.Solve(), expected);
    }

    public static SolveResult Checked(
        SdpProblem problem, SdpSolver solver, SolveResult result, SolveStatus expected = SolveStatus.Optimal)
    {
        var check = SolutionChecker.Check(problem, solver.CopySolution(), 1.01 * solver.Options.Tolerance);
        Assert.That((result.Status, check.Status), Is.EqualTo((expected, expected)), $"{result}\n{check}");
        if (expected == SolveStatus.Optimal)
        {
            Assert.That(result.Errors.Worst, Is.EqualTo(check.Errors.Worst).Within(1e-9));
            AssertClose(result.PrimalObjective, check.PrimalObjective, 1e-10);
            AssertClose(result.DualObjective, check.DualObjective, 1e-10);
        }

        return result;
    }

    public static void AssertClose(double actual, double expected, double tolerance = 1e-6) =>
        Assert.That(actual, Is.EqualTo(expected).Within(tolerance * (1 + Math.Abs(expected))));

    /// <summary>Every number of the last answer.</summary>
    public static double[] Answer(SdpSolver solver)
    {
        var solution = solver.CopySolution();
        List<double> numbers = [.. solution.Y];
        for (int block = 0; block < solution.Blocks.Length; block++)
        {
            numbers.AddRange(solution.X(block));
            numbers.AddRange(solution.S(block));
        }

        return [.. numbers];
    }
}
