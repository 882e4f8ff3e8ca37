using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastTsallis.Simd;

/// <summary>Two doubles, on any processor.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Count => 2;

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.lanes + b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.lanes - b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.lanes * b.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 FirstLanes(nint count) =>
        new(Vector128.GreaterThan(Vector128.Create((long)count), Vector128<long>.Indices).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Load(double* source, Lanes128 mask) =>
        mask.lanes.AsInt64()[1] != 0 ? Load(source) : new(Vector128.CreateScalar(mask.lanes.AsInt64()[0] != 0 ? *source : 0));

    [MethodImpl(Compile.Inline)]
    public static void Store(double* destination, Lanes128 value) => value.lanes.Store(destination);

    [MethodImpl(Compile.Inline)]
    public static void Store(double* destination, Lanes128 value, nint count)
    {
        if (count == 1)
        {
            *destination = value.lanes.ToScalar();
        }
        else if (count == 2)
        {
            value.lanes.Store(destination);
        }
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MultiplySubtract(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(-a.lanes, b.lanes, c.lanes));

    [MethodImpl(Compile.Inline)]
    public static void AddProduct(ref Lanes128 sum, Lanes128 a, Lanes128 b) =>
        Unsafe.AsRef(in sum.lanes) = Vector128.MultiplyAddEstimate(a.lanes, b.lanes, sum.lanes);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MaxAbs(Lanes128 a, Lanes128 b) =>
        new(Vector128.Max(Vector128.Abs(a.lanes).AsInt64(), b.lanes.AsInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Without(Lanes128 value, Lanes128 mask) => new(Vector128.AndNot(value.lanes, mask.lanes));

    [MethodImpl(Compile.Inline)]
    public static double Sum(Lanes128 value) => Vector128.Sum(value.lanes);
}
