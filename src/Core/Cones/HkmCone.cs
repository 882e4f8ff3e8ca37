using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>The Helmberg–Kojima–Monteiro scaling K[B] = sym(X B S⁻¹), with E = sym(ΔX ΔS S⁻¹).</summary>
/// <remarks>
/// E is never formed. It joins K[ΔS] before their common factor S⁻¹, so an iteration has two full products with it.
/// </remarks>
internal sealed class HkmCone : MatrixCone
{
    private readonly WorkMatrix pending;

    public HkmCone(ConeContext context, int partIndex)
        : base(context, partIndex) => pending = context.Workspace.Matrix(Order, Order);

    protected override MatrixSpan Left => X;

    protected override MatrixSpan Right => SlackInverse;

    public override void Aim(double target, double secondOrder, Span<double> aim, Scratch scratch)
    {
        Pattern.MultiplyRight(DeltaX, DeltaS, add: false, pending, scratch);
        if (secondOrder != 1)
        {
            VectorKernels.Scale(secondOrder, pending.Span, pending.Span);
        }

        Pattern.GatherProduct(pending, Right, aim, scratch);
        Pattern.Gather(target, Center, -1, aim);
    }

    public override void Correct(double target, Scratch scratch)
    {
        var deltaX = DeltaX;
        Pattern.MultiplyRight(X, DeltaS, add: true, pending, scratch);
        VectorKernels.Combine(-1, X.Data, -1, TimesRight(pending, deltaX, scratch).Data, deltaX.Data);
        VectorKernels.Axpy(target, Center.Data, deltaX.Data);
    }

    protected override MatrixSpan TimesRight(in MatrixSpan u, in MatrixSpan spare, Scratch scratch)
    {
        if (!Slack.TrySolveRight(u))
        {
            return base.TimesRight(u, spare, scratch);
        }

        MatrixKernels.Symmetrize(u);
        return u;
    }
}
