using System.Runtime.InteropServices;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>
/// Writes the constraint matrices of one block as short sums Σ u vᵀ of sparse vectors, so that X A Z = Σ (X u)(Z v)ᵀ.
/// </summary>
/// <remarks>
/// Given rows that cover every entry, A is the sum of those rows and of what is left of their columns: at most two terms a
/// covering row. A matrix whose entries fill a square may also have rank one, which is checked against its values.
/// </remarks>
internal sealed class OuterTerms(StandardForm form, int order)
{
    /// <summary>Stands in for the number of a term where there is none.</summary>
    public const int None = -1;

    // The source of a value that is 1, and no entry of A.
    private const int Unit = -1;

    private readonly List<Term> terms = [];
    private readonly List<int> indices = [];
    private readonly List<int> sources = [];
    private readonly List<int> touched = [];
    private readonly int[] degree = new int[order];
    private readonly bool[] covers = new bool[order];
    private readonly int[] nextInRow = new int[order];
    private readonly int[] nextInColumn = new int[order];
    private double[] values = [];

    /// <summary>
    /// Finds the rows and a cover of a matrix, for the calls that follow. Returns the number of terms it would take.
    /// </summary>
    public int Inspect(Segment segment)
    {
        foreach (int index in touched)
        {
            (degree[index], covers[index]) = (0, false);
        }

        touched.Clear();
        for (int e = segment.Start; e < segment.End; e++)
        {
            var (row, column) = Position(e);
            Touch(row);
            if (row != column)
            {
                Touch(column);
            }
        }

        int cover = 0;
        for (int e = segment.Start; e < segment.End && 2 * cover < touched.Count; e++)
        {
            var (row, column) = Position(e);
            if (!covers[row] && !covers[column])
            {
                covers[degree[row] >= degree[column] ? row : column] = true;
                cover++;
            }
        }

        if (2 * cover < touched.Count)
        {
            return 2 * cover;
        }

        foreach (int index in touched)
        {
            covers[index] = true;
        }

        return touched.Count;
    }

    /// <summary>Stores the terms of the inspected matrix.</summary>
    public Range Decompose(Segment segment)
    {
        int first = terms.Count;
        foreach (int index in touched)
        {
            nextInColumn[index] = 0;
        }

        for (int e = segment.Start; e < segment.End; e++)
        {
            var (row, column) = Position(e);
            if (covers[row] != covers[column])
            {
                nextInColumn[covers[row] ? row : column]++;
            }
        }

        foreach (int index in touched)
        {
            if (covers[index])
            {
                var (unit, row, column) = (Reserve(1), Reserve(degree[index]), Reserve(nextInColumn[index]));
                Set(unit.Start, index, Unit);
                (nextInRow[index], nextInColumn[index]) = (row.Start, column.Start);
                terms.Add(new Term(unit, row));
                if (column.Count > 0)
                {
                    terms.Add(new Term(column, unit));
                }
            }
        }

        for (int e = segment.Start; e < segment.End; e++)
        {
            var (row, column) = Position(e);
            Place(row, column, e);
            if (row != column)
            {
                Place(column, row, e);
            }
        }

        return first..terms.Count;
    }

    /// <summary>
    /// If the inspected matrix fills a square, stores the one term that it is when its rank is one; otherwise <see cref="None"/>.
    /// </summary>
    public int ProposeRankOne(Segment segment)
    {
        int size = touched.Count;
        if (size < 2 || segment.Count != (long)size * (size + 1) / 2)
        {
            return None;
        }

        // The entries are sorted, so the segment starts with its first row, a; the term is a aᵀ / a₀.
        var (left, right) = (Reserve(size), Reserve(size));
        for (int k = 0; k < size; k++)
        {
            int column = Position(segment.Start + k).Column;
            Set(left.Start + k, column, segment.Start + k);
            Set(right.Start + k, column, segment.Start + k);
        }

        terms.Add(new Term(left, right));
        return terms.Count - 1;
    }

    public void Seal() => values = new double[indices.Count];

    public void Load()
    {
        var source = CollectionsMarshal.AsSpan(sources);
        for (int k = 0; k < source.Length; k++)
        {
            values[k] = source[k] == Unit ? 1 : form.A.Values[source[k]];
        }
    }

    /// <summary>
    /// After <see cref="Load"/>: completes a proposed term, and says whether it equals the matrix up to rounding.
    /// </summary>
    public bool ConfirmRankOne(int term, Segment segment)
    {
        var (left, right) = (terms[term].Left, terms[term].Right);
        return Cones.DenseRankOne.TryFactor(
            form.A.Values.AsSpan(segment.Start, segment.Count),
            values.AsSpan(left.Start, left.Count),
            values.AsSpan(right.Start, right.Count));
    }

    /// <summary>
    /// Multiplies a matrix by the u, or the v, of one term for each lane, and writes the products side by side as the columns of
    /// <paramref name="interleaved"/>. <see cref="None"/> gives zeros.
    /// </summary>
    public void Apply(
        ReadOnlySpan<int> laneTerms, bool left, in MatrixSpan matrix, in MatrixSpan spare, in MatrixSpan interleaved)
    {
        var all = CollectionsMarshal.AsSpan(terms);
        var index = CollectionsMarshal.AsSpan(indices);
        var lanes = new LaneSources();
        for (int lane = 0; lane < PanelKernels.Lanes && lane < laneTerms.Length; lane++)
        {
            int term = laneTerms[lane];
            var (start, count) = term == None ? default : left ? all[term].Left : all[term].Right;
            if (count == 1)
            {
                (lanes.Columns[lane], lanes.Factors[lane]) = (index[start], values[start]);
            }
            else if (count > 1)
            {
                var weights = values.AsSpan(start, count);
                ColumnKernels.Combine(matrix, index.Slice(start, count), weights, add: false, spare.Column(lane));
                (lanes.Columns[lane], lanes.Factors[lane]) = (~lane, 1);
            }
        }

        ColumnKernels.Interleave(matrix, spare, lanes, interleaved);
    }

    private (int Row, int Column) Position(int entry) =>
        (form.Layout.Rows[form.A.Slots[entry]], form.Layout.Columns[form.A.Slots[entry]]);

    private void Touch(int index)
    {
        if (degree[index]++ == 0)
        {
            touched.Add(index);
        }
    }

    private void Place(int row, int column, int source)
    {
        if (covers[row])
        {
            Set(nextInRow[row]++, column, source);
        }
        else
        {
            Set(nextInColumn[column]++, row, source);
        }
    }

    private void Set(int position, int index, int source) => (indices[position], sources[position]) = (index, source);

    private Vector Reserve(int count)
    {
        int start = indices.Count;
        CollectionsMarshal.SetCount(indices, start + count);
        CollectionsMarshal.SetCount(sources, start + count);
        return new Vector(start, count);
    }

    private readonly record struct Vector(int Start, int Count);

    private readonly record struct Term(Vector Left, Vector Right);
}
