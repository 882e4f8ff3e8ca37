using FastTsallis.Centering;
using FastTsallis.LinearAlgebra;

namespace FastTsallis;

public sealed partial class SdpSolver
{
    private Sensitivities? sensitivities;

    /// <summary>
    /// The derivative of the last centre along a change in the data, with μ and each block's η held at their values there. It
    /// reuses the centre's factorisation.
    /// </summary>
    /// <param name="change">Δb, ΔC and ΔA.</param>
    /// <param name="derivative">Receives ΔX, Δy and ΔS.</param>
    /// <exception cref="InvalidOperationException">The last answer is not a centre, or the data has changed since.</exception>
    /// <exception cref="ArgumentException">The change makes dependent constraints disagree, or the problem unbounded.</exception>
    public void Differentiate(DataChange change, Solution derivative)
    {
        RequireShape(change, nameof(change));
        RequireShape(derivative, nameof(derivative));
        Require.Finite(change.RightHandSide, nameof(change));
        Require.Finite(change.ConstraintValues, nameof(change));
        for (int block = 0; block < Problem.Blocks.Length; block++)
        {
            Require.Finite(change.Objective(block), nameof(change));
        }

        using var use = Enter();
        var center = RequireCenter();
        using var lease = BackendSelector.Enter(center.UseOpenBlas);
        if (FactorAt(center).Forward(center.Iteration.Mu, change, derivative) is { } cause)
        {
            throw new ArgumentException($"{cause}, so there is no derivative.", nameof(change));
        }
    }

    /// <summary>
    /// The gradient in b, C and A of a function of the last centre, with μ and η held fixed, at the cost of one
    /// <see cref="Differentiate"/>. Both gradients pair with their changes by the plain sum over all values.
    /// </summary>
    /// <param name="gradient">The function's gradient in X, y and S.</param>
    /// <param name="result">
    /// Receives the gradient in the data. With dependent constraints it holds for changes that keep them consistent.
    /// </param>
    /// <exception cref="InvalidOperationException">The last answer is not a centre, or the data has changed since.</exception>
    public void DifferentiateAdjoint(Solution gradient, DataChange result)
    {
        RequireFinitePoint(gradient, nameof(gradient));
        RequireShape(result, nameof(result));
        using var use = Enter();
        var center = RequireCenter();
        using var lease = BackendSelector.Enter(center.UseOpenBlas);
        FactorAt(center).Adjoint(center.Iteration.Mu, gradient, result);
    }

    private Sensitivities FactorAt(CenterFinder center)
    {
        sensitivities ??= new Sensitivities(center.Space);
        return center.Iteration.FactorAtCenter()
            ? sensitivities
            : throw new InvalidOperationException("The centre is too ill-conditioned to differentiate. Try a larger mu.");
    }

    private void RequireShape(DataChange change, string name)
    {
        ArgumentNullException.ThrowIfNull(change, name);
        bool same = change.RightHandSide.Length == Problem.ConstraintCount
            && change.ConstraintValues.Length == Problem.ConstraintEntries.Length
            && HasBlocks(change.Blocks);
        if (!same)
        {
            throw new ArgumentException("The change was made for a problem of another shape.", name);
        }
    }
}
