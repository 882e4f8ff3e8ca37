namespace FastTsallis;

/// <summary>The current numbers of a problem whose pattern is fixed.</summary>
internal sealed class ProblemValues
{
    public ProblemValues(SdpProblem problem)
    {
        var entries = problem.Entries;
        Problem = problem;
        RightHandSide = problem.RightHandSide.ToArray();
        Constant = problem.ObjectiveConstant;
        Entries = GC.AllocateUninitializedArray<double>(entries.Length);
        for (int e = 0; e < entries.Length; e++)
        {
            Entries[e] = entries[e].Value;
        }
    }

    /// <summary>The pattern. Its own values are the ones it was built with.</summary>
    public SdpProblem Problem { get; }

    /// <summary>One value for each of <see cref="SdpProblem.Entries"/>.</summary>
    public double[] Entries { get; }

    public double[] RightHandSide { get; }

    public double Constant { get; set; }

    /// <summary>What turns the objective into one to minimise.</summary>
    public double Sense => Problem.Sense == ObjectiveSense.Maximize ? -1 : 1;

    public Span<double> Objective => Entries.AsSpan(0, Problem.MatrixStarts[1]);

    public Span<double> Constraints => Entries.AsSpan(Problem.MatrixStarts[1]);

    /// <summary>Changes entries of C, which is matrix 0, or of a constraint. Changes nothing if any of them is invalid.</summary>
    public void Set(int matrix, ReadOnlySpan<MatrixEntry> entries)
    {
        foreach (var entry in entries)
        {
            EntryRules.Check(entry, Problem.Blocks);
            Find(matrix, entry.InUpperTriangle);
        }

        foreach (var entry in entries)
        {
            Entries[Find(matrix, entry.InUpperTriangle)] = entry.InUpperTriangle.Value;
        }
    }

    private int Find(int matrix, MatrixEntry entry)
    {
        int low = Problem.MatrixStarts[matrix], high = Problem.MatrixStarts[matrix + 1];
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            int order = MatrixEntry.ComparePositions(Problem.Entries[middle], entry);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        throw new ArgumentException(
            $"Entry ({entry.Row}, {entry.Column}) of block {entry.Block} is not in the pattern of "
            + $"{(matrix == 0 ? "the objective" : $"constraint {matrix - 1}")}. "
            + "Give it when the problem is built, as a zero if need be.");
    }
}
