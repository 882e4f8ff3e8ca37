namespace FastTsallis.LinearAlgebra;

/// <summary>
/// P K Pᵀ = L D Lᵀ for a sparse symmetric K whose first indices give positive pivots and whose others give negative ones. There
/// is no pivoting, so the order must make that so. Every index is the caller's, and no call allocates.
/// </summary>
internal sealed class SaddleFactor
{
    private readonly int positiveCount;
    private readonly int[] order;
    private readonly int[] ranks;

    // L by columns, each with its diagonal first, and the same pattern by rows without the diagonal.
    private readonly IndexLists columns;
    private readonly IndexLists rows;
    private readonly int[] next;
    private readonly WorkVector values;
    private readonly WorkVector work;

    public SaddleFactor(Workspace workspace, IndexLists graph, int[] order, EliminationTree tree, int positiveCount)
    {
        (this.order, this.positiveCount) = (order, positiveCount);
        ranks = IndexLists.Invert(order);
        columns = IndexLists.WithLengths(tree.Heights);
        next = columns.Starts[..^1];
        int[] lastRow = IndexLists.Unset(order.Length), rowStarts = new int[order.Length + 1];
        int[] rowItems = new int[columns.Items.Length - order.Length];
        for (int row = 0, count = 0; row < order.Length; rowStarts[++row] = count)
        {
            columns.Items[next[row]++] = row;
            foreach (int neighbour in graph[order[row]])
            {
                for (int column = ranks[neighbour]; column < row && lastRow[column] != row; column = tree.Parents[column])
                {
                    lastRow[column] = columns.Items[next[column]++] = row;
                    rowItems[count++] = column;
                }
            }
        }

        rows = new IndexLists(rowStarts, rowItems);
        values = workspace.Vector(columns.Items.Length);
        work = workspace.Vector(order.Length);
    }

    /// <summary>Clear these, put K in by <see cref="PositionOf"/>, and factor in place.</summary>
    public Span<double> Values => values;

    public int PositionOf(int row, int column)
    {
        int j = Math.Min(ranks[row], ranks[column]);
        return columns.Starts[j] + columns[j].BinarySearch(Math.Max(ranks[row], ranks[column]));
    }

    /// <summary>Returns false on a pivot of the wrong sign, or on a stop.</summary>
    public bool Factor(StopSignal stop)
    {
        const int columnsBetweenStops = 1024;
        Span<double> l = values, column = work;
        int[] starts = columns.Starts, below = columns.Items;
        for (int j = 0; j < order.Length; j++)
        {
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                column[below[p]] = l[p];
            }

            foreach (int k in rows[j])
            {
                double factor = l[next[k]] * l[starts[k]];
                for (int p = next[k]++, end = starts[k + 1]; p < end; p++)
                {
                    column[below[p]] -= factor * l[p];
                }
            }

            double pivot = l[starts[j]] = column[j];
            if (!(order[j] < positiveCount ? pivot > 0 : pivot < 0) || (j % columnsBetweenStops == 0 && stop.IsSet))
            {
                return false;
            }

            for (int p = next[j] = starts[j] + 1; p < starts[j + 1]; p++)
            {
                l[p] = column[below[p]] / pivot;
            }
        }

        return true;
    }

    /// <summary>Replaces (u, v) by K⁻¹(u, v), where u has the indices with positive pivots.</summary>
    public void Solve(Span<double> u, Span<double> v)
    {
        Span<double> l = values, x = work;
        int[] starts = columns.Starts, below = columns.Items;
        for (int j = 0; j < order.Length; j++)
        {
            x[j] = order[j] < positiveCount ? u[order[j]] : v[order[j] - positiveCount];
        }

        for (int j = 0; j < order.Length; j++)
        {
            for (int p = starts[j] + 1; p < starts[j + 1]; p++)
            {
                x[below[p]] -= l[p] * x[j];
            }
        }

        for (int j = order.Length - 1; j >= 0; j--)
        {
            double sum = x[j] / l[starts[j]];
            for (int p = starts[j] + 1; p < starts[j + 1]; p++)
            {
                sum -= l[p] * x[below[p]];
            }

            x[j] = (order[j] < positiveCount ? ref u[order[j]] : ref v[order[j] - positiveCount]) = sum;
        }
    }
}
