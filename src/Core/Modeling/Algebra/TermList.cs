using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

/// <summary>Operations on the terms of an expression, which are kept sorted, with like terms merged and no zeros.</summary>
internal static class TermList
{
    /// <summary>A difference this much smaller than the coefficients counts as rounding error.</summary>
    public const double Tolerance = 1e-12;

    public static Term[] Normalized(List<Term> terms)
    {
        List<Term> merged = new(terms.Count);
        AppendNormalized(terms.AsSpan(), merged);
        return [.. merged];
    }

    /// <summary>The terms from one cell up to, but not including, another.</summary>
    public static ReadOnlySpan<Term> Between(this ReadOnlySpan<Term> terms, Cell from, Cell to)
    {
        terms = terms[FirstAtOrAfter(terms, from)..];
        int length = 0;
        while (length < terms.Length && terms[length].Cell.Order < to.Order)
        {
            length++;
        }

        return terms[..length];
    }

    public static ReadOnlySpan<Term> InElement(this ReadOnlySpan<Term> terms, int row, int column) =>
        terms.Between(new Cell(row, column), new Cell(row, column + 1));

    public static ReadOnlySpan<Term> InCell(this ReadOnlySpan<Term> terms, Cell cell) =>
        terms.Between(cell, cell.IsImaginary ? new Cell(cell.Row, cell.Column + 1) : cell with { IsImaginary = true });

    public static Term[] MatrixProduct(ReadOnlySpan<Term> left, ReadOnlySpan<Term> right)
    {
        List<Term> product = [];
        List<Term> unmerged = [];
        while (!left.IsEmpty)
        {
            // Merging row by row keeps the memory near the size of the result.
            unmerged.Clear();
            var row = left.Between(left[0].Cell, new Cell(left[0].Row + 1, 0));
            foreach (var a in row)
            {
                foreach (var b in right.Between(new Cell(a.Column, 0), new Cell(a.Column + 1, 0)))
                {
                    unmerged.Add(Term.Product(a, b, a.Row, b.Column));
                }
            }

            AppendNormalized(unmerged.AsSpan(), product);
            left = left[row.Length..];
        }

        return [.. product];
    }

    /// <summary>
    /// Each term of <paramref name="sparser"/> times the terms that <paramref name="other"/> has in the same element.
    /// </summary>
    public static Term[] ElementProduct(ReadOnlySpan<Term> sparser, ReadOnlySpan<Term> other)
    {
        List<Term> product = [];
        foreach (var a in sparser)
        {
            foreach (var b in other.InElement(a.Row, a.Column))
            {
                product.Add(Term.Product(a, b, a.Row, a.Column));
            }
        }

        return Normalized(product);
    }

    public static Term[] ScalarProduct(ReadOnlySpan<Term> scalar, ReadOnlySpan<Term> matrix)
    {
        List<Term> product = [];
        foreach (var b in matrix)
        {
            foreach (var a in scalar)
            {
                product.Add(Term.Product(a, b, b.Row, b.Column));
            }
        }

        return Normalized(product);
    }

    public static bool HasImaginaryPart(ReadOnlySpan<Term> terms) =>
        FirstSignificant(terms, terms, static term => term.Cell.IsImaginary) is not null;

    /// <summary>
    /// The first suspect among <paramref name="terms"/> that is more than rounding error beside <paramref name="scale"/>.
    /// </summary>
    public static Cell? FirstSignificant(ReadOnlySpan<Term> terms, ReadOnlySpan<Term> scale, Predicate<Term> isSuspect)
    {
        double largest = 0;
        double largestOfSymbols = 0;
        foreach (var term in scale)
        {
            double size = Math.Abs(term.Coefficient.Probe);
            largest = Math.Max(largest, size);
            largestOfSymbols = Math.Max(largestOfSymbols, term.Symbol is null ? 0 : size);
        }

        foreach (var term in terms)
        {
            double noise = Tolerance * (term.Symbol is null ? largest : largestOfSymbols);
            if (isSuspect(term) && Math.Abs(term.Coefficient.Probe) > noise)
            {
                return term.Cell;
            }
        }

        return null;
    }

    /// <summary>As <see cref="FirstSignificant"/>, but beside the same element of <paramref name="scale"/> alone.</summary>
    public static bool AnySignificantInElement(ReadOnlySpan<Term> terms, ReadOnlySpan<Term> scale, Predicate<Term> isSuspect)
    {
        while (!terms.IsEmpty)
        {
            var (row, column) = (terms[0].Row, terms[0].Column);
            var element = terms.InElement(row, column);
            if (FirstSignificant(element, scale.InElement(row, column), isSuspect) is not null)
            {
                return true;
            }

            terms = terms[element.Length..];
        }

        return false;
    }

    private static void AppendNormalized(ReadOnlySpan<Term> terms, List<Term> destination)
    {
        // Terms hold references, which are slow to move, so only their keys are sorted.
        Span<Key> keys = terms.Length <= 16 ? stackalloc Key[terms.Length] : new Key[terms.Length];
        bool isSorted = true;
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = new Key(terms[i], i);
            isSorted &= i == 0 || keys[i - 1].CompareTo(keys[i]) < 0;
        }

        if (!isSorted)
        {
            keys.Sort();
        }

        for (int i = 0; i < keys.Length;)
        {
            var first = terms[keys[i++].Position];
            var sum = first.Coefficient;
            for (; i < keys.Length && terms[keys[i].Position].IsLike(first); i++)
            {
                sum += terms[keys[i].Position].Coefficient;
            }

            if (!sum.IsZero)
            {
                destination.Add(first with { Coefficient = sum });
            }
        }
    }

    private static int FirstAtOrAfter(ReadOnlySpan<Term> terms, Cell cell)
    {
        int low = 0;
        for (int high = terms.Length; low < high;)
        {
            int middle = low + (high - low) / 2;
            (low, high) = terms[middle].Cell.Order < cell.Order ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Orders terms by cell, then with the constant first, then by symbol. Like terms keep their order.</summary>
    private readonly struct Key(in Term term, int position) : IComparable<Key>
    {
        private readonly long cell = term.Cell.Order;
        private readonly long symbol = term.Symbol?.Order ?? -1;
        private readonly long indexAndPosition = ((long)term.Index << 32) | (uint)position;

        public int Position => (int)indexAndPosition;

        public int CompareTo(Key other) =>
            cell != other.cell ? cell.CompareTo(other.cell)
            : symbol != other.symbol ? symbol.CompareTo(other.symbol)
            : indexAndPosition.CompareTo(other.indexAndPosition);
    }
}
