namespace FastTsallis;

/// <summary>What makes a <see cref="MatrixEntry"/> valid for a set of blocks.</summary>
internal static class EntryRules
{
    public static void Check(in MatrixEntry entry, ReadOnlySpan<Block> blocks)
    {
        if (Fault(entry, blocks) is { } fault)
        {
            throw new ArgumentException($"Entry ({entry.Row}, {entry.Column}) of block {entry.Block}: {fault}.");
        }
    }

    private static string? Fault(in MatrixEntry entry, ReadOnlySpan<Block> blocks)
    {
        if ((uint)entry.Block >= (uint)blocks.Length)
        {
            return $"there are {blocks.Length} blocks, counted from 0";
        }

        var block = blocks[entry.Block];
        return (uint)entry.Row >= (uint)block.Size || (uint)entry.Column >= (uint)block.Size
                ? $"it lies outside the block, whose size is {block.Size} with indices from 0"
            : !block.IsMatrix && entry.Row != entry.Column ? $"a {block.Kind} block is a vector, so row and column must be equal"
            : entry.IsImaginary && block.Kind != BlockKind.HermitianPsd ? "only a Hermitian block has imaginary parts"
            : entry.IsImaginary && entry.Row == entry.Column ? "the diagonal of a Hermitian matrix is real"
            : !double.IsFinite(entry.Value) ? FormattableString.Invariant($"the value is {entry.Value}, and must be finite")
            : null;
    }
}
