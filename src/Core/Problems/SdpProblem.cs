namespace FastTsallis;

/// <summary>
/// An immutable problem: optimise ⟨C,X⟩ plus a constant, subject to ⟨Aₖ,X⟩ = bₖ and each block of X in its cone.
/// Make one with <see cref="SdpProblemBuilder"/>.
/// </summary>
/// <remarks>A matrix's entries are in the upper triangle, sorted by block, row and column, real part first.</remarks>
public sealed class SdpProblem
{
    private readonly Block[] blocks;
    private readonly double[] rightHandSide;
    private readonly MatrixEntry[] entries;
    private readonly int[] matrixStarts;

    /// <summary>Takes ownership of arrays that are already valid and sorted.</summary>
    internal SdpProblem(
        ObjectiveSense sense, double constant, Block[] blocks, double[] rightHandSide, MatrixEntry[] entries, int[] matrixStarts)
    {
        Sense = sense;
        ObjectiveConstant = constant;
        this.blocks = blocks;
        this.rightHandSide = rightHandSide;
        this.entries = entries;
        this.matrixStarts = matrixStarts;
    }

    /// <summary>Whether the objective is minimised or maximised. Results come back in this sense.</summary>
    public ObjectiveSense Sense { get; }

    /// <summary>A constant added to both objectives.</summary>
    public double ObjectiveConstant { get; }

    /// <summary>The blocks of X.</summary>
    public ReadOnlySpan<Block> Blocks => blocks;

    /// <summary>The number of equality constraints, m.</summary>
    public int ConstraintCount => rightHandSide.Length;

    /// <summary>The vector b.</summary>
    public ReadOnlySpan<double> RightHandSide => rightHandSide;

    /// <summary>The entries of C.</summary>
    public ReadOnlySpan<MatrixEntry> Objective => entries.AsSpan(0, matrixStarts[1]);

    /// <summary>The entries of all the constraint matrices, one constraint after another.</summary>
    public ReadOnlySpan<MatrixEntry> ConstraintEntries => entries.AsSpan(matrixStarts[1]);

    /// <summary>The entries of C and then of every constraint.</summary>
    internal ReadOnlySpan<MatrixEntry> Entries => entries;

    /// <summary>Where each matrix starts in <see cref="Entries"/>: C, the m constraints, and the end.</summary>
    internal ReadOnlySpan<int> MatrixStarts => matrixStarts;

    /// <summary>The entries of one constraint matrix.</summary>
    /// <param name="constraint">The constraint's index, from 0.</param>
    public ReadOnlySpan<MatrixEntry> GetConstraint(int constraint)
    {
        Require.Index(constraint, ConstraintCount, "constraint");
        return entries.AsSpan(matrixStarts[constraint + 1]..matrixStarts[constraint + 2]);
    }
}
