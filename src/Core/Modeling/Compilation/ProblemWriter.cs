namespace FastTsallis.Modeling;

/// <summary>Builds a problem at the parameters' first values, and notes which of its numbers depend on them.</summary>
internal sealed class ProblemWriter(Tape tape)
{
    /// <summary>Stands for C where a constraint's index is expected.</summary>
    public const int Objective = -1;

    private readonly SdpProblemBuilder builder = new();
    private readonly List<(int Matrix, MatrixEntry Entry, Coefficient Coefficient)> changingEntries = [];
    private readonly List<(int Index, Coefficient Coefficient)> changingRightHandSide = [];
    private Coefficient constant;

    public ObjectiveSense Sense { get; set; }

    public void AddBlock(Block block) => builder.AddBlock(block.Kind, block.Size);

    public void SetConstant(Coefficient value)
    {
        constant = value;
        builder.ObjectiveConstant = tape.ValueOf(value);
    }

    public int AddConstraint(Coefficient rightHandSide)
    {
        int index = builder.AddConstraint(tape.ValueOf(rightHandSide));
        if (!rightHandSide.IsPlain)
        {
            changingRightHandSide.Add((index, rightHandSide));
        }

        return index;
    }

    public void AddEntry(int matrix, Place place, Coefficient coefficient)
    {
        var entry = place.WithValue(tape.ValueOf(coefficient));
        if (matrix == Objective)
        {
            builder.AddObjectiveEntries(entry);
        }
        else
        {
            builder.AddConstraintEntries(matrix, entry);
        }

        if (!coefficient.IsPlain)
        {
            changingEntries.Add((matrix, entry, coefficient));
        }
    }

    public ProblemData Build(IEnumerable<(Coefficient Weight, Atom Atom)> convexWeights)
    {
        builder.Sense = Sense;
        var problem = builder.Build();
        var order = Comparer<MatrixEntry>.Create(MatrixEntry.ComparePositions);
        List<(int, Coefficient)> objective = [];
        List<(int, Coefficient)> constraints = [];
        foreach (var (matrix, entry, coefficient) in changingEntries)
        {
            if (matrix == Objective)
            {
                objective.Add((problem.Objective.BinarySearch(entry, order), coefficient));
            }
            else
            {
                int first = problem.MatrixStarts[matrix + 1] - problem.Objective.Length;
                constraints.Add((first + problem.GetConstraint(matrix).BinarySearch(entry, order), coefficient));
            }
        }

        return new ProblemData(problem, tape, [.. convexWeights])
        {
            Constant = constant,
            RightHandSide = new DataVector(tape, changingRightHandSide, problem.RightHandSide.ToArray()),
            Objective = new DataVector(tape, objective, objective.Count == 0 ? [] : ValuesOf(problem.Objective)),
            Constraints = new DataVector(tape, constraints, constraints.Count == 0 ? [] : ValuesOf(problem.ConstraintEntries)),
        };
    }

    private static double[] ValuesOf(ReadOnlySpan<MatrixEntry> entries) =>
        Array.ConvertAll(entries.ToArray(), entry => entry.Value);
}
