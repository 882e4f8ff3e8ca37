namespace FastTsallis.Modeling;

/// <summary>What one number of a symbol adds to one cell of an expression. With no symbol, it is the cell's constant.</summary>
internal readonly record struct Term(Cell Cell, Coefficient Coefficient, Symbol? Symbol = null, int Index = 0)
{
    public int Row => Cell.Row;

    public int Column => Cell.Column;

    public Term Conjugate => Cell.IsImaginary ? this * -1 : this;

    public static Term operator *(Term term, Coefficient factor) => term with { Coefficient = term.Coefficient * factor };

    /// <summary>The product of two terms, at most one of which has a symbol, placed in the given element.</summary>
    public static Term Product(in Term a, in Term b, int row, int column)
    {
        var coefficient = a.Coefficient * b.Coefficient;
        return new Term(
            new Cell(row, column, a.Cell.IsImaginary != b.Cell.IsImaginary),
            a.Cell.IsImaginary && b.Cell.IsImaginary ? -coefficient : coefficient,
            a.Symbol ?? b.Symbol,
            a.Index + b.Index);
    }

    public Term At(int row, int column) => this with { Cell = new Cell(row, column, Cell.IsImaginary) };

    public bool IsLike(in Term other) => Index == other.Index && Symbol == other.Symbol && Cell == other.Cell;
}
