using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>A column of a strip, in registers.</summary>
internal unsafe struct StripColumn<TV>
    where TV : struct, ILanes<TV>
{
    public TV V0, V1, V2, V3;

    [MethodImpl(Compile.Inline)]
    public static StripColumn<TV> Load(double* from) => new()
    {
        V0 = TV.Load(from),
        V1 = TV.Load(from + TV.Count),
        V2 = TV.Load(from + 2 * TV.Count),
        V3 = TV.Load(from + 3 * TV.Count),
    };

    [MethodImpl(Compile.Inline)]
    public readonly void Store(double* to)
    {
        TV.Store(to, V0);
        TV.Store(to + TV.Count, V1);
        TV.Store(to + 2 * TV.Count, V2);
        TV.Store(to + 3 * TV.Count, V3);
    }

    [MethodImpl(Compile.Inline)]
    public void Subtract(double coefficient, double* known)
    {
        var factor = TV.Broadcast(coefficient);
        V0 = TV.MultiplySubtract(factor, TV.Load(known), V0);
        V1 = TV.MultiplySubtract(factor, TV.Load(known + TV.Count), V1);
        V2 = TV.MultiplySubtract(factor, TV.Load(known + 2 * TV.Count), V2);
        V3 = TV.MultiplySubtract(factor, TV.Load(known + 3 * TV.Count), V3);
    }

    [MethodImpl(Compile.Inline)]
    public void Subtract(double coefficient, in StripColumn<TV> known)
    {
        var factor = TV.Broadcast(coefficient);
        V0 = TV.MultiplySubtract(factor, known.V0, V0);
        V1 = TV.MultiplySubtract(factor, known.V1, V1);
        V2 = TV.MultiplySubtract(factor, known.V2, V2);
        V3 = TV.MultiplySubtract(factor, known.V3, V3);
    }

    [MethodImpl(Compile.Inline)]
    public void Scale(double scale)
    {
        var factor = TV.Broadcast(scale);
        V0 *= factor;
        V1 *= factor;
        V2 *= factor;
        V3 *= factor;
    }
}
