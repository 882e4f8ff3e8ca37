using System.Runtime.InteropServices;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>
/// The sets of constraints that meet in a block or in a scalar variable. Together they are the Schur matrix's pattern.
/// </summary>
internal sealed class Cliques
{
    private readonly List<int> rows = [];
    private readonly List<int> starts = [0];

    public int Count => starts.Count - 1;

    public ReadOnlySpan<int> this[int clique] => CollectionsMarshal.AsSpan(rows)[starts[clique]..starts[clique + 1]];

    /// <summary>Adds a set of distinct constraints, in any order, and returns its number.</summary>
    public int Add(ReadOnlySpan<int> constraints)
    {
        rows.AddRange(constraints);
        starts.Add(rows.Count);
        return Count - 1;
    }

    /// <summary>
    /// The strict lower triangle of the pattern by columns, or null if it has more than <paramref name="limit"/> entries.
    /// </summary>
    public (int[] Starts, List<int> Rows)? Pattern(int order, long limit)
    {
        var (memberStarts, memberships) = Memberships(order);
        int[] columnStarts = new int[order + 1], lastSeenIn = new int[order];
        var below = new List<int>();
        for (int column = 0; column < order && below.Count <= limit; column++)
        {
            foreach (int clique in memberships.AsSpan(memberStarts[column]..memberStarts[column + 1]))
            {
                foreach (int row in this[clique])
                {
                    if (row > column && lastSeenIn[row] != column + 1)
                    {
                        lastSeenIn[row] = column + 1;
                        below.Add(row);
                    }
                }
            }

            columnStarts[column + 1] = below.Count;
        }

        return below.Count <= limit ? (columnStarts, below) : null;
    }

    /// <summary>For each constraint, the cliques that it is in.</summary>
    private (int[] Starts, int[] Cliques) Memberships(int order)
    {
        int[] memberStarts = new int[order + 2];
        var byRow = new Buckets(memberStarts);
        foreach (int row in rows)
        {
            byRow.Count(row);
        }

        int[] memberships = new int[byRow.Seal()];
        for (int clique = 0; clique < Count; clique++)
        {
            foreach (int row in this[clique])
            {
                memberships[byRow.Place(row)] = clique;
            }
        }

        return (memberStarts, memberships);
    }
}
