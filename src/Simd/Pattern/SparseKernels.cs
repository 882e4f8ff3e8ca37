using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastTsallis.Simd;

/// <summary>Products of sparse with dense operands. Indices are trusted: callers build them from checked data.</summary>
internal static unsafe class SparseKernels
{
    // From this length a run of consecutive indices repays a call to a dense kernel.
    private const int LongRow = 12;

    /// <summary>
    /// result = M x, for M in compressed rows. If each row's indices ascend, dense rows are found and go faster.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void MultiplyRows(
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> x,
        Span<double> result,
        bool ascending = true)
    {
        Shapes.Require(starts.Length == result.Length + 1);
        fixed (double* value = values, source = x, destination = result)
        fixed (int* start = starts, index = indices)
        {
            for (nint row = 0, count = result.Length; row < count; row++)
            {
                nint e = start[row], end = start[row + 1];
                if (ascending && IsLongRun(index, e, end))
                {
                    destination[row] = KernelSet.Widest.Dot(value + e, source + index[e], end - e);
                    continue;
                }

                double sum = 0, second = 0, third = 0, fourth = 0;
                for (; e + 4 <= end; e += 4)
                {
                    sum += value[e] * source[index[e]];
                    second += value[e + 1] * source[index[e + 1]];
                    third += value[e + 2] * source[index[e + 2]];
                    fourth += value[e + 3] * source[index[e + 3]];
                }

                for (; e < end; e++)
                {
                    sum += value[e] * source[index[e]];
                }

                destination[row] = sum + second + (third + fourth);
            }
        }
    }

    /// <summary>result += alpha Mᵀy, for M in compressed rows with ascending indices.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddTransposedProduct(
        double alpha,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> y,
        Span<double> result)
    {
        Shapes.Require(starts.Length == y.Length + 1);
        fixed (double* value = values, source = y, destination = result)
        fixed (int* start = starts, index = indices)
        {
            for (nint row = 0, count = y.Length; row < count; row++)
            {
                nint e = start[row], end = start[row + 1];
                double factor = alpha * source[row];
                if (IsLongRun(index, e, end))
                {
                    KernelSet.Widest.Axpy(factor, value + e, destination + index[e], end - e);
                    continue;
                }

                for (; e < end; e++)
                {
                    destination[index[e]] += factor * value[e];
                }
            }
        }
    }

    /// <summary>result[k] = factors[k] x[indices[k]].</summary>
    [MethodImpl(Compile.Hot)]
    public static void Gather(
        ReadOnlySpan<double> x, ReadOnlySpan<int> indices, ReadOnlySpan<double> factors, Span<double> result)
    {
        Shapes.Require(indices.Length == result.Length && factors.Length == result.Length);
        fixed (double* source = x, factor = factors, destination = result)
        fixed (int* index = indices)
        {
            for (nint k = 0, count = result.Length; k < count; k++)
            {
                destination[k] = factor[k] * source[index[k]];
            }
        }
    }

    /// <summary>Writes each value at (row, column) and at (column, row).</summary>
    [MethodImpl(Compile.Hot)]
    public static void ScatterSymmetric(
        ReadOnlySpan<double> values, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, in MatrixSpan matrix)
    {
        Shapes.Require(rows.Length >= values.Length && columns.Length >= values.Length);
        nint stride = matrix.Stride;
        fixed (double* value = values, destination = matrix.Data)
        fixed (int* row = rows, column = columns)
        {
            for (nint k = 0, count = values.Length; k < count; k++)
            {
                destination[row[k] + column[k] * stride] = destination[column[k] + row[k] * stride] = value[k];
            }
        }
    }

    /// <summary>result[k · step] = matrix[row, column] + matrix[column, row] at each position k.</summary>
    [MethodImpl(Compile.Hot)]
    public static void GatherSymmetric(
        in MatrixSpan matrix, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, Span<double> result, int step)
    {
        Shapes.Require(rows.Length == columns.Length && result.Length > (long)step * (rows.Length - 1));
        nint stride = matrix.Stride;
        fixed (double* source = matrix.Data, destination = result)
        fixed (int* row = rows, column = columns)
        {
            for (nint k = 0, count = rows.Length; k < count; k++)
            {
                destination[k * step] = source[row[k] + column[k] * stride] + source[column[k] + row[k] * stride];
            }
        }
    }

    /// <summary>
    /// result = x − alpha y, with an exact zero wherever that is at most <paramref name="rounding"/> times |x|.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void SubtractFlushing(
        ReadOnlySpan<double> x, double alpha, ReadOnlySpan<double> y, double rounding, Span<double> result)
    {
        int i = 0;
        for (; i + 4 <= x.Length; i += 4)
        {
            Vector256<double> value = Vector256.Create(x[i..]), difference = value - alpha * Vector256.Create(y[i..]);
            var negligible = Vector256.LessThanOrEqual(Vector256.Abs(difference), rounding * Vector256.Abs(value));
            Vector256.AndNot(difference, negligible).CopyTo(result[i..]);
        }

        for (; i < x.Length; i++)
        {
            double difference = x[i] - alpha * y[i];
            result[i] = Math.Abs(difference) <= rounding * Math.Abs(x[i]) ? 0 : difference;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static bool IsLongRun(int* index, nint start, nint end) =>
        end - start >= LongRow && index[end - 1] - index[start] == end - 1 - start;
}
