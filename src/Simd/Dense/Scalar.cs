using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

internal static class Scalar
{
    /// <summary>value − a b, fused where the processor can.</summary>
    [MethodImpl(Compile.Inline)]
    public static double Less(double value, double a, double b) => double.MultiplyAddEstimate(-a, b, value);
}
