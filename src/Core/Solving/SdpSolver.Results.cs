using FastTsallis.Presolve;
using FastTsallis.Standard;

namespace FastTsallis;

public sealed partial class SdpSolver
{
    private SolutionMap AnswerMap => finder is { HoldsAnswer: true } ? finder.Space.Map : prepared.Map;

    private Point Answer => finder is { HoldsAnswer: true } ? finder.Space.Iterate : prepared.Answer;

    /// <summary>Copies one block of the last answer's X, laid out as <see cref="Block.DenseLength"/> says.</summary>
    /// <exception cref="InvalidOperationException">Nothing has been solved.</exception>
    public void CopyX(int block, Span<double> destination)
    {
        RequireBlock(block, destination);
        using var use = EnterAnswer();
        AnswerMap.CopyX(Answer, block, destination);
    }

    /// <summary>Copies one block of the last answer's S, laid out as <see cref="Block.DenseLength"/> says.</summary>
    /// <exception cref="InvalidOperationException">Nothing has been solved.</exception>
    public void CopyS(int block, Span<double> destination)
    {
        RequireBlock(block, destination);
        using var use = EnterAnswer();
        AnswerMap.CopyS(Answer, block, destination);
    }

    /// <summary>Copies the last answer's multipliers, one for each constraint.</summary>
    /// <exception cref="InvalidOperationException">Nothing has been solved.</exception>
    public void CopyY(Span<double> destination)
    {
        Require.Length(destination, Problem.ConstraintCount);
        using var use = EnterAnswer();
        AnswerMap.CopyY(Answer, destination);
    }

    /// <summary>Returns a copy of the last answer. This allocates.</summary>
    /// <exception cref="InvalidOperationException">Nothing has been solved.</exception>
    public Solution CopySolution()
    {
        var solution = new Solution(Problem);
        CopySolution(solution);
        return solution;
    }

    /// <summary>Copies the last answer into a point with the problem's shape.</summary>
    /// <exception cref="InvalidOperationException">Nothing has been solved.</exception>
    public void CopySolution(Solution destination)
    {
        RequireShape(destination, nameof(destination));
        CopyY(destination.Y);
        for (int block = 0; block < Problem.Blocks.Length; block++)
        {
            CopyX(block, destination.X(block));
            CopyS(block, destination.S(block));
        }
    }

    private Use EnterAnswer() => lastStatus == SolveStatus.Unsolved && !disposed && Volatile.Read(ref busy) == 0
        ? throw new InvalidOperationException("There is no answer yet: solve first.")
        : Enter();

    private void RequireBlock(int block, ReadOnlySpan<double> destination)
    {
        Require.Index(block, Problem.Blocks.Length, "block");
        Require.Length(destination, Problem.Blocks[block].DenseLength);
    }

    private void RequireShape(Solution point, string name)
    {
        ArgumentNullException.ThrowIfNull(point, name);
        if (point.Y.Length != Problem.ConstraintCount || !HasBlocks(point.Blocks))
        {
            throw new ArgumentException("The point's blocks or number of constraints differ from the problem's.", name);
        }
    }

    // Comparing whole blocks would allocate a comparer on first use.
    private bool HasBlocks(ReadOnlySpan<Block> blocks)
    {
        bool same = blocks.Length == Problem.Blocks.Length;
        for (int block = 0; same && block < blocks.Length; block++)
        {
            same = blocks[block].Kind == Problem.Blocks[block].Kind && blocks[block].Size == Problem.Blocks[block].Size;
        }

        return same;
    }

    private void RequireFinitePoint(Solution point, string name = "start")
    {
        RequireShape(point, name);
        Require.Finite(point.Y, name);
        for (int block = 0; block < point.Blocks.Length; block++)
        {
            Require.Finite(point.X(block), name);
            Require.Finite(point.S(block), name);
        }
    }
}
