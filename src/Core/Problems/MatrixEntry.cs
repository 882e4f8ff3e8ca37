namespace FastTsallis;

/// <summary>
/// One coefficient of C or of a constraint matrix, with indices from 0. An off-diagonal entry stands for both triangles, so it
/// counts twice in ⟨A,X⟩. In a vector block, <paramref name="Row"/> and <paramref name="Column"/> are both the index.
/// </summary>
/// <param name="Block">The block's index.</param>
/// <param name="Row">The row within the block.</param>
/// <param name="Column">The column within the block.</param>
/// <param name="Value">The coefficient.</param>
public readonly record struct MatrixEntry(int Block, int Row, int Column, double Value)
{
    /// <summary>
    /// In a Hermitian block, whether <see cref="Value"/> is the imaginary part of A[Row, Column]. The mirrored element then
    /// has the opposite sign. ⟨A,X⟩ is the real number tr(AX).
    /// </summary>
    public bool IsImaginary { get; init; }

    /// <summary>The same coefficient, named by its position in the upper triangle.</summary>
    internal MatrixEntry InUpperTriangle =>
        Row <= Column ? this : this with { Row = Column, Column = Row, Value = IsImaginary ? -Value : Value };

    /// <summary>How often the entry counts in an inner product.</summary>
    internal int Multiplicity => Row == Column ? 1 : 2;

    /// <summary>Orders by block, row and column, real part first.</summary>
    internal static int ComparePositions(MatrixEntry a, MatrixEntry b) =>
        a.Block != b.Block ? a.Block.CompareTo(b.Block)
        : a.Row != b.Row ? a.Row.CompareTo(b.Row)
        : a.Column != b.Column ? a.Column.CompareTo(b.Column)
        : a.IsImaginary.CompareTo(b.IsImaginary);
}
