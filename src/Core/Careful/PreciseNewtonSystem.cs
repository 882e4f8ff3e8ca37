using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>Finds directions with A(ΔX) = rₚ, A*Δy + ΔS = R_d and ΔX + K[ΔS] = G, all in double-double arithmetic.</summary>
internal sealed class PreciseNewtonSystem(PreciseContext context, PreciseCone[] cones, StopSignal stop)
{
    // A pivot this far below its diagonal element is rounding error.
    private readonly double pivotFloor = 1e-33 * Math.Pow(context.Form.RowCount, 2);

    private readonly StandardForm form = context.Form;
    private readonly Func<bool> shouldStop = () => stop.IsSet;
    private readonly PrecisePoint direction = context.Direction;
    private readonly PreciseVector schur = new(context.Workspace, (long)context.Form.RowCount * context.Form.RowCount);
    private readonly WorkVector floors = context.Workspace.Vector(context.Form.RowCount);
    private readonly PreciseVector primalResidual = new(context.Workspace, context.Form.RowCount);
    private readonly PreciseVector dualResidual = new(context.Workspace, context.Form.Layout.SlotCount);
    private readonly PreciseVector rows = new(context.Workspace, context.Form.RowCount);
    private readonly PreciseVector change = new(context.Workspace, context.Form.Layout.SlotCount);
    private readonly PreciseVector response = new(context.Workspace, context.Form.Layout.PrimalLength);

    private PreciseMatrix Schur => schur.AsMatrix(form.RowCount, form.RowCount);

    /// <summary>
    /// Takes the iterate's residuals, and factors the Schur matrix without the dependent rows. False on a stop.
    /// </summary>
    public bool Linearize(ReadOnlySpan<bool> dependent)
    {
        UpdateResiduals(context.Iterate);
        schur.Span.Clear();
        for (int part = 0; part < cones.Length; part++)
        {
            AddToSchur(cones[part], form.A.SegmentsOf(part));
        }

        for (int row = 0; row < form.RowCount; row++)
        {
            floors.Span[row] = dependent[row] ? double.PositiveInfinity : pivotFloor * Schur[row, row].High;
        }

        PreciseKernels.Cholesky(Schur, floors, shouldStop);
        return !stop.IsSet;
    }

    /// <summary>The direction with G = −X.</summary>
    public void Predict()
    {
        PreciseKernels.Scale(-1, context.Iterate.X, direction.X);
        direction.X[..form.Layout.FreeCount].Clear();
        Solve(share: 1);
    }

    /// <summary>
    /// Replaces the predictor by the direction with G = target · S⁻¹ − X − E that removes a share of the residuals.
    /// </summary>
    public void Correct(double target, double share)
    {
        foreach (var cone in cones)
        {
            cone.Aim(target);
        }

        Solve(share);
    }

    /// <summary>Completes the direction whose ΔX holds G: first the dual equation, then the primal one.</summary>
    private void Solve(double share)
    {
        direction.Y.Clear();
        direction.S.Clear();
        PreciseKernels.Scale(share, dualResidual, change);
        ChangeSlack();

        PreciseKernels.Scale(share, primalResidual, rows);
        form.SubtractImage(direction.X, rows);
        PreciseKernels.SolveCholesky(Schur, rows);
        PreciseKernels.Axpy(1, rows, direction.Y);
        change.Span.Clear();
        form.SubtractAdjoint(rows, change);
        ChangeSlack();
    }

    /// <summary>ΔS += change and ΔX −= K[change]. The slack of a free variable stays zero.</summary>
    private void ChangeSlack()
    {
        foreach (var cone in cones)
        {
            cone.Respond(cone.Part.Slots(change.Span), cone.Dense(response));
        }

        PreciseKernels.Axpy(-1, response, direction.X);
        PreciseKernels.Axpy(1, change, direction.S);
        direction.S[..form.Layout.FreeCount].Clear();
    }

    private void UpdateResiduals(PrecisePoint iterate)
    {
        PreciseKernels.Widen(form.B, primalResidual);
        form.SubtractImage(iterate.X, primalResidual);
        PreciseKernels.Widen(form.C, dualResidual);
        form.SubtractAdjoint(iterate.Y, dualResidual);
        PreciseKernels.Axpy(-1, iterate.S, dualResidual);
    }

    /// <summary>Hₖₗ += ⟨Aₖ, K[Aₗ]⟩ over one part.</summary>
    private void AddToSchur(PreciseCone cone, ReadOnlySpan<Segment> segments)
    {
        Span<DoubleDouble> slots = change, image = response;
        for (int l = 0; l < segments.Length && !stop.IsSet; l++)
        {
            cone.Part.Slots(slots).Clear();
            for (int e = segments[l].Start; e < segments[l].End; e++)
            {
                slots[form.A.Slots[e]] = form.A.Values[e];
            }

            cone.Respond(cone.Part.Slots(slots), cone.Dense(image));
            var column = Schur.Column(segments[l].Row);
            foreach (var segment in segments[l..])
            {
                column[segment.Row] += form.Dot(segment.Start, segment.End, image);
            }
        }
    }
}
