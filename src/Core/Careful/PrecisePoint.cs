using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>A reservation of double-double numbers in a <see cref="Workspace"/>.</summary>
internal readonly struct PreciseVector(Workspace workspace, long length)
{
    private readonly WorkVector memory = workspace.Vector(2 * length);

    public Span<DoubleDouble> Span => DoubleDouble.Over(memory);

    public static implicit operator Span<DoubleDouble>(PreciseVector vector) => vector.Span;

    public static implicit operator ReadOnlySpan<DoubleDouble>(PreciseVector vector) => vector.Span;

    public PreciseMatrix AsMatrix(int rows, int columns) => new(Span, rows, columns);
}

/// <summary>A <see cref="Point"/> in double-double numbers.</summary>
internal sealed class PrecisePoint(Workspace workspace, StandardForm form)
{
    private readonly PreciseVector x = new(workspace, form.Layout.PrimalLength);
    private readonly PreciseVector y = new(workspace, form.RowCount);
    private readonly PreciseVector s = new(workspace, form.Layout.SlotCount);

    public Span<DoubleDouble> X => x;

    public Span<DoubleDouble> Y => y;

    public Span<DoubleDouble> S => s;

    public void CopyFrom(Point point)
    {
        PreciseKernels.Widen(point.X, X);
        PreciseKernels.Widen(point.Y, Y);
        PreciseKernels.Widen(point.S, S);
    }

    public void RoundTo(Point point)
    {
        PreciseKernels.Round(X, point.X);
        PreciseKernels.Round(Y, point.Y);
        PreciseKernels.Round(S, point.S);
    }

    public void Advance(PrecisePoint direction, Steps steps)
    {
        PreciseKernels.Axpy(steps.Primal, direction.X, X);
        PreciseKernels.Axpy(steps.Dual, direction.Y, Y);
        PreciseKernels.Axpy(steps.Dual, direction.S, S);
    }
}
