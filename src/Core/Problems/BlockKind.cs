namespace FastTsallis;

/// <summary>The cone that a block of X lies in. Later versions may add members.</summary>
public enum BlockKind
{
    /// <summary>A real symmetric positive semidefinite matrix.</summary>
    Psd,

    /// <summary>A vector of non-negative numbers: a diagonal block.</summary>
    Nonnegative,

    /// <summary>A vector of numbers of either sign. Its block of S is zero.</summary>
    Free,

    /// <summary>A vector with x₀ ≥ ‖(x₁, x₂, …)‖.</summary>
    SecondOrder,

    /// <summary>A vector with 2x₀x₁ ≥ ‖(x₂, x₃, …)‖², x₀ ≥ 0 and x₁ ≥ 0.</summary>
    RotatedSecondOrder,

    /// <summary>A complex Hermitian positive semidefinite matrix.</summary>
    HermitianPsd,
}
