using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Matrix–vector products. They take four columns a pass, so the vector is read a quarter as often.</summary>
internal static unsafe class MatrixVector<TV>
    where TV : struct, ILanes<TV>
{
    /// <summary>y += alpha A x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddProduct(double alpha, Strided a, nint rows, nint columns, double* x, double* y)
    {
        nint j = 0;
        for (; j + 4 <= columns; j += 4)
        {
            AddColumns(a.From(0, j), rows, alpha * x[j], alpha * x[j + 1], alpha * x[j + 2], alpha * x[j + 3], y);
        }

        for (; j < columns; j++)
        {
            VectorLoops<TV>.Axpy(alpha * x[j], a.At(0, j), y, rows);
        }
    }

    /// <summary>y += alpha Aᵀ x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddTransposedProduct(double alpha, Strided a, nint rows, nint columns, double* x, double* y)
    {
        nint j = 0;
        for (; j + 4 <= columns; j += 4)
        {
            DotColumns(a.From(0, j), rows, x, out double d0, out double d1, out double d2, out double d3);
            y[j] += alpha * d0;
            y[j + 1] += alpha * d1;
            y[j + 2] += alpha * d2;
            y[j + 3] += alpha * d3;
        }

        for (; j < columns; j++)
        {
            y[j] += alpha * VectorLoops<TV>.Dot(a.At(0, j), x, rows);
        }
    }

    /// <summary>y += A x, from the lower triangle of a symmetric A, which is read once.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddSymmetricProduct(Strided a, nint order, double* x, double* y)
    {
        // The odd columns go first, which leaves a multiple of four rows below every later group.
        nint j = 0;
        for (; j < (order & 3); j++)
        {
            y[j] += VectorLoops<TV>.Dot(a.At(j, j), x + j, order - j);
            VectorLoops<TV>.Axpy(x[j], a.At(j + 1, j), y + j + 1, order - j - 1);
        }

        for (; j < order; j += 4)
        {
            AddSymmetricColumns(a.From(j, j), order - j, x + j, y + j);
        }
    }

    /// <summary>y += A x, for an A of four columns.</summary>
    [MethodImpl(Compile.Inline)]
    public static void AddColumns(Strided a, nint rows, double x0, double x1, double x2, double x3, double* y)
    {
        double* c0 = a.Start, c1 = c0 + a.Stride, c2 = c1 + a.Stride, c3 = c2 + a.Stride;
        TV f0 = TV.Broadcast(x0), f1 = TV.Broadcast(x1), f2 = TV.Broadcast(x2), f3 = TV.Broadcast(x3);
        nint i = 0;
        for (; i + TV.Count <= rows; i += TV.Count)
        {
            TV sum = TV.MultiplyAdd(TV.Load(c1 + i), f1, TV.MultiplyAdd(TV.Load(c0 + i), f0, TV.Load(y + i)));
            TV.Store(y + i, TV.MultiplyAdd(TV.Load(c3 + i), f3, TV.MultiplyAdd(TV.Load(c2 + i), f2, sum)));
        }

        if (i < rows)
        {
            TV mask = TV.FirstLanes(rows - i);
            TV sum = TV.MultiplyAdd(TV.Load(c1 + i, mask), f1, TV.Load(c0 + i, mask) * f0);
            sum = TV.MultiplyAdd(TV.Load(c3 + i, mask), f3, TV.MultiplyAdd(TV.Load(c2 + i, mask), f2, sum));
            TV.Store(y + i, sum + TV.Load(y + i, mask), rows - i);
        }
    }

    /// <summary>d = Aᵀ x, for an A of four columns.</summary>
    [MethodImpl(Compile.Inline)]
    public static void DotColumns(Strided a, nint rows, double* x, out double d0, out double d1, out double d2, out double d3)
    {
        double* c0 = a.Start, c1 = c0 + a.Stride, c2 = c1 + a.Stride, c3 = c2 + a.Stride;
        TV s0 = default, s1 = default, s2 = default, s3 = default;
        nint i = rows & -TV.Count;
        if (i < rows)
        {
            TV mask = TV.FirstLanes(rows - i), v = TV.Load(x + i, mask);
            s0 = TV.Load(c0 + i, mask) * v;
            s1 = TV.Load(c1 + i, mask) * v;
            s2 = TV.Load(c2 + i, mask) * v;
            s3 = TV.Load(c3 + i, mask) * v;
        }

        // Bottom up: in a back substitution the top of x is the part that was computed last.
        for (i -= TV.Count; i >= 0; i -= TV.Count)
        {
            TV v = TV.Load(x + i);
            s0 = TV.MultiplyAdd(TV.Load(c0 + i), v, s0);
            s1 = TV.MultiplyAdd(TV.Load(c1 + i), v, s1);
            s2 = TV.MultiplyAdd(TV.Load(c2 + i), v, s2);
            s3 = TV.MultiplyAdd(TV.Load(c3 + i), v, s3);
        }

        d0 = TV.Sum(s0);
        d1 = TV.Sum(s1);
        d2 = TV.Sum(s2);
        d3 = TV.Sum(s3);
    }

    [MethodImpl(Compile.Hot)]
    private static void AddSymmetricColumns(Strided a, nint rows, double* x, double* y)
    {
        double* c0 = a.Start, c1 = c0 + a.Stride, c2 = c1 + a.Stride, c3 = c2 + a.Stride;
        TV f0 = TV.Broadcast(x[0]), f1 = TV.Broadcast(x[1]), f2 = TV.Broadcast(x[2]), f3 = TV.Broadcast(x[3]);
        TV s0 = default, s1 = default, s2 = default, s3 = default;
        nint i = 4;
        for (; i + TV.Count <= rows; i += TV.Count)
        {
            TV v = TV.Load(x + i), a0 = TV.Load(c0 + i), a1 = TV.Load(c1 + i), a2 = TV.Load(c2 + i), a3 = TV.Load(c3 + i);
            s0 = TV.MultiplyAdd(a0, v, s0);
            s1 = TV.MultiplyAdd(a1, v, s1);
            s2 = TV.MultiplyAdd(a2, v, s2);
            s3 = TV.MultiplyAdd(a3, v, s3);
            TV sum = TV.MultiplyAdd(a1, f1, TV.MultiplyAdd(a0, f0, TV.Load(y + i)));
            TV.Store(y + i, TV.MultiplyAdd(a3, f3, TV.MultiplyAdd(a2, f2, sum)));
        }

        y[0] += c0[0] * x[0] + c0[1] * x[1] + (c0[2] * x[2] + c0[3] * x[3]) + TV.Sum(s0);
        y[1] += c0[1] * x[0] + c1[1] * x[1] + (c1[2] * x[2] + c1[3] * x[3]) + TV.Sum(s1);
        y[2] += c0[2] * x[0] + c1[2] * x[1] + (c2[2] * x[2] + c2[3] * x[3]) + TV.Sum(s2);
        y[3] += c0[3] * x[0] + c1[3] * x[1] + (c2[3] * x[2] + c3[3] * x[3]) + TV.Sum(s3);
        if (TV.Count > 4 && i < rows)
        {
            AddProduct(1, a.From(i, 0), rows - i, 4, x, y + i);
            AddTransposedProduct(1, a.From(i, 0), rows - i, 4, x + i, y);
        }
    }
}
