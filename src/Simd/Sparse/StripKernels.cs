using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>Three consecutive unknowns of a substitution, which are found together.</summary>
/// <remarks>
/// The sources are the known columns that they depend on: first the shared ones, with three coefficients each, then those of
/// each unknown alone, with one. The last six coefficients are the triangle among the three, row by row.
/// </remarks>
internal readonly record struct SweepGroup(int SourceStart, int CoefficientStart, int Shared, int First, int Second, int Third)
{
    public const int Size = 3;
}

/// <summary>
/// Sparse triangular solves for many right-hand sides. A strip holds <see cref="Rows"/> of them as the rows of a matrix, so that
/// a column is four registers. Indices are not checked.
/// </summary>
internal static unsafe class StripKernels
{
    public static int Rows => Lanes512.IsSupported ? 32 : Lanes256.IsSupported ? 16 : 8;

    /// <summary>Solves for the groups in turn. Their unknowns start at a column and move by a step of 1 or −1.</summary>
    /// <remarks>Meanwhile the upcoming band, which may be empty, is fetched: the processor does not foresee its long stride.</remarks>
    public static void Sweep(
        ReadOnlySpan<SweepGroup> groups,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<double> coefficients,
        Span<double> strip,
        int column,
        int step,
        MatrixSpan upcoming)
    {
        fixed (double* start = strip, coefficient = coefficients, band = upcoming.Data)
        fixed (int* source = sources)
        {
            var ahead = new Strided(band, upcoming.Stride);
            if (Lanes512.IsSupported)
            {
                Sweep<Lanes512>(groups, source, coefficient, start, column, step, ahead);
            }
            else if (Lanes256.IsSupported)
            {
                Sweep<Lanes256>(groups, source, coefficient, start, column, step, ahead);
            }
            else
            {
                Sweep<Lanes128>(groups, source, coefficient, start, column, step, ahead);
            }
        }
    }

    /// <summary>Copies column j of a band of at most <see cref="Rows"/> rows to the strip's column places[j], padded with zeros.</summary>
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

    /// <summary>result[i, columns[t]] = alpha strip[t, places[i]] + beta result[i, columns[t]]. If beta is 0, result is not read.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddTransposed(
        double alpha, ReadOnlySpan<double> strip, ReadOnlySpan<int> places, double beta, MatrixSpan result, ReadOnlySpan<int> columns)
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
    private static void AddFourRows(double alpha, double* strip, int* places, nint count, double beta, Strided result, int* columns)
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
            Column<Lanes512>.Load(from).Store(to);
        }
        else if (Lanes256.IsSupported)
        {
            Column<Lanes256>.Load(from).Store(to);
        }
        else
        {
            Column<Lanes128>.Load(from).Store(to);
        }
    }

    // Twelve sums stay in registers, and a shared source feeds twelve multiply-adds from four loads, as in a dense product.
    [MethodImpl(Compile.Alone)]
    private static void Sweep<TV>(
        ReadOnlySpan<SweepGroup> groups, int* sources, double* coefficients, double* strip, nint column, nint step, Strided ahead)
        where TV : struct, ILanes<TV>
    {
        nint rows = 4 * TV.Count, next = step * rows;
        double* unknown = strip + column * rows;
        foreach (ref readonly var group in groups)
        {
            if (Sse.IsSupported && ahead.Start is not null)
            {
                Prefetch(ahead.At(0, 0));
                Prefetch(ahead.At(0, 1));
                Prefetch(ahead.At(0, 2));
                ahead = ahead.From(0, SweepGroup.Size);
            }

            int* source = sources + group.SourceStart;
            double* l = coefficients + group.CoefficientStart;
            Column<TV> a = Column<TV>.Load(unknown), b = Column<TV>.Load(unknown + next), c = Column<TV>.Load(unknown + 2 * next);
            for (int* end = source + group.Shared; source < end; source++, l += SweepGroup.Size)
            {
                double* known = strip + *source * rows;
                TV la = TV.Broadcast(l[0]), lb = TV.Broadcast(l[1]), lc = TV.Broadcast(l[2]);
                SubtractFromThree(TV.Load(known), la, lb, lc, ref a.V0, ref b.V0, ref c.V0);
                SubtractFromThree(TV.Load(known + TV.Count), la, lb, lc, ref a.V1, ref b.V1, ref c.V1);
                SubtractFromThree(TV.Load(known + 2 * TV.Count), la, lb, lc, ref a.V2, ref b.V2, ref c.V2);
                SubtractFromThree(TV.Load(known + 3 * TV.Count), la, lb, lc, ref a.V3, ref b.V3, ref c.V3);
            }

            for (int* end = source + group.First; source < end; source++, l++)
            {
                a.Subtract(*l, strip + *source * rows);
            }

            for (int* end = source + group.Second; source < end; source++, l++)
            {
                b.Subtract(*l, strip + *source * rows);
            }

            for (int* end = source + group.Third; source < end; source++, l++)
            {
                c.Subtract(*l, strip + *source * rows);
            }

            a.Scale(1 / l[0]);
            a.Store(unknown);
            b.Subtract(l[1], a);
            b.Scale(1 / l[2]);
            b.Store(unknown + next);
            c.Subtract(l[3], a);
            c.Subtract(l[4], b);
            c.Scale(1 / l[5]);
            c.Store(unknown + 2 * next);
            unknown += SweepGroup.Size * next;
        }
    }

    /// <summary>Fetches a band's column from its end, since its first line came with the band before. It never faults.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Prefetch(double* column)
    {
        const int line = 8;
        Sse.Prefetch1(column + Rows - 1);
        Sse.Prefetch1(column + Rows - 1 - line);
        if (Rows > 2 * line)
        {
            Sse.Prefetch1(column + Rows - 1 - 2 * line);
            Sse.Prefetch1(column + Rows - 1 - 3 * line);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void SubtractFromThree<TV>(TV known, TV la, TV lb, TV lc, ref TV a, ref TV b, ref TV c)
        where TV : struct, ILanes<TV>
    {
        a = TV.MultiplySubtract(la, known, a);
        b = TV.MultiplySubtract(lb, known, b);
        c = TV.MultiplySubtract(lc, known, c);
    }

    /// <summary>A column of a strip, in registers.</summary>
    private struct Column<TV>
        where TV : struct, ILanes<TV>
    {
        public TV V0, V1, V2, V3;

        [MethodImpl(Compile.Inline)]
        public static Column<TV> Load(double* from) => new()
        {
            V0 = TV.Load(from),
            V1 = TV.Load(from + TV.Count),
            V2 = TV.Load(from + 2 * TV.Count),
            V3 = TV.Load(from + 3 * TV.Count),
        };

        [MethodImpl(Compile.Inline)]
        public readonly void Store(double* to)
        {
            TV.Store(to, V0);
            TV.Store(to + TV.Count, V1);
            TV.Store(to + 2 * TV.Count, V2);
            TV.Store(to + 3 * TV.Count, V3);
        }

        [MethodImpl(Compile.Inline)]
        public void Subtract(double coefficient, double* known)
        {
            var factor = TV.Broadcast(coefficient);
            V0 = TV.MultiplySubtract(factor, TV.Load(known), V0);
            V1 = TV.MultiplySubtract(factor, TV.Load(known + TV.Count), V1);
            V2 = TV.MultiplySubtract(factor, TV.Load(known + 2 * TV.Count), V2);
            V3 = TV.MultiplySubtract(factor, TV.Load(known + 3 * TV.Count), V3);
        }

        [MethodImpl(Compile.Inline)]
        public void Subtract(double coefficient, in Column<TV> known)
        {
            var factor = TV.Broadcast(coefficient);
            V0 = TV.MultiplySubtract(factor, known.V0, V0);
            V1 = TV.MultiplySubtract(factor, known.V1, V1);
            V2 = TV.MultiplySubtract(factor, known.V2, V2);
            V3 = TV.MultiplySubtract(factor, known.V3, V3);
        }

        [MethodImpl(Compile.Inline)]
        public void Scale(double scale)
        {
            var factor = TV.Broadcast(scale);
            V0 *= factor;
            V1 *= factor;
            V2 *= factor;
            V3 *= factor;
        }
    }
}
