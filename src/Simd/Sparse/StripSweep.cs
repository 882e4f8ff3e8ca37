using System.Runtime.CompilerServices;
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

/// <summary>A sparse triangular solve for all the rows of a strip. Indices are not checked.</summary>
internal static unsafe class StripSweep
{
    /// <summary>Solves for the groups in turn. Their unknowns start at a column and move by a step of 1 or −1.</summary>
    /// <remarks>
    /// Meanwhile the upcoming band, which may be empty, is fetched: the processor does not foresee its long stride.
    /// </remarks>
    public static void Run(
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
            var a = StripColumn<TV>.Load(unknown);
            var b = StripColumn<TV>.Load(unknown + next);
            var c = StripColumn<TV>.Load(unknown + 2 * next);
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
        Sse.Prefetch1(column + StripKernels.Rows - 1);
        Sse.Prefetch1(column + StripKernels.Rows - 1 - line);
        if (StripKernels.Rows > 2 * line)
        {
            Sse.Prefetch1(column + StripKernels.Rows - 1 - 2 * line);
            Sse.Prefetch1(column + StripKernels.Rows - 1 - 3 * line);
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
}
