namespace FastTsallis;

/// <summary>A point (X, y, S) that owns its memory. Blocks are dense, laid out as <see cref="Block.DenseLength"/> says.</summary>
public sealed class Solution
{
    private readonly Block[] blocks;
    private readonly double[] y;
    private readonly double[][] x;
    private readonly double[][] s;

    /// <summary>Makes a point of zeros with the problem's shape, to be filled in.</summary>
    /// <exception cref="ProblemTooLargeException">The dense blocks do not fit in memory.</exception>
    public Solution(SdpProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        blocks = problem.Blocks.ToArray();
        double bytes = blocks.Sum(block => 2.0 * sizeof(double) * block.DenseLength);
        if (bytes > LinearAlgebra.Workspace.AvailableBytes || blocks.Any(block => block.DenseLength > Array.MaxLength))
        {
            throw new ProblemTooLargeException((long)bytes, LinearAlgebra.Workspace.AvailableBytes);
        }

        y = new double[problem.ConstraintCount];
        x = Array.ConvertAll(blocks, block => new double[block.DenseLength]);
        s = Array.ConvertAll(blocks, block => new double[block.DenseLength]);
    }

    /// <summary>The blocks of X and S.</summary>
    public ReadOnlySpan<Block> Blocks => blocks;

    /// <summary>The multipliers of the constraints.</summary>
    public Span<double> Y => y;

    /// <summary>One block of X.</summary>
    public Span<double> X(int block)
    {
        Require.Index(block, blocks.Length, "block");
        return x[block];
    }

    /// <summary>One block of S.</summary>
    public Span<double> S(int block)
    {
        Require.Index(block, blocks.Length, "block");
        return s[block];
    }
}
