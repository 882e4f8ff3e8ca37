using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>Four doubles, on AVX2 with FMA.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> lanes = lanes;

    public static bool IsSupported => Avx2.IsSupported && Fma.IsSupported;

    public static int Count => 4;

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.lanes + b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.lanes - b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.lanes * b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 FirstLanes(nint count) =>
        new(Vector256.GreaterThan(Vector256.Create((long)count), Vector256<long>.Indices).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Load(double* source, Lanes256 mask) => new(Avx.MaskLoad(source, mask.lanes));

    [MethodImpl(Compile.Inline)]
    public static void Store(double* destination, Lanes256 value) => value.lanes.Store(destination);

    [MethodImpl(Compile.Inline)]
    public static void Store(double* destination, Lanes256 value, nint count)
    {
        // AVX2's masked store is microcoded on AMD, and a predictable branch is not.
        if (count == 4)
        {
            value.lanes.Store(destination);
        }
        else if (count < 2)
        {
            Lanes128.Store(destination, new(value.lanes.GetLower()), count);
        }
        else
        {
            value.lanes.GetLower().Store(destination);
            Lanes128.Store(destination + 2, new(value.lanes.GetUpper()), count - 2);
        }
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) => new(Fma.MultiplyAdd(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MultiplySubtract(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Fma.MultiplyAddNegated(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static void AddProduct(ref Lanes256 sum, Lanes256 a, Lanes256 b) =>
        Unsafe.AsRef(in sum.lanes) = Fma.MultiplyAdd(a.lanes, b.lanes, sum.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MaxAbs(Lanes256 a, Lanes256 b) =>
        new(Vector256.Max(Vector256.Abs(a.lanes).AsInt64(), b.lanes.AsInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Without(Lanes256 value, Lanes256 mask) => new(Vector256.AndNot(value.lanes, mask.lanes));

    [MethodImpl(Compile.Inline)]
    public static double Sum(Lanes256 value) => Vector128.Sum(value.lanes.GetLower() + value.lanes.GetUpper());
}
