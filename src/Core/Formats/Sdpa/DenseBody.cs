namespace FastTsallis.Formats;

/// <summary>Reads the matrices of a dense SDPA file: every element of F0, F1, …, Fm, row by row.</summary>
internal ref struct DenseBody(TextCursor body, SdpaHeader header, CancellationToken cancellation)
{
    // Two triangles that were computed apart may differ by rounding.
    private const double SymmetryTolerance = 1e-12;

    private readonly List<MatrixEntry> entries = [];
    private TextCursor cursor = body;
    private double[] values = [];

    /// <summary>Whether some line ended inside a row.</summary>
    public bool SplitsRows { get; private set; }

    /// <summary>The number of values that a dense file with this header has.</summary>
    public static double Length(SdpaHeader header)
    {
        double perMatrix = 0;
        foreach (var block in header.Blocks)
        {
            perMatrix += block.DenseLength;
        }

        return perMatrix * (header.Costs.Length + 1);
    }

    public SdpProblem Read()
    {
        int[] starts = new int[header.Costs.Length + 2];
        for (int matrix = 0; matrix <= header.Costs.Length; matrix++)
        {
            for (int block = 0; block < header.Blocks.Length; block++)
            {
                ReadBlock(matrix, block);
            }

            starts[matrix + 1] = entries.Count;
        }

        return cursor.Next()
            ? throw cursor.Error($"{cursor.Quoted} follows the last dense matrix. Decimals need a point, not a comma.")
            : header.ToProblem([.. entries], starts);
    }

    private void ReadBlock(int matrix, int block)
    {
        var shape = header.Blocks[block];
        long capacity = Math.Min(shape.DenseLength, cursor.Rest.Length / 2 + 1);
        if (values.Length < capacity)
        {
            values = InputText.Allocate<double>(capacity);
        }

        cursor.Next();
        var start = cursor;
        double largest = 0;
        for (int i = 0; i < shape.DenseLength; i++)
        {
            double value = ReadValue(matrix, block, startsRow: i % shape.Size == 0);
            largest = Math.Max(largest, Math.Abs(value));
            values[i] = value;
        }

        for (int row = 0, n = shape.Size; row < n; row++)
        {
            for (int column = row; column < (shape.IsMatrix ? n : row + 1); column++)
            {
                double value = values[shape.IsMatrix ? row * n + column : row];
                if (column > row && Math.Abs(value - values[column * n + row]) > SymmetryTolerance * largest)
                {
                    throw start.Error(
                        $"block {block + 1} of dense matrix {matrix} is not symmetric at ({row + 1}, {column + 1}).");
                }

                if (value != 0)
                {
                    entries.Add(new MatrixEntry(block, row, column, value));
                }
            }
        }
    }

    private double ReadValue(int matrix, int block, bool startsRow)
    {
        cancellation.ThrowIfCancellationRequested();
        SplitsRows |= !startsRow && !cursor.NextOnLine();
        return !cursor.Next() ? throw cursor.EndOfFile($"block {block + 1} of dense matrix {matrix} was complete")
            : cursor.TryNumber(out double value) ? value
            : throw cursor.NotANumber($"a value in block {block + 1} of dense matrix {matrix}");
    }
}
