using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>The time that the sparse operations take, in flops of a large dense product.</summary>
/// <remarks>The weights are fitted to timings of grid, band and random patterns of order 100 to 2000 under AVX2.</remarks>
internal readonly struct SparseCosts
{
    private const double PanelFlop = 1.4;
    private const double StoredEntry = 35;
    private const double ScatteredEntry = 30;
    private const double SupernodeVisit = 3700;
    private const double GatheredEntry = 90;

    // The rest are for one right-hand side.
    private const double SharedEntry = 2.2;
    private const double LoneEntry = 4;
    private const double SweptColumn = 11;
    private const double CopiedColumn = 11;
    private const double TransposedColumn = 30;

    private readonly double solve;

    public SparseCosts(ReadOnlySpan<Supernode> supernodes, int order)
    {
        solve = CopiedColumn * order;
        Inverse = TransposedColumn * order * order;
        foreach (var node in supernodes)
        {
            double width = node.Width, below = node.Below;
            double flops = width * (below * node.Height + width * width / 3), entries = width * (below + (width - 1) / 2);
            Factor += PanelFlop * flops + StoredEntry * width * node.Height + ScatteredEntry * below * below / 2 + SupernodeVisit;

            double sweep = entries * (SharedEntry + (LoneEntry - SharedEntry) / width) + width * SweptColumn;
            solve += 2 * sweep;

            // A column of the inverse is swept only for the rows below it, and the longer columns of a supernode come first.
            Inverse += sweep * (order - node.First - width / (below > width ? 2 : 3)) + GatheredEntry * entries;
        }
    }

    public double Factor { get; }

    public double Inverse { get; }

    public double SolveRight(int rows) => rows * solve;
}
