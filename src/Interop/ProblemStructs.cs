namespace FastTsallis.Interop;

/// <summary><c>tsallis_entry</c>.</summary>
internal readonly record struct CEntry(int Constraint, int Block, int Row, int Column, double Value, int Imaginary)
{
    public const int Objective = -1;

    private static readonly Comparer<MatrixEntry> ByPosition = Comparer<MatrixEntry>.Create(MatrixEntry.ComparePositions);

    public static CEntry From(int constraint, in MatrixEntry entry) =>
        new(constraint, entry.Block, entry.Row, entry.Column, entry.Value, entry.IsImaginary ? 1 : 0);

    public MatrixEntry ToManaged() => new(Block, Row, Column, Value) { IsImaginary = Imaginary != 0 };

    public void RequireInPatternOf(SdpProblem problem)
    {
        EntryRules.Check(ToManaged(), problem.Blocks);
        var pattern = Constraint == Objective ? problem.Objective : problem.GetConstraint(Constraint);
        if (pattern.BinarySearch(ToManaged().InUpperTriangle, ByPosition) < 0)
        {
            string matrix = Constraint == Objective ? "the objective" : $"constraint {Constraint}";
            throw new ArgumentException(
                $"Entry ({Row}, {Column}) of block {Block} is outside the pattern of {matrix}. "
                + "Reserve it with an explicit zero when the problem is made.");
        }
    }
}

/// <summary><c>tsallis_problem_info</c>.</summary>
internal readonly record struct CProblemInfo(
    nuint Size,
    nuint BlockCount,
    nuint ConstraintCount,
    nuint ObjectiveEntryCount,
    nuint ConstraintEntryCount,
    nuint DenseLength,
    double Constant,
    ObjectiveSense Sense,
    nint Warnings) : ISized
{
    public CProblemInfo Describing(SdpProblem problem, nint warnings) => new(
        Size,
        (nuint)problem.Blocks.Length,
        (nuint)problem.ConstraintCount,
        (nuint)problem.Objective.Length,
        (nuint)problem.ConstraintEntries.Length,
        (nuint)DenseBlocks.Length(problem),
        problem.ObjectiveConstant,
        problem.Sense,
        warnings);
}

/// <summary>A problem's arrays in the caller's memory.</summary>
internal readonly record struct CProblemData(CArray<Block> Blocks, CArray<double> B, CArray<CEntry> Entries)
{
    public SdpProblem Build(ObjectiveSense sense, double constant)
    {
        var builder = new SdpProblemBuilder { Sense = sense, ObjectiveConstant = constant };
        foreach (var block in Blocks.Open("blocks"))
        {
            builder.AddBlock(block.Kind, block.Size);
        }

        foreach (double value in B.Open("b"))
        {
            builder.AddConstraint(value);
        }

        foreach (var entry in Entries.Open("entries"))
        {
            if (entry.Constraint == CEntry.Objective)
            {
                builder.AddObjectiveEntries(entry.ToManaged());
            }
            else
            {
                builder.AddConstraintEntries(entry.Constraint, entry.ToManaged());
            }
        }

        try
        {
            return builder.Build();
        }
        catch (InvalidOperationException fault)
        {
            // To C the builder's state is just the arguments of this one call.
            throw new ArgumentException(fault.Message, fault);
        }
    }

    public void Fill(SdpProblem problem)
    {
        var blocks = Blocks.Open("blocks", problem.Blocks.Length);
        var b = B.Open("b", problem.ConstraintCount);
        var entries = Entries.Open("entries", problem.Entries.Length);
        problem.Blocks.CopyTo(blocks);
        problem.RightHandSide.CopyTo(b);
        for (int matrix = 0; matrix <= problem.ConstraintCount; matrix++)
        {
            for (int i = problem.MatrixStarts[matrix]; i < problem.MatrixStarts[matrix + 1]; i++)
            {
                entries[i] = CEntry.From(CEntry.Objective + matrix, problem.Entries[i]);
            }
        }
    }
}
