using FastTsallis.LinearAlgebra;

namespace FastTsallis.Formats;

/// <summary>A conic program as an <see cref="SdpProblem"/>: X holds its variables and then a slack for each inequality.</summary>
internal sealed class StandardForm
{
    private const int Absent = -1;

    private readonly ConicProgram program;
    private readonly int[] variableBlocks;
    private readonly int[] slackBlocks;
    private readonly int[] firstRows;

    public StandardForm(ConicProgram program)
    {
        this.program = program;
        RequireRoom(program.Variables.Concat(program.Constraints), program.Constraints);
        var builder = new SdpProblemBuilder { Sense = program.Sense, ObjectiveConstant = program.Constant };
        int AddBlock(Cone cone) => builder.AddBlock(cone.Block.Kind, cone.Size);
        variableBlocks = Array.ConvertAll(program.Variables, cone => cone.Kind == ConeKind.Zero ? Absent : AddBlock(cone));
        slackBlocks = Array.ConvertAll(program.Constraints, cone => cone.IsInequality ? AddBlock(cone) : Absent);
        if (variableBlocks.Concat(slackBlocks).All(block => block == Absent))
        {
            builder.AddBlock(BlockKind.Nonnegative, 1);
        }

        int rows = 0;
        firstRows = new int[slackBlocks.Length];
        for (int k = 0; k < firstRows.Length; k++)
        {
            // Rows in the free cone constrain nothing.
            bool binds = program.Constraints[k].Kind != ConeKind.Free;
            firstRows[k] = binds ? rows : Absent;
            rows += binds ? (int)program.Constraints[k].Dimension : 0;
        }

        AddRows(builder, RightHandSide(rows));
        AddCoefficients(builder);
        Problem = builder.Build();
    }

    public SdpProblem Problem { get; }

    /// <summary>Refuses cones whose X, S and rows alone would not fit, before anything of their size is made.</summary>
    public static void RequireRoom(IEnumerable<Cone> blocks, IEnumerable<Cone> rows)
    {
        const double bytesPerRow = 200, surelyFits = 1 << 24;
        double rowCount = rows.Sum(cone => (double)cone.Dimension);
        double bytes = blocks.Sum(cone => 2.0 * sizeof(double) * cone.Block.DenseLength) + bytesPerRow * rowCount;
        if (bytes > surelyFits && (bytes > Workspace.AvailableBytes || rowCount > Array.MaxLength / 2))
        {
            throw new ProblemTooLargeException((long)bytes, Workspace.AvailableBytes);
        }
    }

    /// <summary>The same point or ray in this form, from the form of the dual program: X and S change places.</summary>
    public Solution FromDual(StandardForm dual, Solution point)
    {
        if (!point.Blocks.SequenceEqual(dual.Problem.Blocks) || point.Y.Length != dual.Problem.ConstraintCount)
        {
            throw new ArgumentException("The solution does not have the problem's shape.");
        }

        var result = new Solution(Problem);
        for (int k = 0; k < variableBlocks.Length; k++)
        {
            if (dual.slackBlocks[k] != Absent)
            {
                Exchange(point, dual.slackBlocks[k], result, variableBlocks[k]);
            }
            else if (variableBlocks[k] != Absent)
            {
                var x = result.X(variableBlocks[k]);
                Simd.VectorKernels.Scale(dual.program.Direction, point.Y.Slice(dual.firstRows[k], x.Length), x);
            }
        }

        for (int k = 0; k < slackBlocks.Length; k++)
        {
            if (slackBlocks[k] != Absent)
            {
                Exchange(point, dual.variableBlocks[k], result, slackBlocks[k]);
            }

            if (firstRows[k] != Absent)
            {
                SetMultipliers(program.Constraints[k], point.X(dual.variableBlocks[k]), result.Y[firstRows[k]..]);
            }
        }

        return result;
    }

    private static void Exchange(Solution from, int source, Solution to, int target)
    {
        from.X(source).CopyTo(to.S(target));
        from.S(source).CopyTo(to.X(target));
    }

    private void SetMultipliers(Cone cone, ReadOnlySpan<double> block, Span<double> y)
    {
        foreach (var (row, column) in cone.Elements())
        {
            double value = block[cone.Kind == ConeKind.Psd ? row * cone.Size + column : row];
            y[cone.IndexOf(row, column)] = program.Direction * cone.Sign * (row == column ? 1 : 2) * value;
        }
    }

    private int RowOf(Element element) => firstRows[element.Cone] == Absent
        ? Absent
        : firstRows[element.Cone] + program.Constraints[element.Cone].IndexOf(element.Row, element.Column);

    private double[] RightHandSide(int rows)
    {
        double[] values = new double[rows];
        foreach (var term in program.Terms)
        {
            if (term.Variable.IsNone && RowOf(term.Row) is not Absent and int row)
            {
                values[row] = 0 - term.Value;
            }
        }

        return values;
    }

    private void AddRows(SdpProblemBuilder builder, double[] rightHandSide)
    {
        for (int k = 0; k < firstRows.Length; k++)
        {
            var cone = program.Constraints[k];
            foreach (var (row, column) in firstRows[k] == Absent ? [] : cone.Elements())
            {
                int constraint = builder.AddConstraint(rightHandSide[RowOf(new Element(k, row, column))]);
                if (slackBlocks[k] != Absent)
                {
                    // An entry off the diagonal counts twice.
                    builder.AddConstraintEntries(
                        constraint, new MatrixEntry(slackBlocks[k], row, column, row == column ? -cone.Sign : -0.5));
                }
            }
        }
    }

    private void AddCoefficients(SdpProblemBuilder builder)
    {
        foreach (var (row, variable, value) in program.Terms)
        {
            if (variable.IsNone || variableBlocks[variable.Cone] == Absent)
            {
                continue;
            }

            double signed = program.Variables[variable.Cone].Sign * value;
            var entry = new MatrixEntry(variableBlocks[variable.Cone], variable.Row, variable.Column, signed);
            if (row.IsNone)
            {
                builder.AddObjectiveEntries(entry);
            }
            else if (RowOf(row) is not Absent and int constraint)
            {
                builder.AddConstraintEntries(constraint, entry);
            }
        }
    }
}
