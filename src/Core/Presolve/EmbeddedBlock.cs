namespace FastTsallis.Presolve;

/// <summary>One of the caller's dense blocks of X or of S, addressed as its real embedding.</summary>
internal readonly ref struct EmbeddedBlock(Block block, Span<double> values, bool isSlack)
{
    private readonly Span<double> values = values;

    public double Get(int row, int column)
    {
        if (block.Kind != BlockKind.HermitianPsd)
        {
            return block.IsMatrix ? (values[row * block.Size + column] + values[column * block.Size + row]) / 2 : values[row];
        }

        var (index, sign) = Locate(row, column);
        return sign * (isSlack ? 0.5 : 1) * values[index];
    }

    /// <summary>Adds one element, but not its mirror image. The two copies of a Hermitian element are averaged.</summary>
    public void Add(int row, int column, double value)
    {
        if (block.Kind != BlockKind.HermitianPsd)
        {
            values[block.IsMatrix ? row * block.Size + column : row] += value;
            return;
        }

        var (index, sign) = Locate(row, column);
        values[index] += sign * (isSlack ? 1 : 0.5) * value;
    }

    public void AddSymmetric(int row, int column, double value)
    {
        Add(row, column, value);
        if (row != column)
        {
            Add(column, row, value);
        }
    }

    private (int Index, int Sign) Locate(int row, int column)
    {
        int n = block.Size;
        bool lower = row >= n, right = column >= n;
        return (2 * (row % n * n + column % n) + (lower == right ? 0 : 1), right && !lower ? -1 : 1);
    }
}
