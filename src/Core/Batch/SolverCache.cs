namespace FastTsallis;

/// <summary>Keeps one solver, and its memory, for as long as the problems that it is given share a pattern.</summary>
/// <param name="options">The settings of every solver.</param>
public sealed class SolverCache(SolverOptions? options = null) : IDisposable
{
    private SdpSolver? solver;
    private double[] values = [];
    private bool disposed;

    /// <summary>A solver that holds the problem's data. It belongs to the cache, and is valid until the next call.</summary>
    /// <exception cref="ProblemTooLargeException">The problem does not fit in memory.</exception>
    public SdpSolver GetSolver(SdpProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ObjectDisposedException.ThrowIf(disposed, this);
        if (solver is not null && HaveOnePattern(solver.Problem, problem))
        {
            Update(solver, problem);
            if (solver.HasFreshSetUp())
            {
                return solver;
            }
        }

        // The old memory goes first, so that two workspaces are never held at once.
        solver?.Dispose();
        solver = null;
        return solver = new SdpSolver(problem, options);
    }

    /// <summary>Frees the solver's memory.</summary>
    public void Dispose()
    {
        disposed = true;
        solver?.Dispose();
    }

    internal static bool HaveOnePattern(SdpProblem a, SdpProblem b)
    {
        if (a.Sense != b.Sense || !a.Blocks.SequenceEqual(b.Blocks) || !a.MatrixStarts.SequenceEqual(b.MatrixStarts))
        {
            return false;
        }

        ReadOnlySpan<MatrixEntry> first = a.Entries, second = b.Entries;
        for (int i = 0; i < first.Length; i++)
        {
            if (MatrixEntry.ComparePositions(first[i], second[i]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    private void Update(SdpSolver target, SdpProblem problem)
    {
        var entries = problem.Entries;
        if (values.Length != entries.Length)
        {
            values = new double[entries.Length];
        }

        for (int i = 0; i < entries.Length; i++)
        {
            values[i] = entries[i].Value;
        }

        target.SetObjectiveValues(values.AsSpan(0, problem.Objective.Length));
        target.SetConstraintValues(values.AsSpan(problem.Objective.Length));
        target.SetRightHandSide(problem.RightHandSide);
        target.SetObjectiveConstant(problem.ObjectiveConstant);
    }
}
