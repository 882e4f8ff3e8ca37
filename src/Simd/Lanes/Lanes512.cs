using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>Eight doubles, on AVX-512.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes = lanes;

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    public static int Count => 8;

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.lanes + b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.lanes - b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.lanes * b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 FirstLanes(nint count) =>
        new(Vector512.GreaterThan(Vector512.Create((long)count), Vector512<long>.Indices).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Load(double* source, Lanes512 mask) =>
        new(Avx512F.MaskLoad(source, mask.lanes, Vector512<double>.Zero));

    [MethodImpl(Compile.Inline)]
    public static void Store(double* destination, Lanes512 value) => value.lanes.Store(destination);

    [MethodImpl(Compile.Inline)]
    public static void Store(double* destination, Lanes512 value, nint count) =>
        Avx512F.MaskStore(destination, FirstLanes(count).lanes, value.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.FusedMultiplyAdd(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MultiplySubtract(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.FusedMultiplyAddNegated(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static void AddProduct(ref Lanes512 sum, Lanes512 a, Lanes512 b) =>
        Unsafe.AsRef(in sum.lanes) = Avx512F.FusedMultiplyAdd(a.lanes, b.lanes, sum.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MaxAbs(Lanes512 a, Lanes512 b) =>
        new(Vector512.Max(Vector512.Abs(a.lanes).AsInt64(), b.lanes.AsInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Without(Lanes512 value, Lanes512 mask) => new(Vector512.AndNot(value.lanes, mask.lanes));

    [MethodImpl(Compile.Inline)]
    public static double Sum(Lanes512 value) => Lanes256.Sum(new(value.lanes.GetLower() + value.lanes.GetUpper()));
}
