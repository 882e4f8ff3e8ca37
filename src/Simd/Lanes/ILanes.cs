using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>One SIMD register of doubles. A kernel is written once over this and compiled for each width.</summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf Broadcast(double value);

    /// <summary>A mask of the first <paramref name="count"/> lanes, from none to all.</summary>
    static abstract TSelf FirstLanes(nint count);

    static abstract TSelf Load(double* source);

    /// <summary>Reads only the lanes of a <see cref="FirstLanes"/> mask; the others are zero.</summary>
    static abstract TSelf Load(double* source, TSelf mask);

    static abstract void Store(double* destination, TSelf value);

    /// <summary>Writes only the first <paramref name="count"/> lanes, from none to all.</summary>
    static abstract void Store(double* destination, TSelf value, nint count);

    /// <summary>a b + c.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>c − a b.</summary>
    static abstract TSelf MultiplySubtract(TSelf a, TSelf b, TSelf c);

    /// <summary>sum += a b. Written in place, it spares the innermost loops a register move for each sum.</summary>
    static abstract void AddProduct(ref TSelf sum, TSelf a, TSelf b);

    /// <summary>The larger of |a| and b ≥ 0 in each lane. NaN propagates.</summary>
    static abstract TSelf MaxAbs(TSelf a, TSelf b);

    /// <summary>Zeroes the lanes of a <see cref="FirstLanes"/> mask.</summary>
    static abstract TSelf Without(TSelf value, TSelf mask);

    static abstract double Sum(TSelf value);
}

/// <summary>How kernels are compiled.</summary>
internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Optimised from the first call: unoptimised SIMD code is about fifty times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>As <see cref="Hot"/>, and kept apart from its caller so that it has every register to itself.</summary>
    public const MethodImplOptions Alone = Hot | MethodImplOptions.NoInlining;
}
