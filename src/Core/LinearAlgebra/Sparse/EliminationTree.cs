namespace FastTsallis.LinearAlgebra;

/// <summary>For each column of a Cholesky factor, its length and its parent: the first row below the diagonal, or −1.</summary>
internal sealed record EliminationTree(int[] Parents, int[] Heights)
{
    /// <summary>The tree for an elimination order, or null as soon as the factorisation is known to exceed maxFlops.</summary>
    public static EliminationTree? Build(IndexLists graph, int[] order, double maxFlops)
    {
        int[] rank = IndexLists.Invert(order);
        int[] parents = IndexLists.Unset(order.Length);
        int[] heights = new int[order.Length];
        int[] lastRow = new int[order.Length];
        long flops = 0;
        for (int row = 0; row < order.Length; row++)
        {
            // A row of L is the union of the paths up the tree from that row's entries in A.
            lastRow[row] = row;
            heights[row] = 1;
            foreach (int neighbour in graph[order[row]])
            {
                for (int column = rank[neighbour]; column < row && lastRow[column] != row; column = parents[column])
                {
                    lastRow[column] = row;
                    flops += 2L * heights[column]++;
                    if (parents[column] < 0)
                    {
                        parents[column] = row;
                    }
                }
            }

            if (flops > maxFlops)
            {
                return null;
            }
        }

        return new EliminationTree(parents, heights);
    }

    /// <summary>
    /// Numbers a forest so that each subtree is contiguous and ends at its root. Parents must follow their children.
    /// </summary>
    public static int[] PostorderRanks(ReadOnlySpan<int> parents)
    {
        int[] sizes = new int[parents.Length];
        for (int node = 0; node < parents.Length; node++)
        {
            sizes[node]++;
            if (parents[node] >= 0)
            {
                sizes[parents[node]] += sizes[node];
            }
        }

        int[] ranks = new int[parents.Length];
        int[] ends = new int[parents.Length];
        int forestEnd = parents.Length;
        for (int node = parents.Length - 1; node >= 0; node--)
        {
            ref int end = ref parents[node] < 0 ? ref forestEnd : ref ends[parents[node]];
            ranks[node] = ends[node] = end - 1;
            end -= sizes[node];
        }

        return ranks;
    }
}
