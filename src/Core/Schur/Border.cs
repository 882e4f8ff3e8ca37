using FastTsallis.LinearAlgebra;

namespace FastTsallis.Schur;

/// <summary>Solves M Δy + B Δx = r and BᵀΔy = d, for the definite Schur matrix M and the free variables' columns B.</summary>
internal abstract class Border
{
    /// <summary>Called when M is complete, before it is factored in place.</summary>
    public virtual void Capture()
    {
    }

    /// <summary>Called once M is factored. False on a stop, or if the shift is too small.</summary>
    /// <param name="shift">The relative change in the diagonal of BᵀM⁻¹B.</param>
    /// <param name="leastShift">The least absolute change in it.</param>
    /// <param name="penalties">For each column, a number whose reciprocal bounds that diagonal.</param>
    /// <param name="dense">The kernels.</param>
    /// <param name="stop">Polled on the way.</param>
    public abstract bool Factor(
        double shift, double leastShift, ReadOnlySpan<double> penalties, DenseAlgebra dense, StopSignal stop);

    /// <summary>Replaces r by Δy and d by Δx.</summary>
    public abstract void Solve(Span<double> r, Span<double> d);
}
