using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Centering;

/// <summary>Derivatives of a centre at fixed μ and η, in the caller's blocks.</summary>
/// <remarks>
/// In the sense of minimising, with E = ΔC − ΔA*y and r = Δb − ΔA(X), they solve A(ΔX) = r, ΔS = E − A*Δy and ΔX = −K[ΔS]. The
/// map from (E, r) to (ΔX, Δy) is symmetric, so the adjoint solves the same system.
/// </remarks>
internal sealed class Sensitivities : IDisposable
{
    private const double Precision = 1e-12;
    private const double Contradiction = 1e-6;

    // A warm start does not look for dependent rows, so any row may turn out to be one.
    private const double UnforeseenContradiction = 1e-3;

    private readonly Workspace workspace = new();
    private readonly CenterSpace space;
    private readonly ProblemValues values;
    private readonly BlockResponse response;
    private readonly WorkVector rows;
    private readonly WorkVector rowSizes;

    // The constraint entries, block by block.
    private readonly (int Entry, int Row)[] entries;
    private readonly int[] blockStarts;

    public Sensitivities(CenterSpace space)
    {
        (this.space, values) = (space, space.Reduction.Callers);
        response = new BlockResponse(workspace, space);
        (rows, rowSizes) = (workspace.Vector(space.Form.RowCount), workspace.Vector(space.Form.RowCount));
        (entries, blockStarts) = SortByBlock(values.Problem);
        workspace.Commit();
    }

    private ReadOnlySpan<Block> Blocks => values.Problem.Blocks;

    /// <summary>Returns why the change has no derivative, if it has none.</summary>
    public string? Forward(double mu, DataChange change, Solution derivative)
    {
        space.Direction.Clear();
        change.RightHandSide.CopyTo(rows);
        change.RightHandSide.CopyTo(rowSizes);
        bool changesA = VectorKernels.MaxAbs(change.ConstraintValues) > 0;
        for (int block = 0; block < Blocks.Length; block++)
        {
            Span<double> e = derivative.S(block), x = derivative.X(block);
            e.Clear();
            var deltaC = change.Objective(block);
            DenseBlock.AddSymmetricPart(Blocks[block], VectorKernels.MaxAbs(deltaC) > 0 ? values.Sense : 0, deltaC, e);
            if (changesA)
            {
                space.Map.CopyX(space.Iterate, block, x);
                SubtractImage(block, change.ConstraintValues, x);
                SubtractAdjoint(block, change.ConstraintValues, space.Iterate.Y, e);
            }

            StartResponse(block, mu, e, x);
        }

        space.System.Solve(rows, Precision, leastEnergy: 0);
        space.Map.CopyY(space.Direction, derivative.Y);
        bool bounded = true;
        for (int block = 0; block < Blocks.Length; block++)
        {
            FinishResponse(block, derivative.X(block));
            bounded &= FinishSlack(block, derivative.S(block));
        }

        return !bounded ? "The change in C gives a cost to free variables that no constraint limits"
            : ContradictedRow() is { } row ? $"Constraint {row} is implied by the others, and the change makes it contradict them"
            : null;
    }

    public void Adjoint(double mu, Solution gradient, DataChange result)
    {
        space.Direction.Clear();
        VectorKernels.Scale(values.Sense, gradient.Y, rows);
        for (int block = 0; block < Blocks.Length; block++)
        {
            var u = result.Objective(block);
            SubtractImage(block, values.Constraints, SlackGradient(block, gradient, u));
            var e = response.Spare(block);
            e.Clear();
            DenseBlock.AddSymmetricPart(Blocks[block], 1, gradient.X(block), e);
            StartResponse(block, mu, e, u);
        }

        space.System.Solve(rows, Precision, leastEnergy: 0);
        space.Direction.Y.CopyTo(result.RightHandSide);
        var all = values.Problem.ConstraintEntries;
        for (int block = 0; block < Blocks.Length; block++)
        {
            Span<double> u = result.Objective(block), x = response.Spare(block), y = space.Iterate.Y, v = space.Direction.Y;
            FinishResponse(block, u);
            VectorKernels.Axpy(1, SlackGradient(block, gradient, x), u);
            space.Map.CopyX(space.Iterate, block, x);
            foreach (var (entry, row) in EntriesOf(block))
            {
                result.ConstraintValues[entry] = -y[row] * DenseBlock.Pair(Blocks[block], all[entry], u)
                    - v[row] * DenseBlock.Pair(Blocks[block], all[entry], x);
            }

            VectorKernels.Scale(values.Sense, u, u);
        }
    }

    public void Dispose() => workspace.Dispose();

    private static ((int, int)[] Entries, int[] Starts) SortByBlock(SdpProblem problem)
    {
        int[] next = new int[problem.Blocks.Length + 2];
        foreach (var entry in problem.ConstraintEntries)
        {
            next[entry.Block + 2]++;
        }

        for (int block = 2; block < next.Length; block++)
        {
            next[block] += next[block - 1];
        }

        var sorted = new (int, int)[problem.ConstraintEntries.Length];
        for (int row = 0, index = 0; row < problem.ConstraintCount; row++)
        {
            foreach (var entry in problem.GetConstraint(row))
            {
                sorted[next[entry.Block + 1]++] = (index++, row);
            }
        }

        return (sorted, next);
    }

    private ReadOnlySpan<(int Entry, int Row)> EntriesOf(int block) => entries.AsSpan(blockStarts[block]..blockStarts[block + 1]);

    // S is always zero on a free block, so a gradient there means nothing.
    private Span<double> SlackGradient(int block, Solution gradient, Span<double> result)
    {
        result.Clear();
        DenseBlock.AddSymmetricPart(Blocks[block], Blocks[block].Kind == BlockKind.Free ? 0 : 1, gradient.S(block), result);
        return result;
    }

    /// <summary>
    /// Sets ΔX to −K[E], and leaves the rest to the system: what that misses of r, and E on the free variables.
    /// </summary>
    private void StartResponse(int block, double mu, Span<double> e, Span<double> deltaX)
    {
        if (Blocks[block].Kind == BlockKind.Free)
        {
            var placement = space.Reduction.Placement;
            e.CopyTo(space.Direction.S[placement.PositionOf(placement.Components.Index(block, 0))..]);
        }

        response.Apply(block, mu, e, deltaX);
        SubtractImage(block, values.Constraints, deltaX);
    }

    private void FinishResponse(int block, Span<double> deltaX)
    {
        var rest = response.Spare(block);
        space.Map.CopyX(space.Direction, block, rest);
        VectorKernels.Axpy(1, rest, deltaX);
    }

    /// <summary>Turns E into ΔS. False if the block is free and no Δy can keep its S at zero.</summary>
    private bool FinishSlack(int block, Span<double> e)
    {
        if (Blocks[block].Kind != BlockKind.Free)
        {
            SubtractAdjoint(block, values.Constraints, space.Direction.Y, e);
            return true;
        }

        double cost = VectorKernels.MaxAbs(e), size = cost, multiplier = VectorKernels.MaxAbs(space.Direction.Y);
        foreach (var (entry, _) in EntriesOf(block))
        {
            size = Math.Max(size, multiplier * Math.Abs(values.Constraints[entry]));
        }

        SubtractAdjoint(block, values.Constraints, space.Direction.Y, e);
        bool vanishes = cost == 0 || VectorKernels.MaxAbs(e) <= UnforeseenContradiction * size;
        e.Clear();
        return vanishes;
    }

    /// <summary>rows −= A(dense), with the given values in A's pattern.</summary>
    private void SubtractImage(int block, ReadOnlySpan<double> entryValues, ReadOnlySpan<double> dense)
    {
        var all = values.Problem.ConstraintEntries;
        Span<double> result = rows, sizes = rowSizes;
        foreach (var (entry, row) in EntriesOf(block))
        {
            double term = entryValues[entry] * DenseBlock.Pair(Blocks[block], all[entry], dense);
            (result[row], sizes[row]) = (result[row] - term, Math.Abs(sizes[row]) + Math.Abs(term));
        }
    }

    /// <summary>dense −= A*y, with the given values in A's pattern.</summary>
    private void SubtractAdjoint(int block, ReadOnlySpan<double> entryValues, ReadOnlySpan<double> y, Span<double> dense)
    {
        var all = values.Problem.ConstraintEntries;
        foreach (var (entry, row) in EntriesOf(block))
        {
            DenseBlock.Add(Blocks[block], all[entry], -y[row] * entryValues[entry], dense);
        }
    }

    private int? ContradictedRow()
    {
        var residual = space.System.Residual(rows);
        double largest = VectorKernels.MaxAbs(space.Direction.X);
        for (int row = 0; row < residual.Length; row++)
        {
            double size = Math.Abs(rowSizes.Span[row]) + largest * VectorKernels.MaxAbs(space.Form.A.RowValues(row));
            if (Math.Abs(residual[row]) > (space.Schur.Dependent[row] ? Contradiction : UnforeseenContradiction) * size)
            {
                return row;
            }
        }

        return null;
    }
}
