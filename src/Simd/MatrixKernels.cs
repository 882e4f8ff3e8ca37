using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastTsallis.Simd;

/// <summary>Matrix operations that take time in proportion to the number of entries.</summary>
internal static unsafe class MatrixKernels
{
    /// <summary>Copies the lower triangle onto the upper.</summary>
    public static void MirrorLower(in MatrixSpan a)
    {
        Shapes.Require(a.Rows == a.Columns);
        fixed (double* pa = a.Data)
        {
            Transposition.Mirror(new(pa, a.Stride), a.Rows);
        }
    }

    /// <summary>a = (a + aᵀ) / 2.</summary>
    public static void Symmetrize(in MatrixSpan a)
    {
        Shapes.Require(a.Rows == a.Columns);
        fixed (double* pa = a.Data)
        {
            Transposition.Average(new(pa, a.Stride), a.Rows);
        }
    }

    /// <summary>destination = aᵀ. The two must not overlap.</summary>
    public static void Transpose(in MatrixSpan a, in MatrixSpan destination)
    {
        Shapes.Require(a.Rows == destination.Columns && a.Columns == destination.Rows);
        fixed (double* from = a.Data, to = destination.Data)
        {
            Transposition.Copy(new(from, a.Stride), a.Rows, a.Columns, new(to, destination.Stride));
        }
    }

    /// <summary>Zeroes the entries above the diagonal.</summary>
    [MethodImpl(Compile.Hot)]
    public static void ClearUpper(in MatrixSpan a)
    {
        for (int j = 1; j < a.Columns; j++)
        {
            a.Column(j)[..Math.Min(j, a.Rows)].Clear();
        }
    }

    [MethodImpl(Compile.Hot)]
    public static void Copy(in MatrixSpan a, in MatrixSpan destination)
    {
        Shapes.Require(a.Rows == destination.Rows && a.Columns == destination.Columns);
        if (a.Stride == a.Rows && destination.Stride == a.Rows)
        {
            a.Data[..(a.Rows * a.Columns)].CopyTo(destination.Data);
            return;
        }

        for (int j = 0; j < a.Columns; j++)
        {
            a.Column(j).CopyTo(destination.Column(j));
        }
    }

    /// <summary>Copies the entries on and below the diagonal, and leaves the others.</summary>
    [MethodImpl(Compile.Hot)]
    public static void CopyLower(in MatrixSpan a, in MatrixSpan destination)
    {
        Shapes.Require(a.Rows == destination.Rows && a.Columns == destination.Columns);
        fixed (double* from = a.Data, to = destination.Data)
        {
            for (nint j = 0, columns = Math.Min(a.Rows, a.Columns); j < columns; j++)
            {
                CopyShort(from + j * a.Stride + j, a.Rows - j, to + j * destination.Stride + j);
            }
        }
    }

    /// <summary>a = diagonal · I.</summary>
    [MethodImpl(Compile.Hot)]
    public static void SetIdentity(in MatrixSpan a, double diagonal)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            a.Column(j).Clear();
            if (j < a.Rows)
            {
                a[j, j] = diagonal;
            }
        }
    }

    /// <summary>destination = a diag(factors). The destination may be a.</summary>
    [MethodImpl(Compile.Hot)]
    public static void ScaleColumns(in MatrixSpan a, ReadOnlySpan<double> factors, in MatrixSpan destination)
    {
        Shapes.Require(a.Columns == factors.Length && a.Columns == destination.Columns);
        for (int j = 0; j < factors.Length; j++)
        {
            VectorKernels.Scale(factors[j], a.Column(j), destination.Column(j));
        }
    }

    /// <summary>y = alpha op(a) x + beta y. If beta is 0, y is not read.</summary>
    public static void MultiplyVector(
        double alpha, in MatrixSpan a, Op op, ReadOnlySpan<double> x, double beta, Span<double> y, KernelSet? width = null)
    {
        Shapes.Require(x.Length == a.ColumnsAs(op) && y.Length == a.RowsAs(op));
        if (beta == 0)
        {
            y.Clear();
        }
        else if (beta != 1)
        {
            VectorKernels.Scale(beta, y, y);
        }

        fixed (double* pa = a.Data, px = x, py = y)
        {
            if (op == Op.Plain)
            {
                (width ?? KernelSet.Widest).AddProduct(alpha, new(pa, a.Stride), a.Rows, a.Columns, px, py);
            }
            else
            {
                (width ?? KernelSet.Widest).AddTransposedProduct(alpha, new(pa, a.Stride), a.Rows, a.Columns, px, py);
            }
        }
    }

    /// <summary>y = A x for a symmetric A, of which only the lower triangle is read.</summary>
    public static void MultiplySymmetricVector(
        in MatrixSpan lower, ReadOnlySpan<double> x, Span<double> y, KernelSet? width = null)
    {
        Shapes.Require(lower.Rows == lower.Columns && x.Length == lower.Rows && y.Length == x.Length);
        y.Clear();
        fixed (double* pa = lower.Data, px = x, py = y)
        {
            (width ?? KernelSet.Widest).AddSymmetricProduct(new(pa, lower.Stride), x.Length, px, py);
        }
    }

    /// <summary>x = op(L)⁻¹ x.</summary>
    public static void SolveTriangularVector(in MatrixSpan lower, Op op, Span<double> x, KernelSet? width = null)
    {
        Shapes.Require(lower.Rows == lower.Columns && x.Length == lower.Rows);
        fixed (double* pl = lower.Data, px = x)
        {
            if (op == Op.Plain)
            {
                (width ?? KernelSet.Widest).SolveLower(new(pl, lower.Stride), x.Length, px);
            }
            else
            {
                (width ?? KernelSet.Widest).SolveUpper(new(pl, lower.Stride), x.Length, px);
            }
        }
    }

    /// <summary>x = (L Lᵀ)⁻¹ x.</summary>
    public static void SolveCholesky(in MatrixSpan lower, Span<double> x)
    {
        SolveTriangularVector(lower, Op.Plain, x);
        SolveTriangularVector(lower, Op.Transposed, x);
    }

    /// <summary>
    /// Copies at least one value. On the columns of a small matrix, a call to memmove costs more than the copy.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static void CopyShort(double* from, nint length, double* to)
    {
        if (length < 4)
        {
            (to[0], to[length >> 1], to[length - 1]) = (from[0], from[length >> 1], from[length - 1]);
            return;
        }

        Vector256.Load(from).Store(to);
        for (nint i = length & 3; i < length; i += 4)
        {
            Vector256.Load(from + i).Store(to + i);
        }
    }
}
