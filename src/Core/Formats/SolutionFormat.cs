using FastTsallis.Formats;

namespace FastTsallis;

/// <summary>
/// Solution files in CSDP's layout: y on the first line, then the entries of S as matrix 1 and of X as matrix 2.
/// </summary>
/// <remarks>
/// A vector block of any kind is stored as a diagonal. In a Hermitian block, position (i, j) with i ≤ j holds the real part of
/// element (i, j), and position (j, i) holds its imaginary part.
/// </remarks>
public static class SolutionFormat
{
    private const int MatrixS = 1;
    private const int MatrixX = 2;

    /// <summary>Reads a solution of the given problem from any solver, plain or gzipped.</summary>
    /// <exception cref="MalformedFileException">The file is broken, or does not have the problem's shape.</exception>
    /// <exception cref="ProblemTooLargeException">The dense blocks do not fit in memory.</exception>
    public static Solution Read(SdpProblem problem, string path, CancellationToken cancellationToken = default)
    {
        using var stream = InputText.Open(path);
        return Read(problem, stream, cancellationToken);
    }

    /// <summary>Reads a solution from a stream, which is left open.</summary>
    /// <inheritdoc cref="Read(SdpProblem, string, CancellationToken)"/>
    public static Solution Read(SdpProblem problem, Stream stream, CancellationToken cancellationToken = default)
    {
        var solution = new Solution(problem);
        var cursor = new TextCursor(InputText.Load(stream, cancellationToken));
        ReadMultipliers(ref cursor, solution.Y);
        while (cursor.Next())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!EntryLine.TryRead(ref cursor, out var line))
            {
                throw EntryLine.Malformed(cursor);
            }

            string? fault = line.Matrix is not (MatrixS or MatrixX) ? "an entry starts with 1 for S or 2 for X."
                : !line.LiesIn(solution.Blocks) ? line.Misplacement(solution.Blocks)
                : !TryStore(line, solution) ? $"position ({line.Row}, {line.Column}) of block {line.Block} was already given."
                : null;
            if (fault is not null)
            {
                throw cursor.Error(fault);
            }
        }

        return solution;
    }

    /// <summary>Writes a file whose numbers read back exactly. An older file survives a failure.</summary>
    public static void Write(Solution solution, string path) => OutputFile.Write(path, stream => Write(solution, stream));

    /// <summary>Writes to a stream, which is left open.</summary>
    public static void Write(Solution solution, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(stream);
        var output = new OutputText(stream);
        foreach (double value in solution.Y)
        {
            output.Scientific(value);
        }

        output.EndLine();
        for (int matrix = MatrixS; matrix <= MatrixX; matrix++)
        {
            for (int block = 0; block < solution.Blocks.Length; block++)
            {
                WriteBlock(solution, matrix, block, output);
            }
        }

        output.Flush();
    }

    private static Span<double> Values(Solution solution, int matrix, int block) =>
        matrix == MatrixS ? solution.S(block) : solution.X(block);

    /// <summary>Where the value at a position of the file lies in a dense block.</summary>
    private static int Offset(Block shape, int row, int column) => shape.Kind switch
    {
        BlockKind.Psd => row * shape.Size + column,
        BlockKind.HermitianPsd => row <= column ? 2 * (row * shape.Size + column) : 2 * (column * shape.Size + row) + 1,
        _ => row,
    };

    private static void ReadMultipliers(ref TextCursor cursor, scoped Span<double> y)
    {
        if (y.IsEmpty)
        {
            return;
        }

        if (!cursor.Next())
        {
            throw cursor.EndOfFile("the vector y");
        }

        if (cursor.CountFields() is int count && count != y.Length)
        {
            throw cursor.Error($"the vector y has {count} values, but the problem has {y.Length} constraints.");
        }

        for (int i = 0; cursor.NextOnLine(); i++)
        {
            y[i] = cursor.TryNumber(out double value) ? value : throw cursor.NotANumber($"value {i + 1} of the vector y");
        }
    }

    private static bool TryStore(in EntryLine line, Solution solution)
    {
        var shape = solution.Blocks[line.Block - 1];
        var values = Values(solution, line.Matrix, line.Block - 1);
        var (row, column) = (line.Row - 1, line.Column - 1);
        int offset = Offset(shape, row, column);
        if (values[offset] != 0)
        {
            return false;
        }

        values[offset] = line.Value;
        if (shape.Kind != BlockKind.HermitianPsd)
        {
            values[Offset(shape, column, row)] = line.Value;
        }
        else if (row < column)
        {
            values[2 * (column * shape.Size + row)] = line.Value;
        }
        else if (row > column)
        {
            values[2 * (row * shape.Size + column) + 1] = -line.Value;
        }

        return true;
    }

    private static void WriteBlock(Solution solution, int matrix, int block, OutputText output)
    {
        var shape = solution.Blocks[block];
        var values = Values(solution, matrix, block);
        for (int row = 0; row < shape.Size; row++)
        {
            int end = shape.IsMatrix ? shape.Size : row + 1;
            for (int column = shape.Kind == BlockKind.HermitianPsd ? 0 : row; column < end; column++)
            {
                if (values[Offset(shape, row, column)] is not 0 and double value)
                {
                    output.Place(matrix, block, row, column);
                    output.Scientific(value);
                    output.EndLine();
                }
            }
        }
    }
}
