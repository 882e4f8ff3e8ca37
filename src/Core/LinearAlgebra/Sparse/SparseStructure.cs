using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>A fill-reducing order P of a symmetric pattern, and the supernodes of L in P A Pᵀ = L Lᵀ. Immutable.</summary>
internal sealed class SparseStructure
{
    private readonly int[] originals;
    private readonly int[] ranks;
    private readonly Supernode[] supernodes;
    private readonly int[] supernodeOf;
    private readonly IndexLists rows;
    private readonly SparseCosts costs;
    private Tuple<SweepPlan, SweepPlan>? sweeps;

    private SparseStructure(IndexLists graph, int[] order, EliminationTree tree, SupernodePartition partition)
    {
        originals = Array.ConvertAll(partition.Columns.Items, column => order[column]);
        ranks = IndexLists.Invert(originals);
        rows = IndexLists.WithLengths(partition.Heights);
        supernodes = new Supernode[rows.Count];
        supernodeOf = new int[Order];
        for (int s = 0; s < supernodes.Length; s++)
        {
            var node = supernodes[s] = new Supernode(
                partition.Columns.Starts[s], partition.Columns[s].Length, partition.Heights[s], rows.Starts[s], (int)ValueCount);
            supernodeOf.AsSpan(node.First, node.Width).Fill(s);
            ValueCount += (long)node.Width * node.Height;
            LargestHeight = Math.Max(LargestHeight, node.Height);
        }

        FillRows(graph, partition.Parents);
        FactorNonzeros = tree.Heights.Sum(height => (long)height);
        costs = new SparseCosts(supernodes, Order);
    }

    public int Order => originals.Length;

    /// <summary>The number of doubles that a factor stores, padding included.</summary>
    public long ValueCount { get; }

    /// <summary>The structural nonzeros of L, its diagonal included.</summary>
    public long FactorNonzeros { get; }

    /// <summary>The modelled time of a factorisation, in flops of a large dense product.</summary>
    public double FactorCost => costs.Factor;

    /// <summary>The modelled time of <see cref="SparseCholesky.AddInverse"/>, in the same unit.</summary>
    public double InverseCost => costs.Inverse;

    public int LargestHeight { get; }

    /// <summary>For each column of L, the caller's index.</summary>
    public ReadOnlySpan<int> Originals => originals;

    /// <summary>For each of the caller's indices, the column of L.</summary>
    public ReadOnlySpan<int> Ranks => ranks;

    public ReadOnlySpan<Supernode> Supernodes => supernodes;

    /// <summary>For each column of L, its supernode.</summary>
    public ReadOnlySpan<int> SupernodeOf => supernodeOf;

    /// <summary>The rows of all the supernodes.</summary>
    public ReadOnlySpan<int> Rows => rows.Items;

    /// <summary>
    /// The substitutions for many right-hand sides. They are as large as the factor, so they are made on demand.
    /// </summary>
    public Tuple<SweepPlan, SweepPlan> Sweeps =>
        LazyInitializer.EnsureInitialized(ref sweeps, () => SweepPlan.ForwardAndBackward(this));

    /// <summary>
    /// Analyses a pattern whose column j has rows[starts[j]..starts[j + 1]]. Each off-diagonal pair is given once, in either
    /// triangle, and the diagonal is optional. Returns null if the factor takes more than maxFlops or does not fit in one span.
    /// </summary>
    public static SparseStructure? Analyze(int order, ReadOnlySpan<int> starts, ReadOnlySpan<int> rows, double maxFlops)
    {
        var graph = IndexLists.Graph(order, starts, rows);
        if (MinimumDegree.Order(graph, maxFlops) is not { } eliminations
            || EliminationTree.Build(graph, eliminations, maxFlops) is not { } tree)
        {
            return null;
        }

        var partition = SupernodePartition.Build(tree);
        long values = 0;
        for (int s = 0; s < partition.Heights.Length; s++)
        {
            values += (long)partition.Heights[s] * partition.Columns[s].Length;
        }

        return values > Array.MaxLength ? null : new SparseStructure(graph, eliminations, tree, partition);
    }

    /// <summary>The modelled time of <see cref="SparseCholesky.SolveRight"/>, in flops of a large dense product.</summary>
    public double SolveRightCost(int rows) => costs.SolveRight(rows);

    /// <summary>Where a factor's values hold a symmetric entry, named by the caller's indices in either order.</summary>
    public int PositionOf(int row, int column)
    {
        int i = Math.Max(ranks[row], ranks[column]), j = Math.Min(ranks[row], ranks[column]);
        var node = supernodes[supernodeOf[j]];
        int place = i < node.End ? i - node.First : rows[supernodeOf[j]].BinarySearch(i);
        return place >= 0
            ? node.ValueStart + (j - node.First) * node.Height + place
            : throw new ArgumentException($"Entry ({row}, {column}) is outside the pattern.");
    }

    /// <summary>Hands each row to the supernodes on the paths up from its entries in A, which leaves every list sorted.</summary>
    private void FillRows(IndexLists graph, int[] parents)
    {
        int[] next = rows.Starts[..^1];
        int[] lastRow = IndexLists.Unset(supernodes.Length);
        for (int row = 0; row < Order; row++)
        {
            int own = supernodeOf[row];
            rows.Items[next[own]++] = row;
            foreach (int neighbour in graph[originals[row]])
            {
                for (int s = supernodeOf[ranks[neighbour]]; s < own && lastRow[s] != row; s = parents[s])
                {
                    lastRow[s] = row;
                    rows.Items[next[s]++] = row;
                }
            }
        }
    }
}
