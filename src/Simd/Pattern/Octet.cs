using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastTsallis.Simd;

/// <summary>Eight doubles, one cache line, whatever the machine's vector width.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct Octet(Vector256<double> low, Vector256<double> high)
{
    public const int Count = 8;

    private readonly Vector256<double> low = low, high = high;

    [MethodImpl(Compile.Inline)]
    public static Octet operator +(Octet a, Octet b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(Compile.Inline)]
    public static Octet Load(double* source) => new(Vector256.Load(source), Vector256.Load(source + 4));

    [MethodImpl(Compile.Inline)]
    public void Store(double* destination)
    {
        low.Store(destination);
        high.Store(destination + 4);
    }

    /// <summary>this + a b, lane by lane.</summary>
    [MethodImpl(Compile.Inline)]
    public Octet AddProduct(double* a, double* b) => new(
        Vector256.MultiplyAddEstimate(Vector256.Load(a), Vector256.Load(b), low),
        Vector256.MultiplyAddEstimate(Vector256.Load(a + 4), Vector256.Load(b + 4), high));

    [MethodImpl(Compile.Inline)]
    public Octet AddProduct(Vector256<double> factor, double* b) => new(
        Vector256.MultiplyAddEstimate(factor, Vector256.Load(b), low),
        Vector256.MultiplyAddEstimate(factor, Vector256.Load(b + 4), high));
}
