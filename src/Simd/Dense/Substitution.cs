using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FastTsallis.Simd.Scalar;

namespace FastTsallis.Simd;

/// <summary>
/// Triangular solves with one vector, four columns at a time. A small solve is one long chain, so the chain is kept short: each
/// block hands its values to the next in registers, and the divisions wait for nothing.
/// </summary>
internal static unsafe class Substitution<TV>
    where TV : struct, ILanes<TV>
{
    /// <summary>x = L⁻¹ x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Forward(Strided l, nint order, double* x)
    {
        // The odd columns go first, which leaves a multiple of four rows below every block.
        nint odd = order & 3;
        for (nint k = 0; k < odd; k++)
        {
            double value = x[k] *= 1 / l[k, k];
            for (nint i = k + 1; i < odd; i++)
            {
                x[i] = Less(x[i], l[i, k], value);
            }

            VectorLoops<TV>.Axpy(-value, l.At(odd, k), x + odd, order - odd);
        }

        if (order >= 4)
        {
            ForwardBlocks(l.From(odd, odd), order - odd, x + odd);
        }
    }

    /// <summary>x = L⁻ᵀ x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Backward(Strided l, nint order, double* x)
    {
        nint odd = order & 3;
        if (order >= 4)
        {
            BackwardBlocks(l.From(odd, odd), order - odd, x + odd);
        }

        for (nint k = odd - 1; k >= 0; k--)
        {
            nint near = Math.Min(order, odd + 4);
            double value = x[k] - VectorLoops<TV>.Dot(l.At(near, k), x + near, order - near);
            for (nint i = near - 1; i > k; i--)
            {
                value = Less(value, l[i, k], x[i]);
            }

            x[k] = value * (1 / l[k, k]);
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void ForwardBlocks(Strided l, nint rows, double* x)
    {
        (double x0, double x1, double x2, double x3) = (x[0], x[1], x[2], x[3]);
        for (double* c0 = l.Start; ; c0 += 4 * l.Stride + 4, x += 4, rows -= 4)
        {
            double* c1 = c0 + l.Stride, c2 = c1 + l.Stride, c3 = c2 + l.Stride;
            x[0] = x0 *= 1 / c0[0];
            x[1] = x1 = Less(x1, c0[1], x0) * (1 / c1[1]);
            x[2] = x2 = Less(Less(x2, c0[2], x0), c1[2], x1) * (1 / c2[2]);
            x[3] = x3 = Less(Less(Less(x3, c0[3], x0), c1[3], x1), c2[3], x2) * (1 / c3[3]);
            if (rows == 4)
            {
                return;
            }

            double next0 = Less(Less(Less(Less(x[4], c0[4], x0), c1[4], x1), c2[4], x2), c3[4], x3);
            double next1 = Less(Less(Less(Less(x[5], c0[5], x0), c1[5], x1), c2[5], x2), c3[5], x3);
            double next2 = Less(Less(Less(Less(x[6], c0[6], x0), c1[6], x1), c2[6], x2), c3[6], x3);
            double next3 = Less(Less(Less(Less(x[7], c0[7], x0), c1[7], x1), c2[7], x2), c3[7], x3);
            MatrixVector<TV>.AddColumns(new(c0 + 8, l.Stride), rows - 8, -x0, -x1, -x2, -x3, x + 8);
            (x0, x1, x2, x3) = (next0, next1, next2, next3);
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void BackwardBlocks(Strided l, nint order, double* whole)
    {
        double* x = whole + order - 4, c0 = l.At(order - 4, order - 4);
        (double x0, double x1, double x2, double x3) = (x[0], x[1], x[2], x[3]);
        for (nint far = 0; ; far += 4)
        {
            double* c1 = c0 + l.Stride, c2 = c1 + l.Stride, c3 = c2 + l.Stride;
            x3 *= 1 / c3[3];
            x2 = Less(x2, c2[3], x3) * (1 / c2[2]);
            x1 = Less(Less(x1, c1[3], x3), c1[2], x2) * (1 / c1[1]);
            x0 = Less(Less(Less(x0, c0[3], x3), c0[2], x2), c0[1], x1) * (1 / c0[0]);

            // One wide store, since a wide load cannot take its value from four narrow stores still in flight.
            Vector256.Create(x0, x1, x2, x3).Store(x);
            if (x == whole)
            {
                return;
            }

            x -= 4;
            c0 -= 4 * l.Stride + 4;
            MatrixVector<TV>.DotColumns(
                new(c0 + 8, l.Stride), far, x + 8, out double d0, out double d1, out double d2, out double d3);
            d3 = LessBlock(x[3] - d3, c0 + 3 * l.Stride + 4, x0, x1, x2, x3);
            d2 = LessBlock(x[2] - d2, c0 + 2 * l.Stride + 4, x0, x1, x2, x3);
            d1 = LessBlock(x[1] - d1, c0 + l.Stride + 4, x0, x1, x2, x3);
            d0 = LessBlock(x[0] - d0, c0 + 4, x0, x1, x2, x3);
            (x0, x1, x2, x3) = (d0, d1, d2, d3);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static double LessBlock(double value, double* column, double x0, double x1, double x2, double x3) =>
        Less(Less(Less(Less(value, column[3], x3), column[2], x2), column[1], x1), column[0], x0);
}
