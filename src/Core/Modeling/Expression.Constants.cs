using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

public partial class Expression
{
    /// <summary>A constant scalar.</summary>
    public static implicit operator Expression(double value) => Constant(1, 1, [value]);

    /// <summary>A constant column vector. The values are copied.</summary>
    public static implicit operator Expression(double[] values) => Dense(new Layout(Shape.Of(values)), values);

    /// <summary>A constant matrix. The values are copied.</summary>
    public static implicit operator Expression(double[,] values) => Dense(new Layout(Shape.Of(values)), values.AsSpan());

    /// <summary>A constant complex scalar.</summary>
    public static implicit operator Expression(Complex value) => Constant(1, 1, [value]);

    /// <summary>A constant complex column vector. The values are copied.</summary>
    public static implicit operator Expression(Complex[] values) => Constant(Shape.Of(values).Rows, 1, values);

    /// <summary>A constant complex matrix. The values are copied.</summary>
    public static implicit operator Expression(Complex[,] values) =>
        Constant(Shape.Of(values).Rows, values.GetLength(1), values.AsSpan());

    /// <summary>A constant matrix from its elements, row by row.</summary>
    public static Expression Constant(int rows, int columns, ReadOnlySpan<double> values) =>
        Dense(new Layout(Shape.Checked(rows, columns)), values);

    /// <summary>A constant complex matrix from its elements, row by row.</summary>
    public static Expression Constant(int rows, int columns, ReadOnlySpan<Complex> values) =>
        Dense(new Layout(Shape.Checked(rows, columns), IsComplex: true), values.Cast<Complex, double>());

    /// <summary>A constant matrix from its nonzero elements. Repeats are added up, and nothing is mirrored.</summary>
    public static Expression Sparse(int rows, int columns, IEnumerable<(int Row, int Column, double Value)> elements)
    {
        ArgumentNullException.ThrowIfNull(elements);
        var shape = Shape.Checked(rows, columns);
        List<Term> terms = [];
        foreach (var (row, column, value) in elements)
        {
            Require.Index(row, rows, "row", nameof(elements));
            Require.Index(column, columns, "column", nameof(elements));
            Require.Finite(value, nameof(elements));
            terms.Add(new Term(new Cell(row, column), value));
        }

        return new Expression(shape, null, TermList.Normalized(terms));
    }

    /// <summary>The identity matrix.</summary>
    public static Expression Identity(int order) =>
        new(Shape.Checked(order, order), null, [.. Enumerable.Range(0, order).Select(i => new Term(new Cell(i, i), 1))]);

    /// <summary>A matrix of zeros.</summary>
    public static Expression Zeros(int rows, int columns) => new(Shape.Checked(rows, columns), null, []);

    private static Expression Dense(Layout layout, ReadOnlySpan<double> values)
    {
        layout.RequireValues(values);
        List<Term> terms = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] != 0)
            {
                terms.Add(new Term(layout.CellAt(i), values[i]));
            }
        }

        return new Expression(layout.Shape, null, [.. terms]);
    }
}
