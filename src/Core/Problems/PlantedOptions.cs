namespace FastTsallis;

/// <summary>What <see cref="PlantedProblem.Generate"/> makes.</summary>
public sealed record PlantedOptions
{
    /// <summary>The order n of X.</summary>
    public required int Order { get; init; }

    /// <summary>The rank r of the planted X, from 1 to n; null for n/2, and at least 1.</summary>
    public int? Rank { get; init; }

    /// <summary>
    /// The number of constraints, from 1 to n(n+1)/2; null for r(r+1)/2 + (n−r), which makes the optimum unique. With fewer than
    /// r(r+1)/2, the planted X is one point of an optimal face.
    /// </summary>
    public int? ConstraintCount { get; init; }

    /// <summary>The positive eigenvalues of the planted X.</summary>
    public PlantedSpectrum Spectrum { get; init; }

    /// <summary>With <see cref="PlantedSpectrum.HeavyTail"/>, a ratio of at least 1 to use in place of 10⁴.</summary>
    public double? ConditionNumber { get; init; }

    /// <summary>The same options and seed give the same problem, to rounding, on every platform.</summary>
    public long Seed { get; init; } = 1;
}
