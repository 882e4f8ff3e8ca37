using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>The operands of a strip: a few rows of A and C, at most three vectors high, and all of B.</summary>
internal unsafe struct Strip
{
    public Strided A;
    public Stepped B;
    public Strided C;
    public nint Rows;
    public nint Depth;
    public double Alpha;
    public double Beta;

    /// <summary>
    /// For a large product, where the next strip of A lies, to be fetched a few columns a tile. Otherwise null.
    /// </summary>
    public Strided Ahead;

    /// <summary>For a solve, the reciprocals of B's diagonal.</summary>
    public double* Reciprocals;
}

/// <summary>
/// The innermost kernels, on a tile of up to three vectors by four columns. Twelve sums, three vectors of A and one entry of B
/// fill the sixteen registers of AVX2. Each kernel covers the columns from <c>start</c> to <c>end</c>, a whole number of tiles.
/// </summary>
internal static unsafe class Tile<TV, THeight, TWidth>
    where TV : struct, ILanes<TV>
    where THeight : struct, ICount
    where TWidth : struct, ICount
{
    /// <summary>C = alpha A B + beta C.</summary>
    [MethodImpl(Compile.Alone)]
    public static void Multiply(in Strip s, nint start, nint end)
    {
        nint rows = s.Rows, stride = s.C.Stride;
        for (nint j = start; j < end; j += TWidth.Value)
        {
            double* c = s.C.At(0, j);
            if (Sse.IsSupported && THeight.Value == 3 && s.Ahead.Start is not null)
            {
                Prefetch(new(c, stride), s.Ahead.From(0, j));
            }

            Accumulate(s.A, s.B.From(0, j), rows, s.Depth, out var c0, out var c1, out var c2, out var c3);
            Update(c0, s, c, rows);
            if (TWidth.Value > 1)
            {
                Update(c1, s, c + stride, rows);
            }

            if (TWidth.Value > 2)
            {
                Update(c2, s, c + 2 * stride, rows);
            }

            if (TWidth.Value > 3)
            {
                Update(c3, s, c + 3 * stride, rows);
            }
        }
    }

    /// <summary>A = A B⁻¹ for an upper triangular B, given that the columns before <paramref name="start"/> are done.</summary>
    [MethodImpl(Compile.Alone)]
    public static void Solve(in Strip s, nint start, nint end)
    {
        nint rows = s.Rows, stride = s.A.Stride;
        for (nint j = start; j < end; j += TWidth.Value)
        {
            Accumulate(s.A, s.B.From(0, j), rows, j, out var x0, out var x1, out var x2, out var x3);
            double* a = s.A.At(0, j), reciprocals = s.Reciprocals + j;
            Stepped u = s.B.From(j, j);
            x0 = Load(a, rows).Minus(x0).Times(reciprocals[0]);
            x0.Store(a, rows);
            if (TWidth.Value > 1)
            {
                x1 = Load(a += stride, rows).Minus(x1).Minus(x0, u[0, 1]).Times(reciprocals[1]);
                x1.Store(a, rows);
            }

            if (TWidth.Value > 2)
            {
                x2 = Load(a += stride, rows).Minus(x2).Minus(x0, u[0, 2]).Minus(x1, u[1, 2]).Times(reciprocals[2]);
                x2.Store(a, rows);
            }

            if (TWidth.Value > 3)
            {
                x3 = Load(a += stride, rows).Minus(x3).Minus(x0, u[0, 3]).Minus(x1, u[1, 3]).Minus(x2, u[2, 3]);
                x3.Times(reciprocals[3]).Store(a, rows);
            }
        }
    }

    /// <summary>
    /// A = A B for an upper triangular B, last column first, given that those from <paramref name="end"/> are done.
    /// </summary>
    [MethodImpl(Compile.Alone)]
    public static void MultiplyTriangular(in Strip s, nint start, nint end)
    {
        nint rows = s.Rows;
        for (nint j = end - TWidth.Value; j >= start; j -= TWidth.Value)
        {
            Accumulate(s.A, s.B.From(0, j), rows, j, out var y0, out var y1, out var y2, out var y3);
            Strided a = s.A.From(0, j);
            Stepped u = s.B.From(j, j);
            if (TWidth.Value > 3)
            {
                y3 = y3.Plus(Load(a.Start, rows), u[0, 3]).Plus(Load(a.At(0, 1), rows), u[1, 3]);
                y3.Plus(Load(a.At(0, 2), rows), u[2, 3]).Plus(Load(a.At(0, 3), rows), u[3, 3]).Store(a.At(0, 3), rows);
            }

            if (TWidth.Value > 2)
            {
                y2 = y2.Plus(Load(a.Start, rows), u[0, 2]).Plus(Load(a.At(0, 1), rows), u[1, 2]);
                y2.Plus(Load(a.At(0, 2), rows), u[2, 2]).Store(a.At(0, 2), rows);
            }

            if (TWidth.Value > 1)
            {
                y1.Plus(Load(a.Start, rows), u[0, 1]).Plus(Load(a.At(0, 1), rows), u[1, 1]).Store(a.At(0, 1), rows);
            }

            y0.Plus(Load(a.Start, rows), u[0, 0]).Store(a.Start, rows);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Accumulate(
        Strided a,
        Stepped b,
        nint rows,
        nint depth,
        out Sliver<TV, THeight> c0,
        out Sliver<TV, THeight> c1,
        out Sliver<TV, THeight> c2,
        out Sliver<TV, THeight> c3)
    {
        c0 = c1 = c2 = c3 = default;
        double* column = a.Start, row = b.Start;
        nint step1 = b.ColumnStep, step2 = 2 * step1, step3 = 3 * step1;
        for (; depth != 0; column += a.Stride, row += b.RowStep, depth--)
        {
            Sliver<TV, THeight> x = Load(column, rows);
            c0.Add(x, *row);
            if (TWidth.Value > 1)
            {
                c1.Add(x, row[step1]);
            }

            if (TWidth.Value > 2)
            {
                c2.Add(x, row[step2]);
            }

            if (TWidth.Value > 3)
            {
                c3.Add(x, row[step3]);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Update(Sliver<TV, THeight> sum, in Strip s, double* c, nint rows)
    {
        sum = sum.Times(s.Alpha);
        if (Unsafe.BitCast<double, long>(s.Beta) << 1 != 0)
        {
            sum = sum.Plus(Load(c, rows), s.Beta);
        }

        sum.Store(c, rows);
    }

    [MethodImpl(Compile.Inline)]
    private static Sliver<TV, THeight> Load(double* source, nint rows) => Sliver<TV, THeight>.Load(source, rows);

    [MethodImpl(Compile.Inline)]
    private static void Prefetch(Strided now, Strided later)
    {
        double* c = now.Start, a = later.Start;
        for (int j = 0; j < TWidth.Value; j++, c += now.Stride, a += later.Stride)
        {
            Sse.Prefetch0(c);
            Sse.Prefetch0(c + 3 * TV.Count / 2);
            Sse.Prefetch0(c + 3 * TV.Count - 1);
            Sse.Prefetch1(a + 3 * TV.Count / 2);
            Sse.Prefetch1(a + 3 * TV.Count - 1);
        }
    }
}
