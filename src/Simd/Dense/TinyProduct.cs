using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastTsallis.Simd;

/// <summary>
/// Products of order three or less, in scalars. At that size the way to a vector kernel takes longer than the arithmetic, and a
/// vector load has to wait for the scalar stores that have just filled the operands.
/// </summary>
internal static unsafe class TinyProduct
{
    [MethodImpl(Compile.Inline)]
    public static bool Suits(int rows, int columns, int depth) => rows is > 0 and <= 3 && depth is > 0 and <= 3 && columns <= 3;

    /// <summary>c = alpha op(a) op(b) + beta c. If beta is 0, c is not read.</summary>
    [MethodImpl(Compile.Alone)]
    public static void Multiply(double alpha, in MatrixSpan a, Op opA, in MatrixSpan b, Op opB, double beta, in MatrixSpan c)
    {
        int rows = c.Rows, depth = a.ColumnsAs(opA);
        Shapes.Require(a.RowsAs(opA) == rows && b.RowsAs(opB) == depth && b.ColumnsAs(opB) == c.Columns);
        fixed (double* pa = &MemoryMarshal.GetReference(a.Data), pb = &MemoryMarshal.GetReference(b.Data))
        fixed (double* pc = &MemoryMarshal.GetReference(c.Data))
        {
            Stepped left = Stepped.Of(new(pa, a.Stride), opA), right = Stepped.Of(new(pb, b.Stride), opB);
            for (nint j = 0; j < c.Columns; j++)
            {
                double* x = right.Start + j * right.ColumnStep, y = pc + j * c.Stride;
                if (rows <= 2)
                {
                    Column(alpha, left, rows - 1, depth, x, right.RowStep, beta, y);
                }
                else
                {
                    Column(alpha, left, 1, depth, x, right.RowStep, beta, y);
                    Column(alpha, left.From(2, 0), rows - 3, depth, x, right.RowStep, beta, y + 2);
                }
            }
        }
    }

    /// <summary>Rows 0 and <paramref name="last"/>, which may be the same one, of y = alpha A x + beta y.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Column(double alpha, Stepped a, nint last, nint depth, double* x, nint step, double beta, double* y)
    {
        double* column = a.Start;
        nint offset = last * a.RowStep;
        double top = *column * *x, bottom = column[offset] * *x;
        while (--depth != 0)
        {
            column += a.ColumnStep;
            x += step;
            top = double.MultiplyAddEstimate(*column, *x, top);
            bottom = double.MultiplyAddEstimate(column[offset], *x, bottom);
        }

        (y[0], y[last]) = beta == 0
            ? (alpha * top, alpha * bottom)
            : (alpha * top + beta * y[0], alpha * bottom + beta * y[last]);
    }
}
