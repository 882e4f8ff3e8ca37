using FastTsallis.LinearAlgebra;

namespace FastTsallis;

/// <summary>Refuses, from its dimensions alone, a problem whose set-up could not even begin.</summary>
internal static class SizeLimits
{
    // Managed tables for each entry, each constraint and each row of a block.
    private const double BytesPerEntry = 56;
    private const double BytesPerIndex = 160;

    /// <summary>The memory for the solver's tables, beside its workspace.</summary>
    public static double TableBytes(SdpProblem problem)
    {
        double indices = problem.ConstraintCount;
        foreach (var block in problem.Blocks)
        {
            indices += block.Size;
        }

        return BytesPerEntry * problem.Entries.Length + BytesPerIndex * indices;
    }

    /// <exception cref="ProblemTooLargeException">
    /// The tables and one dense X and S do not fit in memory, or X in one span.
    /// </exception>
    public static void Check(SdpProblem problem)
    {
        double elements = 0;
        foreach (var block in problem.Blocks)
        {
            elements += (block.Kind == BlockKind.HermitianPsd ? 2.0 : 1) * block.DenseLength;
        }

        double bytes = TableBytes(problem) + 2 * sizeof(double) * elements;

        // Asking for the limit takes longer than a small solve.
        if (bytes > 1e7 && (elements > Array.MaxLength || bytes > Workspace.AvailableBytes))
        {
            throw new ProblemTooLargeException((long)Math.Min(bytes, 9e18), Workspace.AvailableBytes);
        }
    }
}
