namespace FastTsallis.Presolve;

/// <summary>
/// Numbers the indices of all blocks in one run, and groups those that some entry joins. A matrix block is the direct sum of
/// its groups: nothing reads the elements between them, and zero there loses nothing.
/// </summary>
internal sealed class Components
{
    private readonly int[] blockStarts;
    private readonly int[] leader;
    private readonly int[] size;
    private readonly bool[] constrained;

    /// <param name="problem">A problem with no Hermitian block.</param>
    public Components(SdpProblem problem)
    {
        var blocks = problem.Blocks;
        blockStarts = new int[blocks.Length + 1];
        for (int block = 0; block < blocks.Length; block++)
        {
            blockStarts[block + 1] = blockStarts[block] + blocks[block].Size;
        }

        (leader, size, constrained) = (new int[Count], new int[Count], new bool[Count]);
        for (int block = 0; block < blocks.Length; block++)
        {
            bool whole = blocks[block].Kind is BlockKind.SecondOrder or BlockKind.RotatedSecondOrder;
            for (int index = blockStarts[block]; index < blockStarts[block + 1]; index++)
            {
                leader[index] = whole ? blockStarts[block] : index;
            }
        }

        foreach (ref readonly var entry in problem.Entries)
        {
            int first = Find(Index(entry.Block, entry.Row)), second = Find(Index(entry.Block, entry.Column));
            leader[Math.Max(first, second)] = Math.Min(first, second);
        }

        for (int index = 0; index < Count; index++)
        {
            size[leader[index] = leader[leader[index]]]++;
        }

        foreach (ref readonly var entry in problem.ConstraintEntries)
        {
            constrained[leader[Index(entry.Block, entry.Row)]] = true;
        }
    }

    public int Count => blockStarts[^1];

    public int Index(int block, int position) => blockStarts[block] + position;

    /// <summary>The first index of the group.</summary>
    public int Leader(int index) => leader[index];

    public int Size(int index) => size[leader[index]];

    /// <summary>Whether any constraint touches the group.</summary>
    public bool IsConstrained(int index) => constrained[leader[index]];

    private int Find(int index)
    {
        while (leader[index] != index)
        {
            index = leader[index] = leader[leader[index]];
        }

        return index;
    }
}
