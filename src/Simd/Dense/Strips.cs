using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Cuts rows into strips and strips into tiles, and calls the kernel compiled for each tile's shape.</summary>
internal static unsafe class Strips<TV>
    where TV : struct, ILanes<TV>
{
    private interface IKernel
    {
        static abstract void Run<THeight, TWidth>(in Strip strip, nint start, nint end)
            where THeight : struct, ICount
            where TWidth : struct, ICount;
    }

    public static int MaxRows => 3 * TV.Count;

    /// <summary>
    /// The height of the next strip. Four vectors are cut two and two, as a strip of one keeps too few sums in flight.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static nint Height(nint rowsLeft) => rowsLeft > 4 * TV.Count ? MaxRows : rowsLeft > MaxRows ? 2 * TV.Count : rowsLeft;

    /// <summary>C = alpha A B + beta C.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Multiply(in Strip strip, nint columns)
    {
        Whole<Product>(strip, 0, columns & ~3);
        Narrow<Product>(strip, columns & ~3, columns);
    }

    /// <summary>A = A B⁻¹ on the columns from start to end, for an upper triangular B.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Solve(in Strip strip, nint start, nint end)
    {
        nint middle = start + ((end - start) & 3);
        Narrow<Solution>(strip, start, middle);
        Whole<Solution>(strip, middle, end);
    }

    /// <summary>A = A B, for an upper triangular B.</summary>
    [MethodImpl(Compile.Inline)]
    public static void MultiplyTriangular(in Strip strip, nint order)
    {
        Whole<TriangularProduct>(strip, order & 3, order);
        Narrow<TriangularProduct>(strip, 0, order & 3);
    }

    /// <summary>Copies a strip, usually to or from a buffer where its columns lie close together.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Copy(Strided from, nint rows, nint columns, Strided to)
    {
        double* source = from.Start, target = to.Start;
        for (; columns > 0; columns--, source += from.Stride, target += to.Stride)
        {
            if (rows > 2 * TV.Count)
            {
                Sliver<TV, Three>.Load(source, rows).Store(target, rows);
            }
            else if (rows > TV.Count)
            {
                Sliver<TV, Two>.Load(source, rows).Store(target, rows);
            }
            else
            {
                Sliver<TV, One>.Load(source, rows).Store(target, rows);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Whole<TKernel>(in Strip strip, nint start, nint end)
        where TKernel : struct, IKernel
    {
        if (start < end)
        {
            Run<TKernel, Four>(strip, start, end);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Narrow<TKernel>(in Strip strip, nint start, nint end)
        where TKernel : struct, IKernel
    {
        if (end - start == 1)
        {
            Run<TKernel, One>(strip, start, end);
        }
        else if (end - start == 2)
        {
            Run<TKernel, Two>(strip, start, end);
        }
        else if (end - start == 3)
        {
            Run<TKernel, Three>(strip, start, end);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Run<TKernel, TWidth>(in Strip strip, nint start, nint end)
        where TKernel : struct, IKernel
        where TWidth : struct, ICount
    {
        if (strip.Rows > 2 * TV.Count)
        {
            TKernel.Run<Three, TWidth>(strip, start, end);
        }
        else if (strip.Rows > TV.Count)
        {
            TKernel.Run<Two, TWidth>(strip, start, end);
        }
        else
        {
            TKernel.Run<One, TWidth>(strip, start, end);
        }
    }

    private readonly struct Product : IKernel
    {
        [MethodImpl(Compile.Inline)]
        static void IKernel.Run<THeight, TWidth>(in Strip strip, nint start, nint end) =>
            Tile<TV, THeight, TWidth>.Multiply(strip, start, end);
    }

    private readonly struct Solution : IKernel
    {
        [MethodImpl(Compile.Inline)]
        static void IKernel.Run<THeight, TWidth>(in Strip strip, nint start, nint end) =>
            Tile<TV, THeight, TWidth>.Solve(strip, start, end);
    }

    private readonly struct TriangularProduct : IKernel
    {
        [MethodImpl(Compile.Inline)]
        static void IKernel.Run<THeight, TWidth>(in Strip strip, nint start, nint end) =>
            Tile<TV, THeight, TWidth>.MultiplyTriangular(strip, start, end);
    }
}
