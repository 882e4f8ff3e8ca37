using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>The double-double matrix product, which does nearly all the work of <see cref="PreciseKernels"/>.</summary>
internal static unsafe class PreciseProduct
{
    private const int StripRows = 4;

    // This many columns of a strip stay in the first-level cache while every column of c uses them.
    private const int Depth = 64;

    /// <summary>
    /// c += sign · a bᵀ, for a sign of ±1. With <paramref name="lower"/>, the upper triangle of c is left undefined.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Add(int sign, in PreciseMatrix a, in PreciseMatrix b, in PreciseMatrix c, bool lower = false)
    {
        Shapes.Require(a.Rows == c.Rows && b.Rows == c.Columns && a.Columns == b.Columns);
        fixed (DoubleDouble* left = a.Data, right = b.Data, result = c.Data)
        {
            for (int k = 0; k < a.Columns; k += Depth)
            {
                var sum = new Sum(sign, Math.Min(Depth, a.Columns - k), a.Stride, b.Stride);
                AddPanel(sum, left + k * a.Stride, right + k * b.Stride, result, c, lower);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void AddPanel(Sum sum, DoubleDouble* a, DoubleDouble* b, DoubleDouble* c, in PreciseMatrix shape, bool lower)
    {
        int i = 0;
        nint stride = shape.Stride;
        for (; Lanes256.IsSupported && i + StripRows <= shape.Rows; i += StripRows)
        {
            for (nint j = 0, end = lower ? Math.Min(shape.Columns, i + StripRows) : shape.Columns; j < end; j++)
            {
                sum.AddToStrip(a + i, b + j, c + i + j * stride);
            }
        }

        for (; i < shape.Rows; i++)
        {
            for (nint j = 0, end = lower ? Math.Min(shape.Columns, i + 1) : shape.Columns; j < end; j++)
            {
                sum.AddToEntry(a + i, b + j, c + i + j * stride);
            }
        }
    }

    /// <summary>A sum of products along a row of a and a row of b.</summary>
    private readonly struct Sum(double sign, int length, nint aStride, nint bStride)
    {
        [MethodImpl(Compile.Inline)]
        public void AddToEntry(DoubleDouble* a, DoubleDouble* b, DoubleDouble* c)
        {
            var sum = default(PreciseSum);
            for (int k = 0; k < length; k++, a += aStride, b += bStride)
            {
                sum.AddProduct(*a, *b);
            }

            *c += sign > 0 ? sum.Value : -sum.Value;
        }

        /// <summary>A <see cref="PreciseSum"/> in each of four rows.</summary>
        [MethodImpl(Compile.Inline)]
        public void AddToStrip(DoubleDouble* a, DoubleDouble* b, DoubleDouble* c)
        {
            var (high, low) = Load(c);
            (high, low) = (high * sign, low * sign);
            for (int k = length; k > 0; k--, a += aStride, b += bStride)
            {
                var (aHigh, aLow) = Load(a);
                Vector256<double> bHigh = Vector256.Create(b->High), product = aHigh * bHigh;
                Vector256<double> sum = high + product, taken = sum - high;
                var error = Fma.MultiplySubtract(aHigh, bHigh, taken);
                error = Fma.MultiplyAdd(aHigh, Vector256.Create(b->Low), Fma.MultiplyAdd(aLow, bHigh, error));
                (high, low) = (sum, low + (high - (sum - taken) + error));
            }

            var total = high + low;
            Store(c, total * sign, (low - (total - high)) * sign);
        }

        // Unpacking puts the rows in the order 0, 2, 1, 3, and unpacking again restores them.
        [MethodImpl(Compile.Inline)]
        private static (Vector256<double> High, Vector256<double> Low) Load(DoubleDouble* source)
        {
            Vector256<double> first = Vector256.Load((double*)source), second = Vector256.Load((double*)(source + 2));
            return (Avx.UnpackLow(first, second), Avx.UnpackHigh(first, second));
        }

        [MethodImpl(Compile.Inline)]
        private static void Store(DoubleDouble* destination, Vector256<double> high, Vector256<double> low)
        {
            Avx.UnpackLow(high, low).Store((double*)destination);
            Avx.UnpackHigh(high, low).Store((double*)(destination + 2));
        }
    }
}
