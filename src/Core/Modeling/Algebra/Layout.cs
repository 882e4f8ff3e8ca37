namespace FastTsallis.Modeling;

/// <summary>One real number of a matrix: the real or the imaginary part of an element.</summary>
internal readonly record struct Cell(int Row, int Column, bool IsImaginary = false)
{
    public Cell Transposed => this with { Row = Column, Column = Row };

    /// <summary>Increases row by row, with each real part before its imaginary part.</summary>
    public long Order => ((long)Row << 32) + 2L * Column + (IsImaginary ? 1 : 0);
}

/// <summary>Numbers the independent real numbers of a matrix.</summary>
/// <param name="Shape">The size of the matrix.</param>
/// <param name="IsComplex">Whether the elements have imaginary parts.</param>
/// <param name="IsMirrored">Whether the matrix is symmetric or Hermitian, so that its upper triangle determines it.</param>
internal readonly record struct Layout(Shape Shape, bool IsComplex = false, bool IsMirrored = false)
{
    /// <summary>The number of independent real numbers.</summary>
    public int Count => (int)(!IsMirrored ? DenseLength : IsComplex ? Shape.Length : (Shape.Length + Shape.Rows) / 2);

    /// <summary>
    /// The number of doubles when every element is stored, row by row, each real part before its imaginary part.
    /// </summary>
    public long DenseLength => Shape.Length * Parts;

    private int Parts => IsComplex ? 2 : 1;

    public Cell CellAt(int denseIndex) =>
        new(denseIndex / Parts / Shape.Columns, denseIndex / Parts % Shape.Columns, denseIndex % Parts == 1);

    public int DenseIndex(Cell cell) => (cell.Row * Shape.Columns + cell.Column) * Parts + (cell.IsImaginary ? 1 : 0);

    /// <summary>The cells that determine the rest, in order.</summary>
    public IEnumerable<Cell> IndependentCells()
    {
        for (int i = 0; i < DenseLength; i++)
        {
            var cell = CellAt(i);
            if (IsIndependent(cell))
            {
                yield return cell;
            }
        }
    }

    public bool IsIndependent(Cell cell) =>
        (IsComplex || !cell.IsImaginary)
        && (!IsMirrored || cell.Row < cell.Column || (cell.Row == cell.Column && !cell.IsImaginary));

    /// <summary>How many cells share this cell's number.</summary>
    public int Multiplicity(Cell cell) => IsMirrored && cell.Row != cell.Column ? 2 : 1;

    /// <summary>The cell holds <c>Sign</c> times the independent number <c>Index</c>.</summary>
    public (int Index, int Sign) Locate(Cell cell)
    {
        if (!IsMirrored)
        {
            return (DenseIndex(cell), 1);
        }

        int low = Math.Min(cell.Row, cell.Column);
        int high = Math.Max(cell.Row, cell.Column);
        return !IsComplex ? (low * Shape.Rows - low * (low + 1) / 2 + high, 1)
            : cell.IsImaginary ? (high * Shape.Rows + low, Math.Sign(cell.Column - cell.Row))
            : (low * Shape.Rows + high, 1);
    }

    /// <summary>Checks that dense values have this length and symmetry, and are finite.</summary>
    public void RequireValues(ReadOnlySpan<double> values)
    {
        RequireLength(values, nameof(values));
        double largest = 0;
        for (int i = 0; i < values.Length; i++)
        {
            largest = double.IsFinite(values[i]) ? Math.Max(largest, Math.Abs(values[i])) : throw Fault(i, "is not finite");
        }

        for (int i = 0; IsMirrored && i < values.Length; i++)
        {
            var cell = CellAt(i);
            double mirrored = values[DenseIndex(cell.Transposed)] * (cell.IsImaginary ? -1 : 1);
            if (Math.Abs(values[i] - mirrored) > TermList.Tolerance * largest)
            {
                throw Fault(i, IsComplex ? "keeps it from being Hermitian" : "keeps it from being symmetric");
            }
        }
    }

    public void RequireLength(ReadOnlySpan<double> values, string name)
    {
        if (values.Length != DenseLength)
        {
            string matrix = IsComplex ? $"complex {Shape} matrix" : $"{Shape} matrix";
            throw new ArgumentException($"A {matrix} takes {DenseLength} real numbers, but the span has {values.Length}.", name);
        }
    }

    /// <summary>The terms of the whole matrix, given the term for each independent number.</summary>
    public Term[] Spread(Func<Cell, int, Term> termOf)
    {
        Shape.RequireDenseFits();
        var terms = new Term[DenseLength - (IsMirrored && IsComplex ? Shape.Rows : 0)];
        for (int i = 0, count = 0; i < DenseLength; i++)
        {
            var cell = CellAt(i);
            if (Locate(cell) is (int index, int sign and not 0))
            {
                terms[count++] = termOf(cell, index) * sign;
            }
        }

        return terms;
    }

    private ArgumentException Fault(int denseIndex, string fault) =>
        new($"Element ({CellAt(denseIndex).Row}, {CellAt(denseIndex).Column}) of the {Shape} matrix {fault}.");
}
