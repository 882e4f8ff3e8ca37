namespace FastTsallis.Modeling;

/// <summary>One real number in the upper triangle of a block. In a vector block, row and column are both the index.</summary>
internal readonly record struct Place(int Block, Cell Cell)
{
    public static Place None => new(-1, default);

    public bool Exists => Block >= 0;

    /// <summary>How often the number counts in an inner product.</summary>
    public int Multiplicity => Cell.Row == Cell.Column ? 1 : 2;

    public static Place InVector(int block, int index) => new(block, new Cell(index, index));

    public static Place Of(in MatrixEntry entry) => new(entry.Block, new Cell(entry.Row, entry.Column, entry.IsImaginary));

    /// <summary>How a block's numbers lie in <see cref="Block.DenseLength"/> doubles.</summary>
    public static Layout LayoutOf(Block block) =>
        new(new Shape(block.Size, block.IsMatrix ? block.Size : 1), block.Kind == BlockKind.HermitianPsd, block.IsMatrix);

    public MatrixEntry WithValue(double value) => new(Block, Cell.Row, Cell.Column, value) { IsImaginary = Cell.IsImaginary };

    public int DenseIndex(Block block) => block.IsMatrix ? LayoutOf(block).DenseIndex(Cell) : Cell.Row;

    /// <summary>Sets the number and its mirror image in a dense block.</summary>
    public void Write(Block block, Span<double> dense, double value)
    {
        dense[(this with { Cell = Cell.Transposed }).DenseIndex(block)] = Cell.IsImaginary ? -value : value;
        dense[DenseIndex(block)] = value;
    }
}
