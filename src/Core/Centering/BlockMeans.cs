using FastTsallis.Presolve;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>
/// The mean eigenvalues of X and S in each of the caller's blocks, in the caller's units. Traces give them cheaply.
/// </summary>
internal sealed class BlockMeans
{
    private readonly Units units;
    private readonly Layout layout;
    private readonly (int Slot, int Block)[] diagonal;
    private readonly int[] degrees;

    public BlockMeans(Reduction reduction)
    {
        (units, layout) = (reduction.Units, reduction.Form.Layout);
        var blocks = reduction.Callers.Problem.Blocks;
        var placement = reduction.Placement;
        (Primal, Slack, degrees) = (new double[blocks.Length], new double[blocks.Length], new int[blocks.Length]);
        BlockOfIndex = new int[layout.IndexCount];
        for (int block = 0; block < blocks.Length; block++)
        {
            degrees[block] = BarrierSet.Degree(blocks[block]);
            for (int index = placement.Components.Index(block, 0); index < placement.Components.Index(block + 1, 0); index++)
            {
                if (placement.PartOf(index) != Placement.Removed)
                {
                    BlockOfIndex[layout.Parts[placement.PartOf(index)].IndexStart + placement.PositionOf(index)] = block;
                }
            }
        }

        var found = new List<(int, int)>(layout.IndexCount);
        foreach (var part in layout.Parts)
        {
            for (int slot = part.SlotStart; slot < part.SlotStart + part.SlotCount; slot++)
            {
                if (layout.Identity[slot] != 0)
                {
                    found.Add((slot, BlockOfIndex[part.IndexStart + layout.Rows[slot]]));
                }
            }
        }

        diagonal = [.. found];
    }

    /// <summary>The caller's block of each index of the layout.</summary>
    public int[] BlockOfIndex { get; }

    public double[] Primal { get; }

    public double[] Slack { get; }

    /// <summary>The slots on which the cones' identity is not zero.</summary>
    public ReadOnlySpan<(int Slot, int Block)> Diagonal => diagonal;

    public void Measure(Point point)
    {
        Array.Clear(Primal);
        Array.Clear(Slack);
        Span<double> x = point.X, s = point.S;
        foreach (var (slot, block) in diagonal)
        {
            double share = layout.Identity[slot] / degrees[block];
            Primal[block] += share * x[layout.PrimalIndex[slot]] * units.Objective / units.Slot[slot];
            Slack[block] += share * s[slot] * units.Slot[slot];
        }
    }

    public double On(BarrierSide side, int block) => Math.Max(0, side == BarrierSide.X ? Primal[block] : Slack[block]);

    public double Across(BarrierSide side, int block) => Math.Max(0, side == BarrierSide.X ? Slack[block] : Primal[block]);
}
