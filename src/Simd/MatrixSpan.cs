using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>A column-major view: element (i, j) is <c>Data[i + j * Stride]</c>.</summary>
internal readonly ref struct MatrixSpan
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixSpan(Span<double> data, int rows, int columns, int stride)
    {
        // Kernels index without bounds checks, so this is the one place that proves the view fits.
        long extent = rows == 0 || columns == 0 ? 0 : (long)(columns - 1) * stride + rows;
        if ((rows | columns) < 0 || stride < rows || extent > data.Length)
        {
            ThrowDoesNotFit(data.Length, rows, columns, stride);
        }

        Data = data;
        Rows = rows;
        Columns = columns;
        Stride = stride;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixSpan(Span<double> data, int rows, int columns)
        : this(data, rows, columns, rows)
    {
    }

    public Span<double> Data { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public ref double this[int row, int column] => ref Data[row + column * Stride];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => Rows == 0 ? default : Data.Slice(column * Stride, Rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixSpan Slice(int row, int column, int rows, int columns) =>
        new(rows == 0 || columns == 0 ? default : Data[(row + column * Stride)..], rows, columns, Stride);

    [DoesNotReturn]
    private static void ThrowDoesNotFit(int length, int rows, int columns, int stride) =>
        throw new ArgumentException($"A {rows}×{columns} matrix with stride {stride} does not fit in {length} values.");
}
