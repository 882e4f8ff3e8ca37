using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastTsallis.Simd;

/// <summary>A number with about 32 digits: the sum of a double and that double's rounding error.</summary>
/// <remarks>A sum is accurate relative to its terms, not to its result, which is all that linear algebra asks.</remarks>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    [MethodImpl(Compile.Inline)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        double sum = a.High + b.High, taken = sum - a.High;
        return Normalize(sum, a.High - (sum - taken) + (b.High - taken) + (a.Low + b.Low));
    }

    [MethodImpl(Compile.Inline)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(Compile.Inline)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        return Normalize(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low + a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        return Normalize(quotient, (a - quotient * b).High / b.High);
    }

    /// <summary>The root of a positive number.</summary>
    public static DoubleDouble Sqrt(DoubleDouble a)
    {
        DoubleDouble root = Math.Sqrt(a.High);
        return Normalize(root.High, (a - root * root).High / (2 * root.High));
    }

    /// <summary>Views memory as half as many numbers.</summary>
    public static Span<DoubleDouble> Over(Span<double> memory) => MemoryMarshal.Cast<double, DoubleDouble>(memory);

    [MethodImpl(Compile.Inline)]
    private static DoubleDouble Normalize(double large, double small)
    {
        double sum = large + small;
        return new(sum, small - (sum - large));
    }
}
