using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>For each of eight lanes, a column and a factor. A negative column c means column ~c of a spare matrix.</summary>
internal struct LaneSources
{
    public InlineArray8<int> Columns;
    public InlineArray8<double> Factors;
}

/// <summary>Work on chosen columns of a dense matrix. Indices are trusted: callers build them from checked data.</summary>
internal static unsafe class ColumnKernels
{
    /// <summary>result (+)= Σₖ weights[k] · (column indices[k] of the matrix).</summary>
    [MethodImpl(Compile.Hot)]
    public static void Combine(
        in MatrixSpan matrix, ReadOnlySpan<int> indices, ReadOnlySpan<double> weights, bool add, Span<double> result)
    {
        Shapes.Require(result.Length == matrix.Rows && indices.Length == weights.Length);
        nint stride = matrix.Stride, rows = matrix.Rows, count = indices.Length;
        fixed (double* source = matrix.Data, weight = weights, destination = result)
        fixed (int* index = indices)
        {
            for (nint i = 0; rows < 4 && i < rows; i++)
            {
                double sum = add ? destination[i] : 0;
                for (nint k = 0; k < count; k++)
                {
                    sum += weight[k] * source[index[k] * stride + i];
                }

                destination[i] = sum;
            }

            // Six sums at a time hide their latency. Those that would stick out of a strip are moved back and repeat some rows.
            for (nint i = 0, length; rows >= 4 && i < rows; i += length)
            {
                length = rows - i <= 24 ? rows - i : rows - i < 28 ? 20 : 24;
                nint last = length - 4;
                nint o1 = Math.Min(4, last), o2 = Math.Min(8, last), o3 = Math.Min(12, last), o4 = Math.Min(16, last);
                double* to = destination + i;
                Vector256<double> a = default, b = default, c = default, d = default, e = default, f = default;
                if (add)
                {
                    (a, b, c) = (Vector256.Load(to), Vector256.Load(to + o1), Vector256.Load(to + o2));
                    (d, e, f) = (Vector256.Load(to + o3), Vector256.Load(to + o4), Vector256.Load(to + last));
                }

                for (nint k = 0; k < count; k++)
                {
                    double* from = source + index[k] * stride + i;
                    var factor = Vector256.Create(weight[k]);
                    a = Vector256.MultiplyAddEstimate(factor, Vector256.Load(from), a);
                    b = Vector256.MultiplyAddEstimate(factor, Vector256.Load(from + o1), b);
                    c = Vector256.MultiplyAddEstimate(factor, Vector256.Load(from + o2), c);
                    d = Vector256.MultiplyAddEstimate(factor, Vector256.Load(from + o3), d);
                    e = Vector256.MultiplyAddEstimate(factor, Vector256.Load(from + o4), e);
                    f = Vector256.MultiplyAddEstimate(factor, Vector256.Load(from + last), f);
                }

                a.Store(to);
                b.Store(to + o1);
                c.Store(to + o2);
                d.Store(to + o3);
                e.Store(to + o4);
                f.Store(to + last);
            }
        }
    }

    /// <summary>result[lane, i] = the lane's factor times element i of the lane's column.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Interleave(in MatrixSpan matrix, in MatrixSpan spare, in LaneSources sources, in MatrixSpan result)
    {
        Shapes.Require(result.Rows == Octet.Count && result.Columns == matrix.Rows && spare.Rows == matrix.Rows);
        nint rows = matrix.Rows, stride = result.Stride;
        fixed (double* own = matrix.Data, other = spare.Data, destination = result.Data)
        {
            for (int lane = 0; lane < Octet.Count; lane += 4)
            {
                double* c0 = Column(own, matrix.Stride, other, spare.Stride, sources.Columns[lane]);
                double* c1 = Column(own, matrix.Stride, other, spare.Stride, sources.Columns[lane + 1]);
                double* c2 = Column(own, matrix.Stride, other, spare.Stride, sources.Columns[lane + 2]);
                double* c3 = Column(own, matrix.Stride, other, spare.Stride, sources.Columns[lane + 3]);
                var factors = Vector256.Create(
                    sources.Factors[lane], sources.Factors[lane + 1], sources.Factors[lane + 2], sources.Factors[lane + 3]);
                double* to = destination + lane;
                nint i = 0;
                for (; Avx.IsSupported && i + 2 <= rows; i += 2, to += 2 * stride)
                {
                    var even = Vector256.Create(Vector128.Load(c0 + i), Vector128.Load(c2 + i));
                    var odd = Vector256.Create(Vector128.Load(c1 + i), Vector128.Load(c3 + i));
                    (factors * Avx.UnpackLow(even, odd)).Store(to);
                    (factors * Avx.UnpackHigh(even, odd)).Store(to + stride);
                }

                for (; i < rows; i++, to += stride)
                {
                    (factors * Vector256.Create(c0[i], c1[i], c2[i], c3[i])).Store(to);
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static double* Column(double* own, nint ownStride, double* spare, nint spareStride, int column) =>
        column >= 0 ? own + column * ownStride : spare + ~column * spareStride;
}
