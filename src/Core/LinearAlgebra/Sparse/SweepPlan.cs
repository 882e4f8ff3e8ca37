using System.Numerics;
using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// A forward or backward substitution with a sparse factor, laid out in the order that the strip kernel reads it.
/// </summary>
/// <param name="Groups">The unknowns, three at a time. Up to two dummy unknowns after the last real one fill a group.</param>
/// <param name="Sources">The known columns of every group.</param>
/// <param name="Positions">Where each coefficient is among the factor's values, or −1 for a zero.</param>
internal sealed record SweepPlan(SweepGroup[] Groups, int[] Sources, int[] Positions)
{
    private const int Size = SweepGroup.Size;

    public static Tuple<SweepPlan, SweepPlan> ForwardAndBackward(SparseStructure structure)
    {
        int padded = (structure.Order + Size - 1) / Size * Size;
        var (rows, columns) = Equations.Of(structure, padded);
        return Tuple.Create(new Builder(rows).Build(0, 1), new Builder(columns).Build(padded - 1, -1));
    }

    /// <summary>Collects the coefficients from a factor's values.</summary>
    public void Gather(ReadOnlySpan<double> values, Span<double> coefficients)
    {
        int[] positions = Positions;
        for (int i = 0; i < positions.Length; i++)
        {
            coefficients[i] = positions[i] < 0 ? 0 : values[positions[i]];
        }
    }

    /// <summary>The rows or the columns of L, with each entry's position among the values.</summary>
    private sealed class Equations(int[] lengths)
    {
        private readonly int[] filled = new int[lengths.Length];

        public IndexLists Indices { get; } = IndexLists.WithLengths(lengths);

        public IndexLists Positions { get; } = IndexLists.WithLengths(lengths);

        public static (Equations Rows, Equations Columns) Of(SparseStructure structure, int padded)
        {
            int[] rowLengths = new int[padded], columnLengths = new int[padded];
            foreach (var node in structure.Supernodes)
            {
                for (int i = 0; i < node.Height; i++)
                {
                    rowLengths[structure.Rows[node.RowStart + i]] += Math.Min(i + 1, node.Width);
                }

                for (int j = 0; j < node.Width; j++)
                {
                    columnLengths[node.First + j] = node.Height - j;
                }
            }

            Equations rows = new(rowLengths), columns = new(columnLengths);
            foreach (var node in structure.Supernodes)
            {
                var indices = structure.Rows.Slice(node.RowStart, node.Height);
                for (int j = 0; j < node.Width; j++)
                {
                    for (int i = j; i < indices.Length; i++)
                    {
                        int position = node.ValueStart + j * node.Height + i;
                        rows.Add(indices[i], node.First + j, position);
                        columns.Add(node.First + j, indices[i], position);
                    }
                }
            }

            return (rows, columns);
        }

        private void Add(int equation, int index, int position)
        {
            int slot = Indices.Starts[equation] + filled[equation]++;
            Indices.Items[slot] = index;
            Positions.Items[slot] = position;
        }
    }

    private sealed class Builder(Equations equations)
    {
        // A dummy unknown is zero and needs only a nonzero diagonal, which the first value of any factor is.
        private const int DummyDiagonal = 0;

        private readonly List<int> sources = [];
        private readonly List<int> positions = new(equations.Positions.Items.Length * 9 / 8);
        private readonly List<int> used = [];

        // For each index, its positions in the group's three equations, and a bit for each equation that has it.
        private readonly int[] table = IndexLists.Unset(Size * equations.Indices.Count);
        private readonly uint[] users = new uint[equations.Indices.Count];

        public SweepPlan Build(int first, int step)
        {
            var groups = new SweepGroup[equations.Indices.Count / Size];
            for (int g = 0; g < groups.Length; g++)
            {
                groups[g] = AddGroup(first + g * Size * step, step);
            }

            return new SweepPlan(groups, [.. sources], [.. positions]);
        }

        private SweepGroup AddGroup(int first, int step)
        {
            Tabulate(first, step);
            var group = new SweepGroup(sources.Count, positions.Count, AddShared(), AddLone(0), AddLone(1), AddLone(2));
            for (int member = 0; member < Size; member++)
            {
                for (int earlier = 0; earlier <= member; earlier++)
                {
                    int position = table[Size * (first + earlier * step) + member];
                    positions.Add(earlier == member && position < 0 ? DummyDiagonal : position);
                }
            }

            foreach (int index in used)
            {
                users[index] = 0;
                table[Size * index] = table[Size * index + 1] = table[Size * index + 2] = -1;
            }

            used.Clear();
            return group;
        }

        private void Tabulate(int first, int step)
        {
            for (int member = 0; member < Size; member++)
            {
                ReadOnlySpan<int> indices = equations.Indices[first + member * step];
                ReadOnlySpan<int> places = equations.Positions[first + member * step];
                for (int k = 0; k < indices.Length; k++)
                {
                    if (users[indices[k]] == 0)
                    {
                        used.Add(indices[k]);
                    }

                    users[indices[k]] |= 1u << member;
                    table[Size * indices[k] + member] = places[k];
                }
            }

            // The group's own unknowns are no sources.
            users[first] = users[first + step] = users[first + 2 * step] = 0;
        }

        private int AddShared()
        {
            int start = sources.Count;
            foreach (int index in used)
            {
                if (BitOperations.PopCount(users[index]) > 1)
                {
                    sources.Add(index);
                    positions.Add(table[Size * index]);
                    positions.Add(table[Size * index + 1]);
                    positions.Add(table[Size * index + 2]);
                }
            }

            return sources.Count - start;
        }

        private int AddLone(int member)
        {
            int start = sources.Count;
            foreach (int index in used)
            {
                if (users[index] == 1u << member)
                {
                    sources.Add(index);
                    positions.Add(table[Size * index + member]);
                }
            }

            return sources.Count - start;
        }
    }
}
