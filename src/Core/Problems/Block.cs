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

/// <summary>One diagonal block of X and S.</summary>
/// <param name="Kind">The block's cone.</param>
/// <param name="Size">The order of a matrix block, or the length of a vector block.</param>
public readonly record struct Block(BlockKind Kind, int Size)
{
    /// <summary>Whether the block is a matrix, real or Hermitian, and not a vector.</summary>
    public bool IsMatrix => Kind is BlockKind.Psd or BlockKind.HermitianPsd;

    /// <summary>
    /// The number of doubles in the block's dense form: n for a vector, n² for a real matrix, and 2n² for a Hermitian one,
    /// row by row, each real part followed by its imaginary part as in an array of <see cref="System.Numerics.Complex"/>.
    /// </summary>
    public long DenseLength => Kind switch
    {
        BlockKind.Psd => (long)Size * Size,
        BlockKind.HermitianPsd => 2L * Size * Size,
        _ => Size,
    };
}
