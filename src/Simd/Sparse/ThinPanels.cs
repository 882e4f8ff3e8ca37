using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>
/// The steps of a sparse Cholesky factorisation on panels too thin to repay a dense call. Indices are not checked.
/// </summary>
internal static unsafe class ThinPanels
{
    /// <summary>How far <see cref="SubtractOuterProduct"/> may write past the source's height in its scratch column.</summary>
    public const int ScratchPadding = 4;

    /// <summary>The diagonal of a skipped column: so large that solves give about zero there.</summary>
    private const double SkippedPivot = 1e150;

    /// <summary>
    /// Factors the square top of a panel and solves for the rows below. A pivot that is not above its floor, or above zero if
    /// there are no floors, is skipped. Returns how many were.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static int Factor(in MatrixSpan panel, ReadOnlySpan<double> floors)
    {
        int skipped = 0;
        nint height = panel.Rows, stride = panel.Stride;
        fixed (double* start = panel.Data)
        {
            for (nint j = 0; j < panel.Columns; j++)
            {
                double* column = start + j * stride;
                for (double* earlier = start; earlier < column; earlier += stride)
                {
                    double factor = earlier[j];
                    for (nint i = j; i < height; i++)
                    {
                        column[i] -= factor * earlier[i];
                    }
                }

                bool usable = column[j] > (floors.IsEmpty ? 0 : floors[(int)j]);
                skipped += usable ? 0 : 1;
                column[j] = usable ? Math.Sqrt(column[j]) : SkippedPivot;
                double scale = usable ? 1 / column[j] : 0;
                for (nint i = j + 1; i < height; i++)
                {
                    column[i] *= scale;
                }
            }
        }

        return skipped;
    }

    /// <summary>
    /// target[places[i], places[j]] −= (source sourceᵀ)[i, j], for j below <paramref name="columns"/> and i ≥ j.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void SubtractOuterProduct(
        in MatrixSpan source, int columns, ReadOnlySpan<int> places, in MatrixSpan target, Span<double> scratch)
    {
        Shapes.Require(places.Length == source.Rows && columns <= source.Rows && scratch.Length >= source.Rows + ScratchPadding);
        fixed (double* from = source.Data, to = target.Data, product = scratch)
        fixed (int* place = places)
        {
            for (nint j = 0; j < columns; j++)
            {
                double* column = to + (nint)place[j] * target.Stride;
                nint length = source.Rows - j;
                if (source.Columns == 1)
                {
                    SubtractScattered(from[j], from + j, place + j, length, column);
                    continue;
                }

                if (Lanes256.IsSupported)
                {
                    MultiplyByFirstRow<Lanes256>(from + j, source.Stride, length, source.Columns, product);
                }
                else
                {
                    MultiplyByFirstRow<Lanes128>(from + j, source.Stride, length, source.Columns, product);
                }

                SubtractScattered(1, product, place + j, length, column);
            }
        }
    }

    /// <summary>target[places[i], places[j]] −= update[i, j], for i ≥ j.</summary>
    [MethodImpl(Compile.Hot)]
    public static void SubtractLower(in MatrixSpan update, ReadOnlySpan<int> places, in MatrixSpan target)
    {
        Shapes.Require(places.Length == update.Rows && update.Columns <= update.Rows);
        fixed (double* from = update.Data, to = target.Data)
        fixed (int* place = places)
        {
            for (nint j = 0; j < update.Columns; j++)
            {
                SubtractScattered(
                    1, from + j * update.Stride + j, place + j, update.Rows - j, to + (nint)place[j] * target.Stride);
            }
        }
    }

    /// <summary>y[places[i]] −= alpha x[i].</summary>
    [MethodImpl(Compile.Inline)]
    public static void SubtractScattered(double alpha, double* x, int* places, nint length, double* y)
    {
        for (nint i = 0; i < length; i++)
        {
            y[places[i]] -= alpha * x[i];
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void MultiplyByFirstRow<TV>(double* a, nint stride, nint rows, nint columns, double* product)
        where TV : struct, ILanes<TV>
    {
        double* end = a + columns * stride;
        for (nint i = 0; i < rows; i += TV.Count)
        {
            TV mask = TV.FirstLanes(rows - i), sum = default;
            for (double* column = a; column < end; column += stride)
            {
                sum = TV.MultiplyAdd(TV.Load(column + i, mask), TV.Broadcast(*column), sum);
            }

            TV.Store(product + i, sum);
        }
    }
}
