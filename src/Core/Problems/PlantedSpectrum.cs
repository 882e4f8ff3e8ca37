namespace FastTsallis;

/// <summary>The r positive eigenvalues of a planted X. Later versions may add members.</summary>
public enum PlantedSpectrum
{
    /// <summary>Drawn uniformly from [0.5, 1.5].</summary>
    Uniform,

    /// <summary>Geometric from 10 down to 0.1.</summary>
    Moderate,

    /// <summary>The power law 100 k^(−α), with α set so that the largest is 10⁴ times the smallest.</summary>
    HeavyTail,

    /// <summary>The same power law with a ratio of 10⁸.</summary>
    Extreme,
}
