using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>The corner of a pinned column-major matrix. It travels in two registers and checks nothing.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct Strided(double* start, nint stride)
{
    public readonly double* Start = start;
    public readonly nint Stride = stride;

    public ref double this[nint row, nint column]
    {
        [MethodImpl(Compile.Inline)]
        get => ref Start[row + column * Stride];
    }

    [MethodImpl(Compile.Inline)]
    public double* At(nint row, nint column) => Start + row + column * Stride;

    [MethodImpl(Compile.Inline)]
    public Strided From(nint row, nint column) => new(At(row, column), Stride);
}

/// <summary>A pinned matrix read one entry at a time, so it may be transposed or reversed at no cost.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly unsafe struct Stepped(double* start, nint rowStep, nint columnStep)
{
    public readonly double* Start = start;
    public readonly nint RowStep = rowStep, ColumnStep = columnStep;

    public double this[nint row, nint column]
    {
        [MethodImpl(Compile.Inline)]
        get => Start[row * RowStep + column * ColumnStep];
    }

    [MethodImpl(Compile.Inline)]
    public static Stepped Of(Strided a, Op op) => op == Op.Plain ? new(a.Start, 1, a.Stride) : new(a.Start, a.Stride, 1);

    [MethodImpl(Compile.Inline)]
    public Stepped From(nint row, nint column) => new(Start + row * RowStep + column * ColumnStep, RowStep, ColumnStep);
}

/// <summary>The check that stands between a caller's spans and the kernels' pointers.</summary>
internal static class Shapes
{
    [MethodImpl(Compile.Inline)]
    public static void Require(bool agree)
    {
        if (!agree)
        {
            Throw();
        }
    }

    [DoesNotReturn]
    private static void Throw() => throw new ArgumentException("The sizes of the operands do not agree.");
}
