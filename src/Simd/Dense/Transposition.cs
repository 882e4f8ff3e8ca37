using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>Moves across the diagonal, four rows by four columns at a time.</summary>
internal static unsafe class Transposition
{
    // Columns in one sweep: few enough that the cache lines and pages written across them stay at hand.
    private const int Band = 32;

    /// <summary>b = aᵀ, where a has the given shape.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Copy(Strided a, nint rows, nint columns, Strided b)
    {
        if (rows < 4 || columns < 4)
        {
            for (nint j = 0; j < columns; j++)
            {
                for (nint i = 0; i < rows; i++)
                {
                    b[j, i] = a[i, j];
                }
            }

            return;
        }

        // A last block that would stick out is moved back, and copies some entries twice.
        for (nint band = 0; band < columns; band += Band)
        {
            nint end = Math.Min(band + Band, columns);
            for (nint i = 0; i < rows; i += 4)
            {
                nint row = Math.Min(i, rows - 4);
                for (nint j = band; j < end; j += 4)
                {
                    nint column = Math.Min(j, columns - 4);
                    CopyBlock(a.From(row, column), b.From(column, row));
                }
            }
        }
    }

    /// <summary>Copies the lower triangle onto the upper.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Mirror(Strided a, nint order)
    {
        nint whole = order & ~3;
        for (nint band = 0; band < whole; band += Band)
        {
            for (nint i = band + 4; i < whole; i += 4)
            {
                for (nint j = band, end = Math.Min(band + Band, i); j < end; j += 4)
                {
                    CopyBlock(a.From(i, j), a.From(j, i));
                }
            }
        }

        for (nint j = 0; j < whole; j += 4)
        {
            double* c0 = a.At(j, j), c1 = c0 + a.Stride, c2 = c1 + a.Stride, c3 = c2 + a.Stride;
            (c1[0], c2[0], c2[1], c3[0], c3[1], c3[2]) = (c0[1], c0[2], c1[2], c0[3], c1[3], c2[3]);
        }

        for (nint i = whole; i < order; i++)
        {
            double* from = a.At(i, 0), to = a.At(0, i);
            for (nint j = 0; j < i; j++, from += a.Stride)
            {
                to[j] = *from;
            }
        }
    }

    /// <summary>a = (a + aᵀ) / 2.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Average(Strided a, nint order)
    {
        nint whole = Avx.IsSupported ? order & ~3 : 0;
        for (nint band = 0; band < whole; band += Band)
        {
            for (nint i = band; i < whole; i += 4)
            {
                for (nint j = band, end = Math.Min(band + Band, i + 4); j < end; j += 4)
                {
                    AverageBlocks(a.From(i, j), a.From(j, i));
                }
            }
        }

        for (nint i = whole; i < order; i++)
        {
            double* row = a.At(i, 0), column = a.At(0, i);
            for (nint j = 0; j < i; j++, row += a.Stride)
            {
                *row = column[j] = 0.5 * (*row + column[j]);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void CopyBlock(Strided from, Strided to)
    {
        if (Avx.IsSupported)
        {
            Square.Load(from).Transposed().Store(to);
            return;
        }

        for (nint j = 0; j < 4; j++)
        {
            (to[j, 0], to[j, 1], to[j, 2], to[j, 3]) = (from[0, j], from[1, j], from[2, j], from[3, j]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void AverageBlocks(Strided lower, Strided upper)
    {
        Square a = Square.Load(lower), b = Square.Load(upper).Transposed();
        var mean = new Square((a.C0 + b.C0) * 0.5, (a.C1 + b.C1) * 0.5, (a.C2 + b.C2) * 0.5, (a.C3 + b.C3) * 0.5);
        mean.Store(lower);
        mean.Transposed().Store(upper);
    }

    [method: MethodImpl(Compile.Inline)]
    internal readonly struct Square(Vector256<double> c0, Vector256<double> c1, Vector256<double> c2, Vector256<double> c3)
    {
        public readonly Vector256<double> C0 = c0, C1 = c1, C2 = c2, C3 = c3;

        [MethodImpl(Compile.Inline)]
        public static Square Load(Strided a) =>
            new(Vector256.Load(a.Start), Vector256.Load(a.At(0, 1)), Vector256.Load(a.At(0, 2)), Vector256.Load(a.At(0, 3)));

        [MethodImpl(Compile.Inline)]
        public Square Transposed()
        {
            Vector256<double> even01 = Avx.UnpackLow(C0, C1), odd01 = Avx.UnpackHigh(C0, C1);
            Vector256<double> even23 = Avx.UnpackLow(C2, C3), odd23 = Avx.UnpackHigh(C2, C3);
            return new(
                Avx.Permute2x128(even01, even23, 0x20),
                Avx.Permute2x128(odd01, odd23, 0x20),
                Avx.Permute2x128(even01, even23, 0x31),
                Avx.Permute2x128(odd01, odd23, 0x31));
        }

        [MethodImpl(Compile.Inline)]
        public void Store(Strided a)
        {
            C0.Store(a.Start);
            C1.Store(a.At(0, 1));
            C2.Store(a.At(0, 2));
            C3.Store(a.At(0, 3));
        }
    }
}
