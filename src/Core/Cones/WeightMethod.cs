namespace FastTsallis.Cones;

/// <summary>How the weights T of the central path XS = μT are found.</summary>
internal enum WeightMethod
{
    /// <summary>T = I: the logarithmic barrier.</summary>
    None,

    /// <summary>T S⁻¹ ≈ S⁻¹ + Σ cₖ (S + dₖμI)⁻¹, which needs no eigendecomposition.</summary>
    Shifted,

    /// <summary>From the eigenvalues of S.</summary>
    Exact,

    /// <summary>From X, by Lanczos steps.</summary>
    Krylov,
}
