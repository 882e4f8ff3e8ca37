using System.Runtime.InteropServices;
using FastTsallis.LinearAlgebra;

namespace FastTsallis.Schur;

/// <summary>
/// Factors a sparse M and its border together. The rows keep the order of M's own factor, and each free variable follows the last
/// of its rows: every leading part is then a whole system of the same kind, so it needs no pivoting.
/// </summary>
internal sealed class SparseBorder : Border
{
    // A flop of a scalar sparse loop takes about as long as this many of a dense product.
    private const double ScalarFlop = 12;

    private readonly SparseSchurMatrix schur;
    private readonly VariableColumns columns;
    private readonly SaddleFactor factor;
    private readonly WorkVector captured;

    // Where M's entries lie in its own storage. Where they, and then each column of B and its diagonal, lie in the factor.
    private readonly List<int> sources = [];
    private readonly List<int> positions = [];

    private SparseBorder(
        Workspace workspace, SparseSchurMatrix schur, VariableColumns columns, IndexLists pattern, SaddleFactor factor)
    {
        (this.schur, this.columns, this.factor) = (schur, columns, factor);
        for (int column = 0; column < pattern.Count; column++)
        {
            foreach (int row in pattern[column])
            {
                Place(row, column);
            }

            Place(column, column);
        }

        captured = workspace.Vector(sources.Count);

        void Place(int row, int column)
        {
            positions.Add(factor.PositionOf(row, column));
            if (column < schur.Structure.Order)
            {
                sources.Add(schur.Structure.PositionOf(row, column));
            }
        }
    }

    /// <summary>Null if a dense border would be cheaper.</summary>
    public static SparseBorder? TryCreate(Workspace workspace, SparseSchurMatrix schur, VariableColumns columns, Cliques cliques)
    {
        int rowCount = schur.Structure.Order;
        if (cliques.Pattern(rowCount, long.MaxValue) is not var (rowStarts, rows))
        {
            return null;
        }

        int[] starts = [.. rowStarts, .. new int[columns.Count]];
        for (int j = 0; j < columns.Count; j++)
        {
            rows.AddRange(columns.Rows(j));
            starts[rowCount + j + 1] = rows.Count;
        }

        double f = columns.Count, denseFlops = f * f * f / 3 / ScalarFlop + 4 * f * schur.Structure.FactorNonzeros;
        var graph = IndexLists.Graph(rowCount + columns.Count, starts, CollectionsMarshal.AsSpan(rows));
        int[] order = Interleave(schur.Structure, columns);
        return EliminationTree.Build(graph, order, denseFlops) is { } tree && tree.Heights.Sum(h => (long)h) < Array.MaxLength
            ? new(workspace, schur, columns, new IndexLists(starts, [.. rows]), new(workspace, graph, order, tree, rowCount))
            : null;
    }

    public override void Capture()
    {
        Span<double> from = schur.Values, to = captured;
        for (int e = 0; e < to.Length; e++)
        {
            to[e] = from[sources[e]];
        }
    }

    public override bool Factor(
        double shift, double leastShift, ReadOnlySpan<double> penalties, DenseAlgebra dense, StopSignal stop)
    {
        var values = factor.Values;
        values.Clear();
        int next = 0;
        foreach (double value in captured.Span)
        {
            values[positions[next++]] = value;
        }

        for (int j = 0; j < columns.Count; j++)
        {
            foreach (double value in columns.Values(j))
            {
                values[positions[next++]] = value;
            }

            values[positions[next++]] = -Math.Max(leastShift, shift / penalties[j]);
        }

        return factor.Factor(stop);
    }

    public override void Solve(Span<double> r, Span<double> d) => factor.Solve(r, d);

    private static int[] Interleave(SparseStructure structure, VariableColumns columns)
    {
        long[] keys = new long[structure.Order + columns.Count];
        for (int row = 0; row < structure.Order; row++)
        {
            keys[row] = ((long)structure.Ranks[row] << 32) + row;
        }

        for (int j = 0; j < columns.Count; j++)
        {
            long last = 0;
            foreach (int row in columns.Rows(j))
            {
                last = Math.Max(last, structure.Ranks[row]);
            }

            keys[structure.Order + j] = (last << 32) + structure.Order + j;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)(key & int.MaxValue));
    }
}
