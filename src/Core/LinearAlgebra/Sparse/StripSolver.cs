using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>Applies the inverse of a sparse Cholesky factorisation to whole matrices, a strip of rows at a time.</summary>
internal sealed class StripSolver
{
    private const int GroupSize = SweepGroup.Size;

    private readonly SparseStructure structure;
    private readonly SweepPlan forward;
    private readonly SweepPlan backward;
    private readonly WorkVector forwardCoefficients;
    private readonly WorkVector backwardCoefficients;
    private readonly WorkMatrix strip;

    /// <summary>For each strip of the inverse, its entries to the right of the diagonal tile.</summary>
    private readonly WorkVector[] rightParts;

    public StripSolver(Workspace workspace, SparseStructure structure)
    {
        this.structure = structure;
        (forward, backward) = structure.Sweeps;
        forwardCoefficients = workspace.Vector(forward.Positions.Length);
        backwardCoefficients = workspace.Vector(backward.Positions.Length);
        strip = workspace.Matrix(Rows, GroupSize * Groups);
        rightParts = new WorkVector[(Order + Rows - 1) / Rows];
        for (int s = 0; s < rightParts.Length; s++)
        {
            rightParts[s] = workspace.Vector((long)Rows * Math.Max(0, Order - (s + 1) * Rows));
        }
    }

    private static int Rows => StripKernels.Rows;

    private int Order => structure.Order;

    private int Groups => forward.Groups.Length;

    public void Load(ReadOnlySpan<double> factor)
    {
        forward.Gather(factor, forwardCoefficients);
        backward.Gather(factor, backwardCoefficients);
    }

    /// <summary>b = b A⁻¹.</summary>
    public void SolveRight(MatrixSpan b)
    {
        for (int row = 0; row < b.Rows; row += Rows)
        {
            var band = b.Slice(row, 0, Math.Min(Rows, b.Rows - row), b.Columns);
            StripKernels.Load(band, structure.Ranks, strip.Span);
            ClearDummies();
            SweepForward(0, Groups);
            SweepBackward(Groups, upcoming: b.Slice(row + band.Rows, 0, b.Rows - row - band.Rows, b.Columns));
            StripKernels.Store(strip.Span, structure.Ranks, band);
        }
    }

    /// <summary>result = alpha A⁻¹ + beta result.</summary>
    /// <remarks>
    /// Z = (L Lᵀ)⁻¹ satisfies Z L = L⁻ᵀ, whose right side is zero below the diagonal. So, going up from the last strip, what lies
    /// right of the diagonal is known by symmetry, and a backward sweep over the remaining columns gives the rest.
    /// </remarks>
    public void AddInverse(double alpha, double beta, MatrixSpan result)
    {
        for (int s = rightParts.Length - 1; s >= 0; s--)
        {
            int first = s * Rows, count = Math.Min(Rows, Order - first);
            FindInverseRows(first, count, rightParts[s]);
            StripKernels.AddTransposed(alpha, strip.Span, structure.Ranks, beta, result, structure.Originals.Slice(first, count));
            for (int earlier = 0; earlier < s; earlier++)
            {
                var mirror = rightParts[earlier].Span.Slice((s - earlier - 1) * Rows * Rows, Rows * count);
                MatrixKernels.Transpose(strip.View.Slice(0, earlier * Rows, count, Rows), new MatrixSpan(mirror, Rows, count));
            }
        }
    }

    private void FindInverseRows(int first, int count, ReadOnlySpan<double> rightPart)
    {
        // Groups do not line up with strips, so the sweeps may reach two columns past the diagonal tile.
        int end = first + count, endGroup = (end + GroupSize - 1) / GroupSize, overlap = (endGroup * GroupSize - end) * Rows;
        var right = strip.Span[(end * Rows)..];
        strip.Span[..(endGroup * GroupSize * Rows)].Clear();
        MatrixKernels.SetIdentity(strip.View.Slice(0, first, count, count), 1);
        SweepForward(first / GroupSize, endGroup);

        overlap = Math.Min(overlap, rightPart.Length);
        rightPart[overlap..].CopyTo(right[overlap..]);
        SweepBackward(endGroup, upcoming: default);

        // These two make the result symmetric to the last bit.
        rightPart[..overlap].CopyTo(right);
        MatrixKernels.MirrorLower(strip.View.Slice(0, first, count, count));
    }

    /// <summary>A NaN that reached a dummy column would otherwise stay there.</summary>
    private void ClearDummies() => strip.Span[(Order * Rows)..].Clear();

    private void SweepForward(int firstGroup, int endGroup)
    {
        var groups = forward.Groups.AsSpan(firstGroup..endGroup);
        StripSweep.Run(groups, forward.Sources, forwardCoefficients, strip.Span, firstGroup * GroupSize, 1, default);
    }

    private void SweepBackward(int endGroup, MatrixSpan upcoming)
    {
        var groups = backward.Groups.AsSpan(Groups - endGroup);
        StripSweep.Run(groups, backward.Sources, backwardCoefficients, strip.Span, endGroup * GroupSize - 1, -1, upcoming);
    }
}
