namespace FastTsallis;

/// <summary>A change in a problem's b, C and A, or the gradient of a function of them. It starts at zero.</summary>
public sealed class DataChange
{
    private readonly Block[] blocks;
    private readonly double[] rightHandSide;
    private readonly double[][] objective;
    private readonly double[] constraintValues;

    /// <summary>Makes a change of zeros with the problem's shape, to be filled in.</summary>
    /// <exception cref="ProblemTooLargeException">The dense blocks do not fit in memory.</exception>
    public DataChange(SdpProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        SizeLimits.Check(problem);
        blocks = problem.Blocks.ToArray();
        rightHandSide = new double[problem.ConstraintCount];
        objective = Array.ConvertAll(blocks, block => new double[block.DenseLength]);
        constraintValues = new double[problem.ConstraintEntries.Length];
    }

    /// <summary>One value for each constraint.</summary>
    public Span<double> RightHandSide => rightHandSide;

    /// <summary>
    /// One value for each of <see cref="SdpProblem.ConstraintEntries"/>. Like the entry, an off-diagonal one stands for both
    /// triangles.
    /// </summary>
    public Span<double> ConstraintValues => constraintValues;

    internal ReadOnlySpan<Block> Blocks => blocks;

    /// <summary>
    /// One block of C, laid out as <see cref="Block.DenseLength"/> says. It need not keep to C's pattern. Only its symmetric or
    /// Hermitian part counts, so set both triangles.
    /// </summary>
    public Span<double> Objective(int block)
    {
        Require.Index(block, blocks.Length, "block");
        return objective[block];
    }

    /// <summary>Sets every value to zero.</summary>
    public void Clear()
    {
        Array.Clear(rightHandSide);
        Array.Clear(constraintValues);
        foreach (double[] block in objective)
        {
            Array.Clear(block);
        }
    }
}
