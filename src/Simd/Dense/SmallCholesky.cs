using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static FastTsallis.Simd.Scalar;

namespace FastTsallis.Simd;

/// <summary>Left-looking Cholesky factorisation, four columns at a time, of a matrix that fits in the caches.</summary>
[SkipLocalsInit]
internal static unsafe class SmallCholesky<TV>
    where TV : struct, ILanes<TV>
{
    // The reciprocal of anything smaller could overflow.
    private const double SmallestPivot = 1e-308;

    /// <summary>
    /// Factors in place and returns the number of pivots skipped for not exceeding their floors. Without floors it stops soon
    /// after the first pivot that is not positive.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static int Factor(Strided a, nint order, double* floors)
    {
        Unsafe.SkipInit(out Vector256<double> reciprocals);
        Unsafe.SkipInit(out Strip s);
        s.B = Stepped.Of(a, Op.Transposed);
        int skipped = 0;

        // The odd columns go first, which leaves a multiple of four rows below every block.
        for (nint j = 0, end = ((order - 1) & 3) + 1; j < order; j = end, end += 4)
        {
            skipped += FactorDiagonal(a.From(j, 0), j, end - j, floors is null ? null : floors + j, (double*)&reciprocals);
            if (skipped > 0 && floors is null)
            {
                break;
            }

            s.Reciprocals = (double*)&reciprocals - j;
            for (nint i = end; i < order; i += s.Rows)
            {
                s.Rows = Strips<TV>.Height(order - i);
                s.A = a.From(i, 0);
                Strips<TV>.Solve(s, j, end);
            }
        }

        return skipped;
    }

    /// <summary>
    /// Updates and factors the diagonal block at column <paramref name="depth"/> of these rows. It eliminates as L D Lᵀ does, so
    /// that no pivot waits for the square root of the one before.
    /// </summary>
    [MethodImpl(Compile.Alone)]
    private static int FactorDiagonal(Strided rows, nint depth, nint width, double* floors, double* reciprocals)
    {
        SumOuterProducts(rows, depth, out Vector256<double> same, out Vector256<double> next, out Vector256<double> opposite);
        double* c0 = rows.At(0, depth), c1 = c0 + rows.Stride, c2 = c1 + rows.Stride, c3 = c2 + rows.Stride;
        int skipped = 0;
        double r0 = Pivot(c0[0] - same[0], 0, c0, floors, reciprocals, ref skipped);
        if (width == 1)
        {
            return skipped;
        }

        double u10 = c0[1] - next[0], m10 = u10 * r0;
        double r1 = Pivot(Less(c1[1] - same[1], m10, u10), 1, c1, floors, reciprocals, ref skipped);
        c0[1] = u10 * reciprocals[0];
        if (width == 2)
        {
            return skipped;
        }

        double u20 = c0[2] - opposite[0], u21 = Less(c1[2] - next[1], u20, m10), m20 = u20 * r0, m21 = u21 * r1;
        double r2 = Pivot(Less(Less(c2[2] - same[2], m20, u20), m21, u21), 2, c2, floors, reciprocals, ref skipped);
        c0[2] = u20 * reciprocals[0];
        c1[2] = u21 * reciprocals[1];
        if (width == 3)
        {
            return skipped;
        }

        double u30 = c0[3] - next[3], u31 = Less(c1[3] - opposite[1], u30, m10);
        double u32 = Less(Less(c2[3] - next[2], u30, m20), u31, m21);
        double last = Less(Less(Less(c3[3] - same[3], u30 * r0, u30), u31 * r1, u31), u32 * r2, u32);
        Pivot(last, 3, c3, floors, reciprocals, ref skipped);
        c0[3] = u30 * reciprocals[0];
        c1[3] = u31 * reciprocals[1];
        c2[3] = u32 * reciprocals[2];
        return skipped;
    }

    /// <summary>Stores the pivot's root and the root's reciprocal, and returns the pivot's reciprocal.</summary>
    [MethodImpl(Compile.Inline)]
    private static double Pivot(double pivot, int index, double* column, double* floors, double* reciprocals, ref int skipped)
    {
        double root = DenseKernels.SkippedPivot, reciprocal = 0;
        if (pivot > SmallestPivot && (floors is null || pivot > floors[index]))
        {
            reciprocal = 1 / pivot;
            root = Math.Sqrt(pivot);
        }
        else
        {
            skipped++;
        }

        column[index] = root;
        reciprocals[index] = root * reciprocal;
        return reciprocal;
    }

    /// <summary>
    /// Sums x[i] x[i], x[i] x[i + 1] and x[i] x[i + 2], cyclically, over columns x of four rows: all ten products.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static void SumOuterProducts(
        Strided rows, nint depth, out Vector256<double> same, out Vector256<double> next, out Vector256<double> opposite)
    {
        same = next = opposite = default;
        Vector256<double> same2 = default, next2 = default, opposite2 = default;
        double* column = rows.Start;
        if ((depth & 1) != 0)
        {
            AddOuterProduct(column, ref same, ref next, ref opposite);
            column += rows.Stride;
        }

        for (; depth > 1; depth -= 2, column += 2 * rows.Stride)
        {
            AddOuterProduct(column, ref same2, ref next2, ref opposite2);
            AddOuterProduct(column + rows.Stride, ref same, ref next, ref opposite);
        }

        same += same2;
        next += next2;
        opposite += opposite2;
    }

    [MethodImpl(Compile.Inline)]
    private static void AddOuterProduct(
        double* x, ref Vector256<double> same, ref Vector256<double> next, ref Vector256<double> opposite)
    {
        Vector256<double> v = Vector256.Load(x);
        Vector256<double> byOne =
            Avx2.IsSupported ? Avx2.Permute4x64(v, 0b00_11_10_01) : Vector256.Create(x[1], x[2], x[3], x[0]);
        same = Vector256.MultiplyAddEstimate(v, v, same);
        next = Vector256.MultiplyAddEstimate(v, byOne, next);
        opposite = Vector256.MultiplyAddEstimate(v, Vector128.Load(x + 2).ToVector256(), opposite);
    }
}
