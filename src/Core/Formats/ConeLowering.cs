namespace FastTsallis.Formats;

/// <summary>Restates blocks in the simpler cones that a file format has. The optimum and y do not change.</summary>
internal static class ConeLowering
{
    /// <summary>
    /// Restates the blocks of the kinds chosen. Block numbers stay, and a constant can become a last, fixed variable.
    /// </summary>
    public static SdpProblem Lower(SdpProblem problem, Predicate<BlockKind> lowers, bool absorbsConstant)
    {
        var builder =
            new SdpProblemBuilder { Sense = problem.Sense, ObjectiveConstant = absorbsConstant ? 0 : problem.ObjectiveConstant };
        foreach (var block in problem.Blocks)
        {
            var lowered = lowers(block.Kind) ? Lowered(block) : block;
            builder.AddBlock(lowered.Kind, lowered.Size);
        }

        builder.AddObjectiveEntries(Restate(problem, problem.Objective, lowers));
        for (int k = 0; k < problem.ConstraintCount; k++)
        {
            builder.AddConstraint(problem.RightHandSide[k], Restate(problem, problem.GetConstraint(k), lowers));
        }

        if (absorbsConstant && problem.ObjectiveConstant != 0)
        {
            var one = new MatrixEntry(builder.AddBlock(BlockKind.Nonnegative, 1), 0, 0, 1);
            builder.AddConstraint(1, one);
            builder.AddObjectiveEntries(one with { Value = problem.ObjectiveConstant });
        }

        return builder.Build();
    }

    /// <summary>What becomes of a kind of block, or null if it is as simple as any.</summary>
    public static string? Describe(BlockKind kind) => kind switch
    {
        BlockKind.Free => "Each free variable is the difference of two non-negative ones.",
        BlockKind.SecondOrder or BlockKind.RotatedSecondOrder =>
            "Each second-order cone is a PSD block whose data are arrow matrices.",
        BlockKind.HermitianPsd => "Each Hermitian block is a real block of twice its order.",
        _ => null,
    };

    private static Block Lowered(Block block) => block switch
    {
        (BlockKind.Free, _) => new Block(BlockKind.Nonnegative, checked(2 * block.Size)),
        (BlockKind.SecondOrder, _) => new Block(BlockKind.Psd, block.Size),
        (BlockKind.RotatedSecondOrder, 2) => new Block(BlockKind.Nonnegative, 2),
        (BlockKind.RotatedSecondOrder, _) => new Block(BlockKind.Psd, block.Size - 1),
        (BlockKind.HermitianPsd, _) => new Block(BlockKind.Psd, checked(2 * block.Size)),
        _ => block,
    };

    private static MatrixEntry[] Restate(SdpProblem problem, ReadOnlySpan<MatrixEntry> entries, Predicate<BlockKind> lowers)
    {
        List<MatrixEntry> restated = [];
        foreach (var entry in entries)
        {
            var block = problem.Blocks[entry.Block];
            restated.AddRange(lowers(block.Kind) ? Images(entry, block) : [entry]);
        }

        return [.. restated];
    }

    /// <summary>
    /// Maps the data so that S is in the new cone exactly when it was in the old. X follows by the adjoint map.
    /// </summary>
    private static IEnumerable<MatrixEntry> Images(MatrixEntry entry, Block block)
    {
        var (_, i, j, value) = entry;
        int n = block.Size;
        MatrixEntry At(int row, int column, double factor) => new(entry.Block, row, column, factor * value);
        return block.Kind switch
        {
            BlockKind.Free => [entry, At(n + i, n + i, -1)],

            // [s₀ sᵀ; s s₀I] and [s₀ sᵀ; s 2s₁I].
            BlockKind.SecondOrder => i == 0 ? Enumerable.Range(0, n).Select(k => At(k, k, 1)) : [At(0, i, 1)],
            BlockKind.RotatedSecondOrder when n > 2 && i > 0 =>
                i == 1 ? Enumerable.Range(1, n - 2).Select(k => At(k, k, 2)) : [At(0, i - 1, 1)],

            // ½ [Re −Im; Im Re].
            BlockKind.HermitianPsd => entry.IsImaginary
                ? [At(i, n + j, -0.5), At(j, n + i, 0.5)]
                : [At(i, j, 0.5), At(n + i, n + j, 0.5)],
            _ => [entry],
        };
    }
}
