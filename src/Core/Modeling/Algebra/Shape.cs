using System.Runtime.CompilerServices;
using FastTsallis.LinearAlgebra;

namespace FastTsallis.Modeling;

/// <summary>The size of an expression. A scalar is 1×1 and a vector is one column.</summary>
internal readonly record struct Shape(int Rows, int Columns)
{
    public static Shape Scalar => new(1, 1);

    public long Length => (long)Rows * Columns;

    public bool IsScalar => Length == 1;

    public bool IsVector => Rows == 1 || Columns == 1;

    public bool IsSquare => Rows == Columns;

    public Shape Transposed => new(Columns, Rows);

    public static Shape Checked(int rows, int columns) => rows >= 1 && columns >= 1
        ? new Shape(rows, columns)
        : throw new ArgumentOutOfRangeException(null, $"A shape needs at least one row and one column, not {rows}×{columns}.");

    public static Shape Of(Array values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return Checked(values.GetLength(0), values.Rank == 1 ? 1 : values.GetLength(1));
    }

    /// <summary>Refuses a shape that cannot be stored with one term an element, before anything is allocated.</summary>
    public Shape RequireDenseFits()
    {
        const long alwaysFits = 1 << 20;
        double bytes = (double)Length * Unsafe.SizeOf<Term>();
        return Length <= alwaysFits || (2 * Length <= Array.MaxLength && bytes <= Workspace.AvailableBytes)
            ? this
            : throw new ProblemTooLargeException((long)bytes, Workspace.AvailableBytes);
    }

    public override string ToString() => $"{Rows}×{Columns}";
}
