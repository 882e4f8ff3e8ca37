namespace FastTsallis.Modeling;

/// <summary>Where the blocks of a block matrix go.</summary>
internal sealed class BlockGrid
{
    private readonly int[] tops;
    private readonly int[] lefts;

    public BlockGrid(ReadOnlySpan<Expression[]> rows)
    {
        RequireRectangular(rows);

        // The first block of each block row and block column that has a size of its own.
        var tallAs = new Expression?[rows.Length];
        var wideAs = new Expression?[rows[0].Length];
        for (int i = 0; i < tallAs.Length; i++)
        {
            for (int j = 0; j < wideAs.Length; j++)
            {
                if (rows[i][j] is { Shape.IsScalar: true, Owner: null, Terms: [] })
                {
                    continue;
                }

                var block = rows[i][j];
                var (beside, above) = (tallAs[i] ??= block, wideAs[j] ??= block);
                if (block.Rows != beside.Rows || block.Columns != above.Columns)
                {
                    string neighbour = block.Rows != beside.Rows ? $"{beside.Shape} block beside" : $"{above.Shape} block above";
                    throw new ArgumentException(
                        $"Block ({i}, {j}) is {block.Shape} and does not fit the {neighbour} it.", nameof(rows));
                }
            }
        }

        tops = Offsets(Array.ConvertAll(tallAs, block => block?.Rows ?? 1));
        lefts = Offsets(Array.ConvertAll(wideAs, block => block?.Columns ?? 1));
    }

    public Shape Shape => new(tops[^1], lefts[^1]);

    public (int Top, int Left) Corner(int blockRow, int blockColumn) => (tops[blockRow], lefts[blockColumn]);

    private static void RequireRectangular(ReadOnlySpan<Expression[]> rows)
    {
        if (rows is [] or [[], ..])
        {
            throw new ArgumentException("A block matrix needs at least one block.", nameof(rows));
        }

        foreach (var row in rows)
        {
            ArgumentNullException.ThrowIfNull(row, nameof(rows));
            Array.ForEach(row, block => ArgumentNullException.ThrowIfNull(block, nameof(rows)));
            if (row.Length != rows[0].Length)
            {
                throw new ArgumentException($"One row has {rows[0].Length} blocks and another has {row.Length}.", nameof(rows));
            }
        }
    }

    private static int[] Offsets(int[] sizes)
    {
        int[] offsets = new int[sizes.Length + 1];
        for (int i = 0; i < sizes.Length; i++)
        {
            offsets[i + 1] = checked(offsets[i] + sizes[i]);
        }

        return offsets;
    }
}
