using System.Numerics;

namespace FastTsallis.Modeling;

public partial class Expression
{
    /// <summary>The transpose.</summary>
    public Expression T => With(Shape.Transposed, Terms.Select(term => term with { Cell = term.Cell.Transposed }));

    /// <summary>The conjugate transpose.</summary>
    public Expression H => T.Conjugate();

    /// <summary>One element of a vector.</summary>
    public Expression this[Index index] => this[Single(index, VectorLength(), "element")];

    /// <summary>Part of a vector.</summary>
    public Expression this[Range range] => VectorLength() == Rows ? this[range, ..] : this[.., range];

    /// <summary>One element.</summary>
    public Expression this[Index row, Index column] => this[Single(row, Rows, "row"), Single(column, Columns, "column")];

    /// <summary>Part of one row.</summary>
    public Expression this[Index row, Range columns] => this[Single(row, Rows, "row"), columns];

    /// <summary>Part of one column.</summary>
    public Expression this[Range rows, Index column] => this[rows, Single(column, Columns, "column")];

    /// <summary>A submatrix.</summary>
    public Expression this[Range rows, Range columns]
    {
        get
        {
            var (top, bottom) = Bounds(rows, Rows, nameof(rows));
            var (left, right) = Bounds(columns, Columns, nameof(columns));
            List<Term> terms = [];
            for (int row = top; row < bottom; row++)
            {
                foreach (var term in Terms.Between(new Cell(row, left), new Cell(row, right)))
                {
                    terms.Add(term.At(row - top, term.Column - left));
                }
            }

            return new Expression(new Shape(bottom - top, right - left), Owner, [.. terms]);
        }
    }

    /// <summary>A block matrix, given row by row. The number 0 stands for a zero block of the size that fits.</summary>
    /// <example><c>Expression.Block([a, b], [b.T, c])</c></example>
    public static Expression Block(params ReadOnlySpan<Expression[]> rows)
    {
        var grid = new BlockGrid(rows);
        Model? owner = null;
        List<Term> terms = [];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < rows[i].Length; j++)
            {
                var (top, left) = grid.Corner(i, j);
                owner = CommonOwner(owner, rows[i][j].Owner);
                terms.AddRange(rows[i][j].Terms.Select(term => term.At(top + term.Row, left + term.Column)));
            }
        }

        return new Expression(grid.Shape, owner, TermList.Normalized(terms));
    }

    /// <summary>The diagonal of a square matrix, as a column vector.</summary>
    public Expression Diagonal()
    {
        RequireSquare("The diagonal or the trace");
        var shape = new Shape(Rows, 1);
        return Recipe is PendingProduct product
            ? With(shape, product.Left.Hadamard(product.Right.T).Terms.Select(term => term.At(term.Row, 0)))
            : With(shape, Hadamard(Identity(Rows)).Terms.Select(term => term.At(term.Row, 0)));
    }

    /// <summary>The square matrix with this vector on its diagonal.</summary>
    public Expression AsDiagonal()
    {
        RequireVector(nameof(AsDiagonal), "To read a matrix's diagonal, use Diagonal.");
        int order = VectorLength();
        return With(new Shape(order, order), Terms.Select(term => term.At(term.Row + term.Column, term.Row + term.Column)));
    }

    /// <summary>The sum of the diagonal of a square matrix.</summary>
    public Expression Trace() => Diagonal().Sum();

    /// <summary>The sum of all the elements.</summary>
    public Expression Sum() => With(Shape.Scalar, Terms.Select(term => term.At(0, 0)));

    /// <summary>The real part.</summary>
    public Expression Real() => With(Shape, Terms.Where(term => !term.Cell.IsImaginary));

    /// <summary>The imaginary part.</summary>
    public Expression Imaginary() => (-Complex.ImaginaryOne * this).Real();

    private static Range Single(Index index, int count, string what)
    {
        int offset = index.GetOffset(count);
        Require.Index(offset, count, what, nameof(index));
        return offset..(offset + 1);
    }

    private Expression Conjugate() => new(Shape, Owner, Array.ConvertAll(Terms, term => term.Conjugate));

    private (int Start, int End) Bounds(Range range, int count, string what)
    {
        var (start, end) = (range.Start.GetOffset(count), range.End.GetOffset(count));
        return 0 <= start && start < end && end <= count
            ? (start, end)
            : throw new ArgumentOutOfRangeException(
                what, $"The range {range} is empty or not within the {what} of a {Shape} matrix.");
    }

    private int VectorLength()
    {
        RequireVector("A single index", "Give a row and a column.");
        return (int)Shape.Length;
    }
}
