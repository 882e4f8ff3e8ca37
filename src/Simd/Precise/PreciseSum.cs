using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>
/// A running double-double sum of products. Its rounding errors gather apart and are folded in once, at the end, so each term
/// waits for only one addition of the term before.
/// </summary>
internal struct PreciseSum
{
    private double high;
    private double low;

    public readonly DoubleDouble Value => (DoubleDouble)high + low;

    [MethodImpl(Compile.Inline)]
    public void AddProduct(DoubleDouble a, DoubleDouble b)
    {
        double sum = high + a.High * b.High, taken = sum - high;

        // Fused, this is the error of the product together with the share of it that the sum dropped.
        double error = Math.FusedMultiplyAdd(a.High, b.High, -taken) + (a.High * b.Low + a.Low * b.High);
        (high, low) = (sum, low + (high - (sum - taken) + error));
    }
}
