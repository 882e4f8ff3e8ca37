using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Standard;

/// <summary>An iterate or a direction: the dense X, the multipliers y, and S on the slots.</summary>
internal sealed class Point(Workspace workspace, StandardForm form)
{
    private readonly WorkVector x = workspace.Vector(form.Layout.PrimalLength);
    private readonly WorkVector y = workspace.Vector(form.RowCount);
    private readonly WorkVector s = workspace.Vector(form.Layout.SlotCount);

    public Span<double> X => x.Span;

    public Span<double> Y => y.Span;

    public Span<double> S => s.Span;

    public void Clear()
    {
        X.Clear();
        Y.Clear();
        S.Clear();
    }

    public void CopyFrom(Point other)
    {
        other.X.CopyTo(X);
        other.Y.CopyTo(Y);
        other.S.CopyTo(S);
    }

    public void Advance(Point direction, Steps steps)
    {
        VectorKernels.Axpy(steps.Primal, direction.X, X);
        VectorKernels.Axpy(steps.Dual, direction.Y, Y);
        VectorKernels.Axpy(steps.Dual, direction.S, S);
    }

    /// <summary>Adds multiples of the identity to one part of X and of S.</summary>
    public void AddIdentity(in Part part, double primal, double dual)
    {
        var layout = form.Layout;
        Span<double> dense = X, slots = S;
        for (int slot = part.SlotStart; slot < part.SlotStart + part.SlotCount; slot++)
        {
            if (layout.Identity[slot] != 0)
            {
                dense[layout.PrimalIndex[slot]] += primal * layout.Identity[slot];
                slots[slot] += dual * layout.Identity[slot];
            }
        }
    }
}
