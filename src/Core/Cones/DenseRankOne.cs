using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>
/// The one full constraint matrix of a block whose other constraints are sparse, such as ⟨eeᵀ, X⟩ = 0. If it is u vᵀ, a change
/// in S is a sparse matrix plus a multiple of it.
/// </summary>
/// <remarks>
/// Multiplying the two apart is cheaper, and far more accurate: such a constraint often makes X u tiny and its own multiplier
/// huge, and a full product would bury the result under rounding errors.
/// </remarks>
internal sealed class DenseRankOne
{
    private const double Rounding = 1e-15;

    private readonly ConstraintMatrix a;
    private readonly Segment segment;
    private readonly int witness;
    private readonly WorkVector u;
    private readonly WorkVector v;

    private DenseRankOne(Workspace workspace, ConstraintMatrix a, Segment segment, int order, int witness)
    {
        this.a = a;
        this.segment = segment;
        this.witness = witness;
        u = workspace.Vector(order);
        v = workspace.Vector(order);
    }

    /// <summary>Whether the loaded values have rank one.</summary>
    public bool Holds { get; private set; }

    private ReadOnlySpan<double> Values => a.Values.AsSpan(segment.Start, segment.Count);

    /// <summary>Looks for the pattern in a part.</summary>
    public static DenseRankOne? Find(Workspace workspace, StandardForm form, int partIndex)
    {
        var part = form.Layout.Parts[partIndex];
        long full = part.Order * (part.Order + 1L) / 2, others = 0;
        Segment? dense = null;
        foreach (var segment in form.A.SegmentsOf(partIndex))
        {
            if (dense is null && segment.Count == full)
            {
                dense = segment;
            }
            else
            {
                others += segment.Count;
            }
        }

        if (dense is null || others > BlockPattern.SparseLimit(part.Order) / 2 || others == 0)
        {
            return null;
        }

        // An off-diagonal slot that no other constraint touches tells the multiple.
        bool[] shared = new bool[full];
        foreach (var segment in form.A.SegmentsOf(partIndex))
        {
            for (int e = segment.Start; e < segment.End && segment != dense; e++)
            {
                shared[form.A.Slots[e] - part.SlotStart] = true;
            }
        }

        int witness = 1;
        while (shared[witness] || form.Layout.Multiplicity[part.SlotStart + witness] == 1)
        {
            witness++;
        }

        return new DenseRankOne(workspace, form.A, dense.Value, part.Order, witness);
    }

    /// <summary>Whether an upper triangle, row by row, is u vᵀ, with u its first row and v = u/u₀, which are written.</summary>
    public static bool TryFactor(ReadOnlySpan<double> triangle, Span<double> u, Span<double> v)
    {
        triangle[..u.Length].CopyTo(u);
        VectorKernels.Scale(1 / u[0], u, v);
        for (int i = 0, e = 0; i < u.Length; i++)
        {
            for (int j = i; j < u.Length; j++, e++)
            {
                if (!(Math.Abs(u[i] * v[j] - triangle[e]) <= Rounding * Math.Abs(triangle[e])))
                {
                    return false;
                }
            }
        }

        return true;
    }

    public void Load() => Holds = TryFactor(Values, u, v) && Values[witness] != 0;

    /// <summary>
    /// Writes what is left of a matrix on the block's slots without its multiple of u vᵀ, and returns that multiple.
    /// </summary>
    public double Split(ReadOnlySpan<double> matrix, Span<double> remainder)
    {
        double multiple = matrix[witness] / Values[witness];
        SparseKernels.SubtractFlushing(matrix, multiple, Values, Rounding, remainder);
        return multiple;
    }

    /// <summary>result += multiple · (dense u) vᵀ.</summary>
    public void AddProduct(double multiple, in MatrixSpan dense, in MatrixSpan result, Span<double> image)
    {
        MatrixKernels.MultiplyVector(multiple, dense, Op.Plain, u, 0, image);
        for (int j = 0; j < result.Columns; j++)
        {
            VectorKernels.Axpy(v.Span[j], image, result.Column(j));
        }
    }
}
