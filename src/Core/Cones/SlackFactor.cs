using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>The Cholesky factor of one block of S, and the inverses that follow from it.</summary>
internal abstract class SlackFactor
{
    private const int SmallestSparse = 48;

    // The time of a dense factor and its inverse, in flops of a dense product for each n³.
    private const double DenseCost = 1.3;

    /// <summary>Reserves a sparse factor where the block's pattern makes that cheaper, and a dense one otherwise.</summary>
    public static SlackFactor Create(Workspace workspace, BlockPattern pattern, bool shifted)
    {
        double n = pattern.Order;
        bool promising = n >= SmallestSparse && pattern.Rows.Length < n * n / 8;
        return promising
            && SparseSlackFactor.Analyze(pattern) is { } structure
            && structure.FactorCost + structure.InverseCost < DenseCost * n * n * n
                ? new SparseSlackFactor(workspace, pattern, structure, shifted)
                : new DenseSlackFactor(workspace, pattern);
    }

    /// <summary>False if S is not positive definite.</summary>
    public abstract bool Factor(in SlotValues s, Scratch scratch);

    public abstract void Invert(in MatrixSpan inverse, Scratch scratch);

    /// <summary>result (+)= alpha (S + shift · I)⁻¹. False, with nothing written, if that matrix cannot be factored.</summary>
    public abstract bool AddShiftedInverse(
        in SlotValues s, double shift, double alpha, bool add, in MatrixSpan result, Scratch scratch);

    /// <summary>Replaces U by U S⁻¹ if solving with the factor beats a product with the inverse.</summary>
    public virtual bool TrySolveRight(in MatrixSpan u) => false;

    /// <summary>x = F⁻¹x or F⁻ᵀx, for a fixed F with S = F Fᵀ.</summary>
    public abstract void Solve(Op op, Span<double> x);
}
