namespace FastTsallis.LinearAlgebra;

/// <summary>Lists of indices stored end to end: the pattern of a sparse matrix, or the neighbours in a graph.</summary>
internal readonly record struct IndexLists(int[] Starts, int[] Items)
{
    public int Count => Starts.Length - 1;

    public Span<int> this[int list] => Items.AsSpan(Starts[list], Starts[list + 1] - Starts[list]);

    /// <summary>Makes lists of the given lengths, to be filled in.</summary>
    public static IndexLists WithLengths(ReadOnlySpan<int> lengths)
    {
        int[] starts = new int[lengths.Length + 1];
        for (int list = 0; list < lengths.Length; list++)
        {
            starts[list + 1] = checked(starts[list] + lengths[list]);
        }

        return new IndexLists(starts, new int[starts[^1]]);
    }

    /// <summary>The graph of a symmetric matrix whose off-diagonal pairs are each given once, in either triangle.</summary>
    public static IndexLists Graph(int order, ReadOnlySpan<int> starts, ReadOnlySpan<int> rows)
    {
        int[] degrees = new int[order];
        for (int column = 0; column < order; column++)
        {
            foreach (int row in rows[starts[column]..starts[column + 1]])
            {
                if (row != column)
                {
                    degrees[row]++;
                    degrees[column]++;
                }
            }
        }

        var graph = WithLengths(degrees);
        int[] next = graph.Starts[..order];
        for (int column = 0; column < order; column++)
        {
            foreach (int row in rows[starts[column]..starts[column + 1]])
            {
                if (row != column)
                {
                    graph.Items[next[row]++] = column;
                    graph.Items[next[column]++] = row;
                }
            }
        }

        return graph;
    }

    /// <summary>For each group, the indices that belong to it, in ascending order.</summary>
    public static IndexLists Members(ReadOnlySpan<int> groupOf, int groups)
    {
        int[] sizes = new int[groups];
        foreach (int group in groupOf)
        {
            sizes[group]++;
        }

        var members = WithLengths(sizes);
        int[] next = members.Starts[..groups];
        for (int index = 0; index < groupOf.Length; index++)
        {
            members.Items[next[groupOf[index]]++] = index;
        }

        return members;
    }

    /// <summary>The inverse of a permutation.</summary>
    public static int[] Invert(ReadOnlySpan<int> permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
        {
            inverse[permutation[i]] = i;
        }

        return inverse;
    }

    /// <summary>An array in which every index is −1, which stands for none.</summary>
    public static int[] Unset(int length)
    {
        int[] indices = GC.AllocateUninitializedArray<int>(length);
        indices.AsSpan().Fill(-1);
        return indices;
    }
}
