using FastTsallis.Cones;
using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Finds directions with A(ΔX) = rₚ, A*Δy + ΔS = R_d and ΔX + K[ΔS] = G from one factor of the Schur matrix.</summary>
internal sealed class NewtonSystem(
    ConeContext context, ConeSet cones, SchurSystem schur, SchurOperator exact, Residuals residuals)
{
    private readonly StandardForm form = context.Form;
    private readonly Point direction = context.Direction;
    private readonly Refinement refinement = new(context, cones, schur, exact, residuals);
    private readonly WorkVector aim = context.Workspace.Vector(context.Form.Layout.SlotCount);
    private readonly WorkVector gathered = context.Workspace.Vector(context.Form.Layout.SlotCount);

    // A(K[R_d]), which the predictor and the corrector share.
    private readonly WorkVector dualResponse = context.Workspace.Vector(context.Form.RowCount);
    private bool dualFeasible;

    /// <summary>Whether the last corrector's primal equation missed what was asked of it, even after refinement.</summary>
    public bool IsInaccurate { get; private set; }

    /// <summary>
    /// The direction with G = −X. A dual residual that does less harm than <paramref name="negligible"/> counts as zero.
    /// </summary>
    public void Predict(double negligible)
    {
        // Leaving out rounding errors saves a product, and keeps ΔS as sparse as the constraints.
        dualFeasible = residuals.DualHarm <= negligible;
        if (dualFeasible)
        {
            dualResponse.Span.Clear();
        }
        else
        {
            exact.Respond(residuals.Dual, dualResponse);
        }

        VectorKernels.Combine(1, form.B, 1, dualResponse, direction.Y);
        SolveDual(1);
        cones.Predict();
    }

    /// <summary>⟨X + αΔX, S + αΔS⟩.</summary>
    public double GapAfter(Steps steps)
    {
        form.Layout.Gather(direction.X, gathered);
        VectorKernels.Combine(1, residuals.X, steps.Primal, gathered, gathered);
        return VectorKernels.Dot(gathered, context.Iterate.S) + steps.Dual * VectorKernels.Dot(gathered, direction.S);
    }

    /// <summary>Replaces the direction by the one with G = target · F − X − secondOrder · E.</summary>
    /// <param name="target">σμ.</param>
    /// <param name="secondOrder">How much of the old direction's second-order term to take.</param>
    /// <param name="share">How much of each residual a full step removes.</param>
    /// <param name="allowedHarm">The error in the primal equation that needs no refinement.</param>
    public void Correct(double target, double secondOrder, Steps share, double allowedHarm)
    {
        var rows = direction.Y;
        cones.Aim(target, secondOrder, aim);
        form.A.Multiply(aim, rows);
        VectorKernels.Combine(1, form.B, -1, rows, rows);
        VectorKernels.Axpy(share.Dual, dualResponse, rows);
        if (share.Primal != 1)
        {
            VectorKernels.Axpy(share.Primal - 1, residuals.Primal, rows);
        }

        SolveDual(share.Dual);
        cones.Correct(target);
        IsInaccurate = !refinement.Run(share.Primal, allowedHarm, gathered);
    }

    /// <summary>From a right-hand side in Δy, finds Δy, ΔS and the free variables' Δx.</summary>
    private void SolveDual(double share)
    {
        int freeCount = form.Layout.FreeCount;
        var free = direction.X[..freeCount];
        VectorKernels.Scale(share, residuals.Dual.Span[..freeCount], free);
        schur.SubtractFree(context.Iterate.X[..freeCount], direction.Y);
        schur.Solve(direction.Y, free);
        VectorKernels.Scale(dualFeasible ? 0 : share, residuals.Dual, direction.S);
        form.A.AddTransposed(-1, direction.Y, direction.S);
        direction.S[..freeCount].Clear();
    }
}
