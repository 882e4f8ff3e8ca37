namespace FastTsallis.LinearAlgebra;

/// <summary>Groups the columns of a factor into supernodes, which share one list of rows and so are dense panels.</summary>
/// <param name="Columns">Each supernode's columns, as the tree numbers them. Supernodes are in postorder.</param>
/// <param name="Parents">Each supernode's parent, or −1.</param>
/// <param name="Heights">Each supernode's number of rows, its own columns included.</param>
internal sealed record SupernodePartition(IndexLists Columns, int[] Parents, int[] Heights)
{
    /// <summary>
    /// Goes down from the roots, so that the dense end of the factor takes in the nearly dense columns before it.
    /// </summary>
    public static SupernodePartition Build(EliminationTree tree)
    {
        int order = tree.Parents.Length;
        var (chainWidths, continuesChain) = FindChains(tree);
        int[] groupOf = new int[order];
        List<int> parents = [], heights = [];
        for (int column = order - 1; column >= 0; column--)
        {
            int group = tree.Parents[column] < 0 ? -1 : groupOf[tree.Parents[column]];
            if (continuesChain[column])
            {
                groupOf[column] = group;
                continue;
            }

            int below = tree.Heights[column] - 1;
            if (group < 0 || !IsWorthMerging(chainWidths[column], below, heights[group]))
            {
                parents.Add(group);
                heights.Add(below);
                group = heights.Count - 1;
            }

            heights[group] += chainWidths[column];
            groupOf[column] = group;
        }

        return InPostorder(groupOf, parents, heights);
    }

    /// <summary>
    /// Finds runs of columns with nested patterns, which merge with no padding, and each run's width at its top.
    /// </summary>
    private static (int[] Widths, bool[] ContinuesChain) FindChains(EliminationTree tree)
    {
        int[] widths = new int[tree.Parents.Length];
        bool[] continuesChain = new bool[widths.Length];
        for (int column = 0; column < widths.Length; column++)
        {
            widths[column]++;
            int parent = tree.Parents[column];
            if (parent >= 0 && widths[parent] == 0 && tree.Heights[column] == tree.Heights[parent] + 1)
            {
                widths[parent] = widths[column];
                continuesChain[column] = true;
            }
        }

        return (widths, continuesChain);
    }

    /// <summary>Stored zeros are cheaper than indexed access, up to a point; a run that is already wide gains little.</summary>
    private static bool IsWorthMerging(int width, int below, int parentHeight) =>
        (long)width * (parentHeight - below) <= (below / 2 + 1L) * Math.Min(width, 4);

    private static SupernodePartition InPostorder(int[] groupOf, List<int> groupParents, List<int> groupHeights)
    {
        // Groups were made parents first; the postorder wants them last.
        int count = groupParents.Count, last = count - 1;
        int[] parents = new int[count], heights = new int[count];
        for (int group = 0; group < count; group++)
        {
            parents[last - group] = groupParents[group] < 0 ? -1 : last - groupParents[group];
        }

        int[] ranks = EliminationTree.PostorderRanks(parents);
        ranks.AsSpan().Reverse();
        for (int group = 0; group < count; group++)
        {
            parents[ranks[group]] = groupParents[group] < 0 ? -1 : ranks[groupParents[group]];
            heights[ranks[group]] = groupHeights[group];
        }

        foreach (ref int group in groupOf.AsSpan())
        {
            group = ranks[group];
        }

        return new SupernodePartition(IndexLists.Members(groupOf, count), parents, heights);
    }
}
