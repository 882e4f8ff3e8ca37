namespace FastTsallis.Interop;

internal enum Transfer
{
    FromCaller,
    ToCaller,
}

/// <summary>C holds the dense blocks of a matrix one after another in one array.</summary>
internal static class DenseBlocks
{
    public static long Length(SdpProblem problem)
    {
        long length = 0;
        foreach (var block in problem.Blocks)
        {
            length += block.DenseLength;
        }

        return length;
    }

    /// <summary>Copies between a block and the start of the caller's array, and moves past it.</summary>
    public static void Copy(Transfer direction, ref Span<double> callers, Span<double> block)
    {
        if (direction == Transfer.ToCaller)
        {
            block.CopyTo(callers);
        }
        else
        {
            callers[..block.Length].CopyTo(block);
        }

        callers = callers[block.Length..];
    }
}

/// <summary><c>tsallis_point</c>.</summary>
internal readonly record struct CPoint(CArray<double> X, CArray<double> Y, CArray<double> S)
{
    public void Copy(Transfer direction, SdpProblem problem, Solution solution)
    {
        long length = DenseBlocks.Length(problem);
        var x = X.Open("point.x", length);
        var y = Y.Open("point.y", problem.ConstraintCount);
        var s = S.Open("point.s", length);
        DenseBlocks.Copy(direction, ref y, solution.Y);
        for (int block = 0; block < problem.Blocks.Length; block++)
        {
            DenseBlocks.Copy(direction, ref x, solution.X(block));
            DenseBlocks.Copy(direction, ref s, solution.S(block));
        }
    }
}
