using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>What every precise cone is built from and works on.</summary>
internal sealed record PreciseContext(Workspace Workspace, StandardForm Form, PrecisePoint Iterate, PrecisePoint Direction);

/// <summary>
/// One part's share of a double-double iteration. A direction satisfies ΔX + K[ΔS] = target · S⁻¹ − X − E, where K is the part's
/// scaling and E the predictor's second-order term.
/// </summary>
/// <remarks>Span arguments cover this part alone.</remarks>
internal abstract class PreciseCone(PreciseContext context, Part part)
{
    public Part Part => part;

    protected Span<DoubleDouble> X => Dense(context.Iterate.X);

    protected Span<DoubleDouble> S => part.Slots(context.Iterate.S);

    protected Span<DoubleDouble> DeltaX => Dense(context.Direction.X);

    protected Span<DoubleDouble> DeltaS => part.Slots(context.Direction.S);

    public static PreciseCone[] CreateAll(PreciseContext context)
    {
        var scratch = new PreciseMatrixCone.Scratch(context.Workspace, context.Form.Layout.LargestMatrix);
        return Array.ConvertAll<Part, PreciseCone>(context.Form.Layout.Parts, part => part.Kind switch
        {
            BlockKind.Free => new PreciseFreeCone(context, part),
            BlockKind.Nonnegative => new PreciseNonnegativeCone(context, part),
            BlockKind.Psd => new PreciseMatrixCone(context, part, scratch),
            _ => new PreciseSecondOrderCone(context, part),
        });
    }

    /// <summary>This part of a dense X.</summary>
    public Span<DoubleDouble> Dense(Span<DoubleDouble> x) => x.Slice(part.PrimalStart, part.PrimalLength);

    /// <summary>Forms K at the iterate. False if that is not strictly inside the cone.</summary>
    public abstract bool Scale(double mu);

    /// <summary>response = K[change], from the slots to a dense X.</summary>
    public abstract void Respond(ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> response);

    /// <summary>ΔX = target · S⁻¹ − X − E, with the E of the direction that it replaces.</summary>
    public abstract void Aim(double target);

    /// <summary>
    /// The share of the distance to the boundary that a unit step covers; at most 0 if there is no boundary ahead.
    /// </summary>
    public abstract (double Primal, double Dual) Shrinkage();
}
