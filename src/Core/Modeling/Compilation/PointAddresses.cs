namespace FastTsallis.Modeling;

/// <summary>Where X, y and S lie in a tape's memory.</summary>
internal sealed class PointAddresses
{
    private readonly Block[] blocks;
    private readonly int[] blockStarts;
    private readonly int rowCount;
    private readonly int first;
    private readonly bool hasS;

    /// <param name="problem">The problem whose point is stored.</param>
    /// <param name="first">The first address to use.</param>
    /// <param name="hasS">Whether S is stored. The dual form does not read it.</param>
    public PointAddresses(SdpProblem problem, int first, bool hasS)
    {
        blocks = problem.Blocks.ToArray();
        rowCount = problem.ConstraintCount;
        this.first = first;
        this.hasS = hasS;
        blockStarts = new int[blocks.Length + 1];
        for (int block = 0; block < blocks.Length; block++)
        {
            blockStarts[block + 1] = checked((int)(blockStarts[block] + blocks[block].DenseLength));
        }
    }

    public int Length => checked(rowCount + (hasS ? 2 : 1) * blockStarts[^1]);

    public int Y(int row) => first + row;

    public int X(Place place) => first + rowCount + blockStarts[place.Block] + place.DenseIndex(blocks[place.Block]);

    public int S(Place place) => X(place) + blockStarts[^1];

    public void Load(SdpSolver solver, Span<double> memory)
    {
        solver.CopyY(memory.Slice(first, rowCount));
        for (int block = 0; block < blocks.Length; block++)
        {
            solver.CopyX(block, BlockOfX(memory, block));
            if (hasS)
            {
                solver.CopyS(block, BlockOfS(memory, block));
            }
        }
    }

    public void Load(Solution point, Span<double> memory)
    {
        point.Y.CopyTo(memory[first..]);
        for (int block = 0; block < blocks.Length; block++)
        {
            point.X(block).CopyTo(BlockOfX(memory, block));
            if (hasS)
            {
                point.S(block).CopyTo(BlockOfS(memory, block));
            }
        }
    }

    /// <summary>Stores a gradient, which a tape gives in the upper triangles, as symmetric matrices.</summary>
    public void StoreGradient(Span<double> memory, Solution gradient)
    {
        memory.Slice(first, rowCount).CopyTo(gradient.Y);
        for (int block = 0; block < blocks.Length; block++)
        {
            Symmetrize(block, BlockOfX(memory, block), gradient.X(block));
            gradient.S(block).Clear();
            if (hasS)
            {
                Symmetrize(block, BlockOfS(memory, block), gradient.S(block));
            }
        }
    }

    private void Symmetrize(int block, ReadOnlySpan<double> upper, Span<double> destination)
    {
        var layout = Place.LayoutOf(blocks[block]);
        for (int i = 0; i < upper.Length; i++)
        {
            var cell = layout.CellAt(i);
            double mirrored = layout.IsMirrored ? upper[layout.DenseIndex(cell.Transposed)] : upper[i];
            destination[i] = (upper[i] + (cell.IsImaginary ? -mirrored : mirrored)) / 2;
        }
    }

    private Span<double> BlockOfX(Span<double> memory, int block) =>
        memory[(first + rowCount)..][blockStarts[block]..blockStarts[block + 1]];

    private Span<double> BlockOfS(Span<double> memory, int block) => BlockOfX(memory[blockStarts[^1]..], block);
}
