using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>
/// Moves right-hand sides in and out of a strip, which holds <see cref="Rows"/> of them as the rows of a matrix, so that a
/// column is four registers. Indices are not checked.
/// </summary>
internal static unsafe class StripKernels
{
    public static int Rows { get; } = Lanes512.IsSupported ? 32 : Lanes256.IsSupported ? 16 : 8;

    /// <summary>
    /// Copies column j of a band of at most <see cref="Rows"/> rows to the strip's column places[j], padded with zeros.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Load(MatrixSpan band, ReadOnlySpan<int> places, Span<double> strip)
    {
        Shapes.Require(band.Rows <= Rows && band.Columns == places.Length && strip.Length >= places.Length * Rows);
        fixed (double* matrix = band.Data, start = strip)
        {
            double* from = matrix;
            foreach (int place in places)
            {
                double* to = start + place * Rows;
                if (band.Rows < Rows)
                {
                    new Span<double>(to, Rows).Clear();
                }

                CopyColumn(from, to, band.Rows);
                from += band.Stride;
            }
        }
    }

    /// <summary>The reverse of <see cref="Load"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Store(ReadOnlySpan<double> strip, ReadOnlySpan<int> places, MatrixSpan band)
    {
        Shapes.Require(band.Rows <= Rows && band.Columns == places.Length && strip.Length >= places.Length * Rows);
        fixed (double* matrix = band.Data, start = strip)
        {
            double* to = matrix;
            foreach (int place in places)
            {
                CopyColumn(start + place * Rows, to, band.Rows);
                to += band.Stride;
            }
        }
    }

    /// <summary>
    /// result[i, columns[t]] = alpha strip[t, places[i]] + beta result[i, columns[t]]. If beta is 0, result is not read.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void AddTransposed(
        double alpha,
        ReadOnlySpan<double> strip,
        ReadOnlySpan<int> places,
        double beta,
        MatrixSpan result,
        ReadOnlySpan<int> columns)
    {
        Shapes.Require(columns.Length <= Rows && result.Rows == places.Length && strip.Length >= places.Length * Rows);
        fixed (double* start = strip, matrix = result.Data)
        fixed (int* place = places, column = columns)
        {
            var to = new Strided(matrix, result.Stride);
            int wholeRows = Avx.IsSupported ? places.Length & ~3 : 0, wholeColumns = columns.Length & ~3;

            // The strip's columns are taken in runs that stay in the first-level cache while their rows are written out.
            const int run = 96;
            for (int i = 0; i < wholeRows; i += run)
            {
                for (int t = 0; t < wholeColumns; t += 4)
                {
                    AddFourRows(alpha, start + t, place + i, Math.Min(run, wholeRows - i), beta, to.From(i, 0), column + t);
                }
            }

            for (int t = 0; t < columns.Length; t++)
            {
                double* target = to.At(0, column[t]);
                for (int i = t < wholeColumns ? wholeRows : 0; i < places.Length; i++)
                {
                    target[i] = alpha * start[place[i] * Rows + t] + (beta == 0 ? 0 : beta * target[i]);
                }
            }
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void AddFourRows(
        double alpha, double* strip, int* places, nint count, double beta, Strided result, int* columns)
    {
        double* c0 = result.At(0, columns[0]), c1 = result.At(0, columns[1]);
        double* c2 = result.At(0, columns[2]), c3 = result.At(0, columns[3]);
        Vector256<double> added = Vector256.Create(alpha), kept = Vector256.Create(beta);
        for (nint i = 0; i < count; i += 4)
        {
            var rows = new Transposition.Square(
                added * Vector256.Load(strip + places[i] * Rows),
                added * Vector256.Load(strip + places[i + 1] * Rows),
                added * Vector256.Load(strip + places[i + 2] * Rows),
                added * Vector256.Load(strip + places[i + 3] * Rows)).Transposed();
            if (beta != 0)
            {
                rows = new Transposition.Square(
                    rows.C0 + kept * Vector256.Load(c0 + i),
                    rows.C1 + kept * Vector256.Load(c1 + i),
                    rows.C2 + kept * Vector256.Load(c2 + i),
                    rows.C3 + kept * Vector256.Load(c3 + i));
            }

            rows.C0.Store(c0 + i);
            rows.C1.Store(c1 + i);
            rows.C2.Store(c2 + i);
            rows.C3.Store(c3 + i);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void CopyColumn(double* from, double* to, int length)
    {
        if (length < Rows)
        {
            new Span<double>(from, length).CopyTo(new Span<double>(to, length));
        }
        else if (Lanes512.IsSupported)
        {
            StripColumn<Lanes512>.Load(from).Store(to);
        }
        else if (Lanes256.IsSupported)
        {
            StripColumn<Lanes256>.Load(from).Store(to);
        }
        else
        {
            StripColumn<Lanes128>.Load(from).Store(to);
        }
    }
}
