namespace FastTsallis;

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
