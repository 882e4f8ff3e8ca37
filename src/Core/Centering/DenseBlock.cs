namespace FastTsallis.Centering;

/// <summary>Entries of the data, applied to the caller's dense blocks.</summary>
internal static class DenseBlock
{
    /// <summary>
    /// ⟨E, dense⟩, where E has a 1 at the entry and its mirror image, and the dense block is symmetric or Hermitian.
    /// </summary>
    public static double Pair(Block block, in MatrixEntry entry, ReadOnlySpan<double> dense) =>
        entry.Multiplicity * dense[Index(block, entry.Row, entry.Column, entry.IsImaginary)];

    /// <summary>dense += value · E.</summary>
    public static void Add(Block block, in MatrixEntry entry, double value, Span<double> dense)
    {
        dense[Index(block, entry.Row, entry.Column, entry.IsImaginary)] += value;
        if (entry.Row != entry.Column)
        {
            dense[Index(block, entry.Column, entry.Row, entry.IsImaginary)] += entry.IsImaginary ? -value : value;
        }
    }

    /// <summary>result += factor times the symmetric or Hermitian part of the source.</summary>
    public static void AddSymmetricPart(Block block, double factor, ReadOnlySpan<double> source, Span<double> result)
    {
        if (!block.IsMatrix)
        {
            Simd.VectorKernels.Axpy(factor, source, result);
            return;
        }

        for (int row = 0; row < block.Size && factor != 0; row++)
        {
            for (int column = 0; column < block.Size; column++)
            {
                int here = Index(block, row, column, imaginary: false), mirror = Index(block, column, row, imaginary: false);
                result[here] += factor * (source[here] + source[mirror]) / 2;
                if (block.Kind == BlockKind.HermitianPsd)
                {
                    result[here + 1] += factor * (source[here + 1] - source[mirror + 1]) / 2;
                }
            }
        }
    }

    private static int Index(Block block, int row, int column, bool imaginary) => block.Kind switch
    {
        BlockKind.Psd => row * block.Size + column,
        BlockKind.HermitianPsd => 2 * (row * block.Size + column) + (imaginary ? 1 : 0),
        _ => row,
    };
}
