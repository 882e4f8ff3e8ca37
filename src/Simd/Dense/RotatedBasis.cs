using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>What a QL sweep does with its plane rotations.</summary>
internal interface IRotatedBasis
{
    /// <summary>Turns columns <paramref name="left"/> and left + 1. A sweep goes from right to left.</summary>
    void Rotate(nint left, double cosine, double sine);

    /// <summary>Ends a sweep that turned the columns from first to last.</summary>
    void EndSweep(nint first, nint last);
}

/// <summary>
/// Turns a small basis at once, in the shadow of the sweep's own chain of divisions. With no rows it does nothing.
/// </summary>
internal readonly unsafe struct SmallBasis<TV>(Strided padded) : IRotatedBasis
    where TV : struct, ILanes<TV>
{
    [MethodImpl(Compile.Inline)]
    public void Rotate(nint left, double cosine, double sine)
    {
        TV c = TV.Broadcast(cosine), s = TV.Broadcast(sine);
        nint rows = padded.Stride;
        for (double* x = padded.At(0, left), end = x + rows; x < end; x += TV.Count)
        {
            TV first = TV.Load(x), second = TV.Load(x + rows);
            TV.Store(x + rows, TV.MultiplyAdd(s, first, c * second));
            TV.Store(x, TV.MultiplySubtract(s, second, c * first));
        }
    }

    public void EndSweep(nint first, nint last)
    {
    }
}

/// <summary>
/// Holds a large basis as contiguous strips and saves up sweeps, so that a strip takes many of them while it is in the cache.
/// A sweep is logged in two columns, cosines and sines, whose spare last entries hold its range.
/// </summary>
internal unsafe struct LargeBasis<TV> : IRotatedBasis
    where TV : struct, ILanes<TV>
{
    public const int SmallestOrder = 2 * SweepsPerBatch;

    private const int SweepsPerBatch = 24;

    private readonly Strided log;
    private readonly nint order;
    private readonly double* strips;
    private double* cosines;

    /// <summary>Copies the basis into <paramref name="scratch"/>, and then uses its old place for the log.</summary>
    [MethodImpl(Compile.Hot)]
    public LargeBasis(Strided basis, nint order, double* scratch)
    {
        log = basis;
        this.order = order;
        strips = scratch;
        cosines = log.Start;
        for (nint i = 0; i < order; i += Height)
        {
            Strips<TV>.Copy(basis.From(Math.Min(i, order - Height), 0), Height, order, StripAt(i));
        }
    }

    private static int Height => Strips<TV>.MaxRows;

    [MethodImpl(Compile.Inline)]
    public readonly void Rotate(nint left, double cosine, double sine) =>
        (cosines[left], cosines[left + log.Stride]) = (cosine, sine);

    [MethodImpl(Compile.Hot)]
    public void EndSweep(nint first, nint last)
    {
        (cosines[order - 1], cosines[order - 1 + log.Stride]) = (first, last);
        cosines += 2 * log.Stride;
        if (cosines == log.At(0, 2 * SweepsPerBatch))
        {
            Flush();
        }
    }

    /// <summary>Puts the basis back, with column j taken from column <c>sources[j]</c>.</summary>
    [MethodImpl(Compile.Hot)]
    public void Finish(nint* sources)
    {
        Flush();
        for (nint j = 0; j < order; j++)
        {
            for (nint i = 0; i < order; i += Height)
            {
                var part = Sliver<TV, Three>.Load(StripAt(i).At(0, sources[j]), Height);
                part.Store(log.At(Math.Min(i, order - Height), j), Height);
            }
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void Sweep(double* strip, double* cosines, double* sines, nint first, nint last)
    {
        double* column = strip + last * Height;
        var carried = Sliver<TV, Three>.Load(column, Height);
        for (nint j = last - 1; j >= first; j--, column -= Height)
        {
            var next = Sliver<TV, Three>.Load(column - Height, Height);
            double cosine = cosines[j], sine = sines[j];
            next.Times(sine).Plus(carried, cosine).Store(column, Height);
            carried = next.Times(cosine).Minus(carried, sine);
        }

        carried.Store(column, Height);
    }

    [MethodImpl(Compile.Inline)]
    private readonly Strided StripAt(nint row) => new(strips + row * order, Height);

    [MethodImpl(Compile.Hot)]
    private void Flush()
    {
        for (nint i = 0; i < order; i += Height)
        {
            for (double* c = log.Start, s = c + log.Stride; c < cosines; c += 2 * log.Stride, s += 2 * log.Stride)
            {
                Sweep(StripAt(i).Start, c, s, (nint)c[order - 1], (nint)s[order - 1]);
            }
        }

        cosines = log.Start;
    }
}
