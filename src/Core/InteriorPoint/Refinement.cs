using FastTsallis.Cones;
using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Restores A(ΔX) = rₚ, the one Newton equation that rounding spoils.</summary>
/// <remarks>
/// The error is measured on the ΔX that will be used, and the cure is added to it, so cancellation in K[ΔS] is repaired too.
/// </remarks>
internal sealed class Refinement(ConeContext context, ConeSet cones, SchurSystem schur, SchurOperator exact, Residuals residuals)
{
    private const int Rounds = 3;
    private const int GradientSteps = 20;

    private readonly StandardForm form = context.Form;
    private readonly Point direction = context.Direction;
    private readonly WorkVector error = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector cure = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector search = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector rows = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector free = context.Workspace.Vector(context.Form.Layout.FreeCount);

    /// <summary>Returns whether the error ends up doing no more than the allowed harm.</summary>
    public bool Run(double share, double allowedHarm, Span<double> gathered)
    {
        double harm = Measure(share, gathered), before = double.PositiveInfinity;
        for (int round = 0; round < Rounds && harm > allowedHarm && (round < 2 || harm < before / 2); round++)
        {
            if (round == 0 && !schur.IsShifted)
            {
                Precondition(cure);
            }
            else
            {
                ConjugateGradients(allowedHarm);
            }

            exact.Adjoint(-1, cure);
            exact.Slots.Span[..free.Length].Clear();
            VectorKernels.Axpy(1, cure, direction.Y);
            VectorKernels.Axpy(1, exact.Slots, direction.S);
            cones.Refine(exact.Slots);
            (before, harm) = (harm, Measure(share, gathered));
        }

        return harm <= allowedHarm;
    }

    private double Measure(double share, Span<double> gathered)
    {
        form.Layout.Gather(direction.X, gathered);
        form.A.Multiply(gathered, error);
        VectorKernels.Combine(share, residuals.Primal, -1, error, error);
        return Harm();
    }

    private double Harm()
    {
        for (int row = 0; schur.DependentCount > 0 && row < error.Length; row++)
        {
            error.Span[row] = schur.Dependent[row] ? 0 : error.Span[row];
        }

        return residuals.PrimalHarm(error, context.Iterate.Y);
    }

    // The free variables take their part of the error at once; what is left is for Δy.
    private void Precondition(Span<double> result)
    {
        error.Span.CopyTo(result);
        free.Span.Clear();
        schur.Solve(result, free);
        schur.SubtractFree(free, error);
        VectorKernels.Axpy(1, free, direction.X[..free.Length]);
    }

    private void ConjugateGradients(double allowedHarm)
    {
        cure.Span.Clear();
        double previous = 0;
        for (int step = 0; step < GradientSteps && (step == 0 || Harm() > allowedHarm / 4); step++)
        {
            Precondition(rows);
            double energy = VectorKernels.Dot(error, rows);
            VectorKernels.Combine(1, rows, step == 0 ? 0 : energy / previous, step == 0 ? rows : search, search);
            exact.Multiply(search, rows);
            double curvature = VectorKernels.Dot(search, rows);
            if (!(curvature > 0 && energy > 0))
            {
                return;
            }

            VectorKernels.Axpy(energy / curvature, search, cure);
            VectorKernels.Axpy(-energy / curvature, rows, error);
            previous = energy;
        }
    }
}
