using FastTsallis.Cones;
using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>Solves A(ΔX) = r, A*Δy + ΔS = R and ΔX + K[ΔS] = G, for Newton steps and derivatives alike.</summary>
/// <remarks>
/// The factor is of an approximate Schur matrix, so conjugate gradients on the exact one finish the work. The error is always
/// measured on the ΔX that will be used, and by its energy eᵀH⁻¹e, which does not depend on units.
/// </remarks>
internal sealed class CenterSystem(ConeContext context, CenterCones cones, SchurSystem schur)
{
    private const int Rounds = 4;
    private const int GradientSteps = 100;

    private readonly StandardForm form = context.Form;
    private readonly Point direction = context.Direction;
    private readonly SchurOperator exact = new(context.Workspace, context.Form, cones);
    private readonly WorkVector error = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector cure = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector search = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector rows = context.Workspace.Vector(context.Form.RowCount);
    private readonly WorkVector free = context.Workspace.Vector(context.Form.Layout.FreeCount);

    /// <summary>The last solve's ⟨A*Δy, K[A*Δy]⟩, roughly.</summary>
    public double Energy { get; private set; }

    /// <summary>Completes a direction that holds G in its X and R in its S.</summary>
    /// <param name="primal">r.</param>
    /// <param name="precision">The relative error that is good enough.</param>
    /// <param name="leastEnergy">The error is relative to this if Δy is smaller.</param>
    public void Solve(ReadOnlySpan<double> primal, double precision, double leastEnergy)
    {
        direction.Y.Clear();
        direction.S[..free.Length].CopyTo(free);
        direction.S[..free.Length].Clear();
        direction.X[..free.Length].Clear();
        if (VectorKernels.MaxAbs(direction.S) > 0)
        {
            cones.Subtract(direction.S);
        }

        Measure(primal);
        Energy = Math.Abs(Precondition(cure));
        double goal = precision * precision * Math.Max(Energy, leastEnergy), before = double.PositiveInfinity;
        for (int round = 0; ; round++)
        {
            TakeCure();
            Measure(primal);
            double energy = Precondition(rows);
            if (round == Rounds || !(energy > goal && energy < before / 4))
            {
                return;
            }

            ConjugateGradients(before = energy, goal / 4);
        }
    }

    /// <summary>r − A(ΔX), the dependent rows included.</summary>
    public ReadOnlySpan<double> Residual(ReadOnlySpan<double> primal)
    {
        form.Layout.Gather(direction.X, exact.Slots);
        form.A.Multiply(exact.Slots, error);
        VectorKernels.Combine(1, primal, -1, error, error);
        return error;
    }

    private void Measure(ReadOnlySpan<double> primal)
    {
        Residual(primal);
        for (int row = 0; schur.DependentCount > 0 && row < error.Length; row++)
        {
            error.Span[row] = schur.Dependent[row] ? 0 : error.Span[row];
        }
    }

    /// <summary>Returns the error's energy, after the free variables have taken their part of it.</summary>
    private double Precondition(Span<double> result)
    {
        error.Span.CopyTo(result);
        schur.Solve(result, free);
        schur.SubtractFree(free, error);
        VectorKernels.Axpy(1, free, direction.X[..free.Length]);
        free.Span.Clear();
        return VectorKernels.Dot(error, result);
    }

    private void TakeCure()
    {
        exact.Adjoint(-1, cure);
        exact.Slots.Span[..free.Length].Clear();
        VectorKernels.Axpy(1, cure, direction.Y);
        VectorKernels.Axpy(1, exact.Slots, direction.S);
        cones.Subtract(exact.Slots);
    }

    private void ConjugateGradients(double energy, double goal)
    {
        cure.Span.Clear();
        rows.Span.CopyTo(search);
        for (int step = 0; step < GradientSteps && energy > goal && cones.Dense.ShouldStop?.Invoke() != true; step++)
        {
            exact.Multiply(search, rows);
            double length = energy / VectorKernels.Dot(search, rows), previous = energy;
            if (!(length > 0 && double.IsFinite(length)))
            {
                return;
            }

            VectorKernels.Axpy(length, search, cure);
            VectorKernels.Axpy(-length, rows, error);
            energy = Precondition(rows);
            VectorKernels.Combine(1, rows, energy / previous, search, search);
        }
    }
}
