namespace FastTsallis;

/// <summary>The extreme eigenvalues of one block of a centre, on the side that its barrier is on.</summary>
/// <remarks>
/// The eigenvalues of a non-negative block are its elements, and those of a second-order cone are x₀ ± ‖(x₁, …)‖.
/// </remarks>
public readonly record struct CenterSpectrum
{
    /// <summary>The smallest eigenvalue.</summary>
    public double SmallestEigenvalue { get; internal init; }

    /// <summary>The largest eigenvalue.</summary>
    public double LargestEigenvalue { get; internal init; }

    /// <summary>
    /// The η that the centre has in the block's own units, which differs from the one given if that was relative.
    /// </summary>
    public double Eta { get; internal init; }

    /// <summary>The largest eigenvalue over the smallest.</summary>
    public double ConditionNumber => LargestEigenvalue / SmallestEigenvalue;
}
