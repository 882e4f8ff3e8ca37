using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Vector operations and Cholesky factors in double-double arithmetic. Triangles are lower.</summary>
internal static class PreciseKernels
{
    private const int Panel = 32;

    // On the diagonal of a factor, this makes a solve return zero for its row.
    private const double SkippedPivot = 1e140;

    [MethodImpl(Compile.Hot)]
    public static DoubleDouble Dot(ReadOnlySpan<DoubleDouble> a, ReadOnlySpan<DoubleDouble> b)
    {
        var sum = default(PreciseSum);
        for (int i = 0; i < a.Length; i++)
        {
            sum.AddProduct(a[i], b[i]);
        }

        return sum.Value;
    }

    /// <summary>y += alpha x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Axpy(DoubleDouble alpha, Span<DoubleDouble> x, Span<DoubleDouble> y) =>
        PreciseProduct.Add(1, new(x, x.Length, 1), new(new Span<DoubleDouble>(ref alpha), 1, 1), new(y, y.Length, 1));

    /// <summary>destination = alpha x. The two may be the same.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Scale(DoubleDouble alpha, ReadOnlySpan<DoubleDouble> x, Span<DoubleDouble> destination)
    {
        for (int i = 0; i < x.Length; i++)
        {
            destination[i] = alpha * x[i];
        }
    }

    public static void Widen(ReadOnlySpan<double> x, Span<DoubleDouble> destination)
    {
        for (int i = 0; i < x.Length; i++)
        {
            destination[i] = x[i];
        }
    }

    public static void Round(ReadOnlySpan<DoubleDouble> x, Span<double> destination)
    {
        for (int i = 0; i < x.Length; i++)
        {
            destination[i] = x[i].High;
        }
    }

    /// <summary>
    /// a = L in place, where a = L Lᵀ; the upper triangle is left undefined. A pivot that is not above its floor (zero, if
    /// there are no floors) is skipped, which takes its row out of the system. Returns how many were. On a stop, the factor is
    /// unfinished.
    /// </summary>
    public static int Cholesky(in PreciseMatrix a, ReadOnlySpan<double> floors = default, Func<bool>? shouldStop = null)
    {
        int skipped = 0;
        for (int start = 0; start < a.Rows && shouldStop?.Invoke() != true; start += Panel)
        {
            int end = Math.Min(a.Rows, start + Panel), rest = a.Rows - end;
            for (int j = start; j < end; j++)
            {
                var done = a.Slice(j, start, a.Rows - j, j - start);
                PreciseProduct.Add(-1, done, done.Slice(0, 0, 1, done.Columns), a.Slice(j, j, done.Rows, 1));
                skipped += DivideByPivot(a.Column(j)[j..], floors.IsEmpty ? 0 : floors[j]) ? 0 : 1;
            }

            var below = a.Slice(end, start, rest, end - start);
            PreciseProduct.Add(-1, below, below, a.Slice(end, end, rest, rest), lower: true);
        }

        return skipped;
    }

    /// <summary>b = b L⁻ᵀ.</summary>
    public static void SolveRight(in PreciseMatrix lower, in PreciseMatrix b)
    {
        for (int j = 0; j < b.Columns; j++)
        {
            PreciseProduct.Add(-1, b.Slice(0, 0, b.Rows, j), lower.Slice(j, 0, 1, j), b.Slice(0, j, b.Rows, 1));
            Scale(1 / lower[j, j], b.Column(j), b.Column(j));
        }
    }

    /// <summary>x = (L Lᵀ)⁻¹ x.</summary>
    public static void SolveCholesky(in PreciseMatrix lower, Span<DoubleDouble> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            x[j] /= lower[j, j];
            Axpy(-x[j], lower.Column(j)[(j + 1)..], x[(j + 1)..]);
        }

        for (int j = x.Length - 1; j >= 0; j--)
        {
            x[j] = (x[j] - Dot(lower.Column(j)[(j + 1)..], x[(j + 1)..])) / lower[j, j];
        }
    }

    private static bool DivideByPivot(Span<DoubleDouble> column, double floor)
    {
        if (!(column[0].High > floor))
        {
            column.Clear();
            column[0] = SkippedPivot;
            return false;
        }

        Scale(1 / DoubleDouble.Sqrt(column[0]), column, column);
        return true;
    }
}
