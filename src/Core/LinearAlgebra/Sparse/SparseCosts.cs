using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>The time that the sparse operations take, in flops of a large dense product.</summary>
/// <remarks>The weights are fitted to timings of grid, band and random patterns of order 100 to 2000 under AVX2.</remarks>
internal readonly struct SparseCosts
{
    private const double PanelFlop = 1.5;
    private const double ScatteredEntry = 20;
    private const double SupernodeVisit = 3000;

    // The rest are for one right-hand side.
    private const double SharedEntry = 2.2;
    private const double LoneEntry = 4.5;
    private const double SweptColumn = 14;
    private const double MovedEntry = 14;

    private readonly double solve;

    public SparseCosts(ReadOnlySpan<Supernode> supernodes, int order)
    {
        double sweep = 0;
        foreach (var node in supernodes)
        {
            double width = node.Width, below = node.Below;
            Factor += PanelFlop * width * (below * node.Height + width * width / 3) + ScatteredEntry * below * below / 2 + SupernodeVisit;

            double entries = width * (below + (width - 1) / 2);
            double columns = entries * (SharedEntry + (LoneEntry - SharedEntry) / width) + width * SweptColumn;
            sweep += columns;

            // A column of the inverse is swept only for the rows below it, and the longer columns of a supernode come first.
            Inverse += columns * (order - node.First - width / (below > width ? 2 : 3));
        }

        Inverse += MovedEntry * order * order;
        solve = 2 * sweep + MovedEntry * order;
    }

    public double Factor { get; }

    public double Inverse { get; }

    public double SolveRight(int rows) => rows * solve;
}
