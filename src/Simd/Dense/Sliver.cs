using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>A small number known when a kernel is compiled, so that tests on it vanish.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Three : ICount
{
    public static int Value => 3;
}

internal readonly struct Four : ICount
{
    public static int Value => 4;
}

/// <summary>
/// One column of a register tile: one to three vectors. A lone vector is masked to the number of rows. Of several, the last is
/// moved back to end on the last row, so some rows are computed twice and no mask is needed.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal unsafe struct Sliver<TV, THeight>(TV first, TV middle, TV last)
    where TV : struct, ILanes<TV>
    where THeight : struct, ICount
{
    private TV first = first, middle = middle, last = last;

    [MethodImpl(Compile.Inline)]
    public static Sliver<TV, THeight> Load(double* source, nint rows) => THeight.Value == 1
        ? new(TV.Load(source, TV.FirstLanes(rows)), default, default)
        : new(TV.Load(source), THeight.Value == 3 ? TV.Load(source + TV.Count) : default, TV.Load(source + rows - TV.Count));

    [MethodImpl(Compile.Inline)]
    public readonly void Store(double* destination, nint rows)
    {
        if (THeight.Value == 1)
        {
            TV.Store(destination, first, rows);
            return;
        }

        TV.Store(destination, first);
        if (THeight.Value == 3)
        {
            TV.Store(destination + TV.Count, middle);
        }

        TV.Store(destination + rows - TV.Count, last);
    }

    /// <summary>this += factor x.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(Sliver<TV, THeight> x, double factor)
    {
        TV f = TV.Broadcast(factor);
        TV.AddProduct(ref first, x.first, f);
        if (THeight.Value == 3)
        {
            TV.AddProduct(ref middle, x.middle, f);
        }

        if (THeight.Value >= 2)
        {
            TV.AddProduct(ref last, x.last, f);
        }
    }

    // The vectors that a height does not use are never stored, so the compiler drops the work on them.
    [MethodImpl(Compile.Inline)]
    public readonly Sliver<TV, THeight> Times(double factor)
    {
        TV f = TV.Broadcast(factor);
        return new(first * f, middle * f, last * f);
    }

    [MethodImpl(Compile.Inline)]
    public readonly Sliver<TV, THeight> Plus(Sliver<TV, THeight> x, double factor)
    {
        TV f = TV.Broadcast(factor);
        return new(
            TV.MultiplyAdd(x.first, f, first),
            THeight.Value == 3 ? TV.MultiplyAdd(x.middle, f, middle) : default,
            THeight.Value >= 2 ? TV.MultiplyAdd(x.last, f, last) : default);
    }

    [MethodImpl(Compile.Inline)]
    public readonly Sliver<TV, THeight> Minus(Sliver<TV, THeight> x, double factor)
    {
        TV f = TV.Broadcast(factor);
        return new(
            TV.MultiplySubtract(x.first, f, first),
            THeight.Value == 3 ? TV.MultiplySubtract(x.middle, f, middle) : default,
            THeight.Value >= 2 ? TV.MultiplySubtract(x.last, f, last) : default);
    }

    [MethodImpl(Compile.Inline)]
    public readonly Sliver<TV, THeight> Minus(Sliver<TV, THeight> x) => new(first - x.first, middle - x.middle, last - x.last);
}
