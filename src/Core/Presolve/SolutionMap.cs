using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>Moves an unscaled point of the standard form to the caller's blocks, and back.</summary>
internal sealed class SolutionMap
{
    private readonly Reduction reduction;
    private readonly Placement placement;
    private readonly Layout layout;

    // For each index of each part, its position in the caller's block.
    private readonly int[] origins;

    public SolutionMap(Reduction reduction)
    {
        this.reduction = reduction;
        placement = reduction.Placement;
        layout = reduction.Form.Layout;
        origins = new int[layout.IndexCount];
        for (int block = 0; block < Blocks.Length; block++)
        {
            for (int i = 0; i < Size(block); i++)
            {
                if (Locate(block, i) is var (part, position))
                {
                    origins[part.IndexStart + position] = i;
                }
            }
        }
    }

    private ReadOnlySpan<Block> Blocks => reduction.Callers.Problem.Blocks;

    public void CopyX(Point point, int block, Span<double> destination)
    {
        bool isRealMatrix = Blocks[block].Kind == BlockKind.Psd;
        if (isRealMatrix && Locate(block, 0) is ({ IsMatrix: true } whole, _) && whole.PrimalLength == destination.Length)
        {
            whole.Primal(point.X).CopyTo(destination);
            return;
        }

        destination.Clear();
        var result = new EmbeddedBlock(Blocks[block], destination, isSlack: false);
        for (int i = 0; i < Size(block); i++)
        {
            int index = placement.Components.Index(block, i);
            if (placement.Pairs.Of(index) is { } pair)
            {
                double difference = point.X[placement.PositionOf(pair.Plus)];
                result.Add(i, i, Math.Max(0, index == pair.Plus ? difference : -difference / pair.Ratio));
            }
            else if (Locate(block, i) is var (part, position))
            {
                var line = part.IsMatrix ? part.Matrix(point.X).Column(position) : part.Primal(point.X).Slice(position, 1);
                for (int j = 0; j < line.Length; j++)
                {
                    result.Add(i, part.IsMatrix ? Origin(part, j) : i, line[j]);
                }
            }
        }
    }

    public void CopyS(Point point, int block, Span<double> destination)
    {
        destination.Clear();
        var result = new EmbeddedBlock(Blocks[block], destination, isSlack: true);
        placement.Idle.AddSlack(block, result);
        for (int i = 0; i < Size(block); i++)
        {
            if (Locate(block, i) is var (part, position))
            {
                for (int slot = FirstSlot(part, position), end = slot + SlotCount(part, position); slot < end; slot++)
                {
                    result.AddSymmetric(Origin(part, layout.Rows[slot]), Origin(part, layout.Columns[slot]), point.S[slot]);
                }
            }
        }
    }

    public void CopyY(Point point, Span<double> destination) =>
        Simd.VectorKernels.Scale(reduction.Callers.Sense, point.Y, destination);

    /// <summary>Takes what the standard form has a place for from one of the caller's points.</summary>
    public void Read(Solution solution, Point point)
    {
        point.Clear();
        Simd.VectorKernels.Scale(reduction.Callers.Sense, solution.Y, point.Y);
        for (int block = 0; block < Blocks.Length; block++)
        {
            var x = new EmbeddedBlock(Blocks[block], solution.X(block), isSlack: false);
            var s = new EmbeddedBlock(Blocks[block], solution.S(block), isSlack: true);
            for (int i = 0; i < Size(block); i++)
            {
                int index = placement.Components.Index(block, i);
                if (placement.Pairs.Of(index) is { } pair)
                {
                    point.X[placement.PositionOf(pair.Plus)] += (index == pair.Plus ? 1 : -pair.Ratio) * x.Get(i, i);
                }
                else if (Locate(block, i) is var (part, position))
                {
                    var line = part.IsMatrix ? part.Matrix(point.X).Column(position) : part.Primal(point.X).Slice(position, 1);
                    for (int j = 0; j < line.Length; j++)
                    {
                        line[j] = x.Get(i, part.IsMatrix ? Origin(part, j) : i);
                    }

                    for (int slot = FirstSlot(part, position), end = slot + SlotCount(part, position); slot < end; slot++)
                    {
                        point.S[slot] = s.Get(Origin(part, layout.Rows[slot]), Origin(part, layout.Columns[slot]));
                    }
                }
            }
        }

        point.S[..layout.FreeCount].Clear();
    }

    // Each index answers for some slots: a matrix's first index for all of them, and an index of a vector for its own.
    private static int FirstSlot(in Part part, int position) => part.SlotStart + position;

    private static int SlotCount(in Part part, int position) => !part.IsMatrix ? 1 : position == 0 ? part.SlotCount : 0;

    private int Origin(in Part part, int position) => origins[part.IndexStart + position];

    private int Size(int block) => placement.Components.Index(block + 1, 0) - placement.Components.Index(block, 0);

    private (Part Part, int Position)? Locate(int block, int i)
    {
        int index = placement.Components.Index(block, i), part = placement.PartOf(index);
        return part == Placement.Removed ? null : (layout.Parts[part], placement.PositionOf(index));
    }
}
