using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>
/// A second-order cone with axis e and J = 2eeᵀ − I, plain or rotated. It takes the HKM scaling, which here is
/// K = xuᵀ + uxᵀ − (xᵀJu) J with u = S⁻¹ = Js / sᵀJs.
/// </summary>
internal sealed class PreciseSecondOrderCone(PreciseContext context, Part part) : PreciseCone(context, part)
{
    private readonly int head = part.Kind == BlockKind.RotatedSecondOrder ? 2 : 1;
    private readonly PreciseVector inverse = new(context.Workspace, part.Order);
    private readonly PreciseVector secondOrder = new(context.Workspace, part.Order);

    public override bool Scale(double mu)
    {
        Reflect(1 / Form(S, S), S, inverse);
        return IsInside(X) && IsInside(S);
    }

    public override void Respond(ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> response) => Sandwich(X, change, response);

    public override void Aim(double target)
    {
        Sandwich(DeltaX, DeltaS, secondOrder);
        PreciseKernels.Scale(target, inverse, DeltaX);
        PreciseKernels.Axpy(-1, X, DeltaX);
        PreciseKernels.Axpy(-1, secondOrder, DeltaX);
    }

    public override (double Primal, double Dual) Shrinkage() => (Shrinkage(X, DeltaX), Shrinkage(S, DeltaS));

    /// <summary>The larger root t of (t · point + change)ᵀ J (t · point + change) = 0.</summary>
    private double Shrinkage(ReadOnlySpan<DoubleDouble> point, ReadOnlySpan<DoubleDouble> change)
    {
        DoubleDouble determinant = Form(point, point), mean = Form(point, change) / determinant;
        return Math.Sqrt(Math.Max(0, (mean * mean - Form(change, change) / determinant).High)) - mean.High;
    }

    /// <summary>The Jordan triple product {outer, change, S⁻¹}: this cone's sym(outer · change · S⁻¹).</summary>
    private void Sandwich(Span<DoubleDouble> outer, ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> result)
    {
        Reflect(-Form(outer, inverse), change, result);
        PreciseKernels.Axpy(PreciseKernels.Dot(inverse, change), outer, result);
        PreciseKernels.Axpy(PreciseKernels.Dot(outer, change), inverse, result);
    }

    private bool IsInside(ReadOnlySpan<DoubleDouble> v) => v[0].High > 0 && Form(v, v).High > 0;

    /// <summary>result = alpha J v.</summary>
    private void Reflect(DoubleDouble alpha, ReadOnlySpan<DoubleDouble> v, Span<DoubleDouble> result)
    {
        PreciseKernels.Scale(-alpha, v, result);
        (result[0], result[head - 1]) = (alpha * v[head - 1], alpha * v[0]);
    }

    /// <summary>uᵀJv.</summary>
    private DoubleDouble Form(ReadOnlySpan<DoubleDouble> u, ReadOnlySpan<DoubleDouble> v) =>
        (head == 2 ? u[0] * v[1] + u[1] * v[0] : u[0] * v[0]) - PreciseKernels.Dot(u[head..], v[head..]);
}
