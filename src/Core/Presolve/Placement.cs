using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>Decides the parts of the standard form, and which of them each of the problem's indices goes to.</summary>
internal sealed class Placement
{
    public const int Removed = -1;

    private readonly List<Part> parts = [];
    private readonly int[] partOf;
    private readonly int[] positionOf;

    /// <param name="values">A problem with no Hermitian block.</param>
    /// <param name="callers">The blocks before their embedding, in whose terms the counts are.</param>
    /// <param name="reduce">If false, no variable is merged or removed.</param>
    public Placement(ProblemValues values, ReadOnlySpan<Block> callers, bool reduce)
    {
        var blocks = values.Problem.Blocks;
        Components = new Components(values.Problem);
        Idle = new IdleVariables(values, Components, reduce);
        var kinds = new BlockKind[Components.Count];
        bool[] scalars = new bool[Components.Count];
        for (int block = 0; block < blocks.Length; block++)
        {
            int start = Components.Index(block, 0);
            SplitBlocks += blocks[block].IsMatrix && Components.Size(start) < blocks[block].Size ? 1 : 0;
            for (int index = start; index < start + blocks[block].Size; index++)
            {
                bool extracted = blocks[block].IsMatrix && Components.Size(index) == 1 && !Idle.Contains(index);
                kinds[index] = extracted ? BlockKind.Nonnegative : blocks[block].Kind;
                scalars[index] = reduce && kinds[index] == BlockKind.Nonnegative;
                bool counts = index - start < callers[block].Size;
                ScalarsExtracted += extracted && counts ? 1 : 0;
                RemovedVariables += Idle.Contains(index) && counts ? 1 : 0;
            }
        }

        Pairs = new SplitPairs(values, Components, scalars);
        (partOf, positionOf) = (new int[Components.Count], new int[Components.Count]);
        for (int index = 0; index < kinds.Length; index++)
        {
            kinds[index] = Pairs.Of(index) is null ? kinds[index] : BlockKind.Free;
            partOf[index] = Idle.Contains(index) || Pairs.Of(index)?.Minus == index ? Removed : 0;
        }

        CollectScalars(kinds, BlockKind.Free);
        CollectScalars(kinds, BlockKind.Nonnegative);
        CollectGroups(kinds);
    }

    public Components Components { get; }

    public IdleVariables Idle { get; }

    public SplitPairs Pairs { get; }

    public int SplitBlocks { get; }

    public int ScalarsExtracted { get; }

    public int RemovedVariables { get; }

    /// <summary>The parts, with no slots yet.</summary>
    public Part[] Parts() => [.. parts];

    /// <summary>An index's part, or <see cref="Removed"/>.</summary>
    public int PartOf(int index) => partOf[index];

    /// <summary>An index's position in its part. Positions keep the order of the indices.</summary>
    public int PositionOf(int index) => positionOf[index];

    private void CollectScalars(BlockKind[] kinds, BlockKind kind)
    {
        int count = 0;
        for (int index = 0; index < kinds.Length; index++)
        {
            if (kinds[index] == kind && partOf[index] != Removed)
            {
                (partOf[index], positionOf[index]) = (parts.Count, count++);
            }
        }

        if (count > 0)
        {
            AddPart(kind, count);
        }
    }

    private void CollectGroups(BlockKind[] kinds)
    {
        int[] filled = new int[kinds.Length];
        for (int index = 0; index < kinds.Length; index++)
        {
            if (kinds[index] is not (BlockKind.Free or BlockKind.Nonnegative) && partOf[index] != Removed)
            {
                int leader = Components.Leader(index);
                if (index == leader)
                {
                    partOf[leader] = parts.Count;
                    AddPart(kinds[index], Components.Size(index));
                }

                (partOf[index], positionOf[index]) = (partOf[leader], filled[leader]++);
            }
        }
    }

    private void AddPart(BlockKind kind, int order)
    {
        var last = parts.Count > 0 ? parts[^1] : default;
        parts.Add(new Part(kind, order, last.IndexStart + last.Order, last.PrimalStart + last.PrimalLength, 0, 0, 0));
    }
}
