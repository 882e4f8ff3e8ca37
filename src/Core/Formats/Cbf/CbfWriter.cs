namespace FastTsallis.Formats;

/// <summary>Writes a problem with real blocks as CBF: X's blocks are the variables, and every row is an equality.</summary>
internal sealed class CbfWriter
{
    private readonly SdpProblem problem;
    private readonly Block[] blocks;
    private readonly OutputText output;

    /// <summary>For a matrix block its number among the matrices, and for a vector block its first scalar variable.</summary>
    private readonly int[] firstIndex;
    private readonly int matrices;
    private readonly int scalars;

    public CbfWriter(SdpProblem problem, Stream stream)
    {
        this.problem = problem;
        blocks = problem.Blocks.ToArray();
        output = new OutputText(stream);
        firstIndex = new int[blocks.Length];
        for (int k = 0; k < blocks.Length; k++)
        {
            firstIndex[k] = blocks[k].IsMatrix ? matrices++ : scalars;
            scalars = checked(scalars + (blocks[k].IsMatrix ? 0 : blocks[k].Size));
        }
    }

    public void Write()
    {
        output.Text("VER\n1\n\nOBJSENSE\n"u8);
        output.Text(problem.Sense == ObjectiveSense.Minimize ? "MIN\n"u8 : "MAX\n"u8);
        WriteVariables();
        if (problem.ConstraintCount > 0)
        {
            Section("CON"u8, problem.ConstraintCount, 1);
            output.Text("L= "u8);
            Line(problem.ConstraintCount);
        }

        WriteEntries("OBJFCOORD"u8, inMatrices: true, ofObjective: true);
        WriteEntries("OBJACOORD"u8, inMatrices: false, ofObjective: true);
        if (problem.ObjectiveConstant != 0)
        {
            output.Text("\nOBJBCOORD\n"u8);
            Value(problem.ObjectiveConstant);
        }

        WriteEntries("FCOORD"u8, inMatrices: true, ofObjective: false);
        WriteEntries("ACOORD"u8, inMatrices: false, ofObjective: false);
        WriteConstants();
        output.Flush();
    }

    private static ReadOnlySpan<byte> ConeName(BlockKind kind) => kind switch
    {
        BlockKind.Free => "F "u8,
        BlockKind.Nonnegative => "L+ "u8,
        BlockKind.SecondOrder => "Q "u8,
        BlockKind.RotatedSecondOrder => "QR "u8,
        _ => throw new NotSupportedException($"CBF has no vector cone for a {kind} block."),
    };

    private void WriteVariables()
    {
        Section("PSDVAR"u8, matrices);
        foreach (var block in blocks.Where(block => block.IsMatrix))
        {
            Line(block.Size);
        }

        Section("VAR"u8, scalars, blocks.Length - matrices);
        foreach (var block in blocks.Where(block => !block.IsMatrix))
        {
            output.Text(ConeName(block.Kind));
            Line(block.Size);
        }
    }

    private void WriteEntries(ReadOnlySpan<byte> keyword, bool inMatrices, bool ofObjective)
    {
        int count = 0;
        foreach (var entry in ofObjective ? problem.Objective : problem.ConstraintEntries)
        {
            count += blocks[entry.Block].IsMatrix == inMatrices ? 1 : 0;
        }

        Section(keyword, count);
        for (int k = 0; k < (ofObjective ? 1 : problem.ConstraintCount); k++)
        {
            foreach (var entry in ofObjective ? problem.Objective : problem.GetConstraint(k))
            {
                if (blocks[entry.Block].IsMatrix == inMatrices)
                {
                    Integers(ofObjective ? [] : [k]);
                    int first = firstIndex[entry.Block];
                    Integers(inMatrices ? [first, entry.Column, entry.Row] : [first + entry.Row]);
                    Value(entry.Value);
                }
            }
        }
    }

    private void WriteConstants()
    {
        var b = problem.RightHandSide;
        int[] nonzero = [.. Enumerable.Range(0, b.Length).Where(k => problem.RightHandSide[k] != 0)];
        Section("BCOORD"u8, nonzero.Length);
        foreach (int k in nonzero)
        {
            output.Integer(k);
            Value(-b[k]);
        }
    }

    /// <summary>Starts a section, unless it would be empty.</summary>
    private void Section(ReadOnlySpan<byte> keyword, params ReadOnlySpan<int> header)
    {
        if (header[0] > 0)
        {
            output.EndLine();
            output.Text(keyword);
            output.EndLine();
            Line(header);
        }
    }

    private void Integers(ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            output.Integer(value);
        }
    }

    private void Line(params ReadOnlySpan<int> values)
    {
        Integers(values);
        output.EndLineWithoutBlank();
    }

    private void Value(double value)
    {
        output.Shortest(value);
        output.EndLineWithoutBlank();
    }
}
