using System.Runtime.CompilerServices;
using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

// A triangle too large for the kernels is halved, which leaves nearly all the work to matrix products.
internal sealed partial class DenseAlgebra
{
    private const int CholeskyPanel = 256;
    private const int PolledOrder = 1024;

    /// <summary>a = L in place, where a = L Lᵀ. Returns false on a pivot that is not positive or is NaN.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Cholesky(in MatrixSpan a) =>
        a.Rows >= native.TriangleOrder && a.Rows < PolledOrder && shared is null
            ? native.Lapack.Cholesky(ToNative(a))
            : Factor(a, default) == 0;

    /// <summary>
    /// As <see cref="Cholesky"/>, but a pivot at or below its floor is skipped: its column becomes 0, with
    /// <see cref="DenseKernels.SkippedPivot"/> on the diagonal. Returns how many were, counting all that are left on a stop.
    /// </summary>
    public int CholeskySemidefinite(in MatrixSpan a, ReadOnlySpan<double> pivotFloors) => Factor(a, pivotFloors[..a.Rows]);

    /// <summary>b = op(L)⁻¹ b, or b op(L)⁻¹.</summary>
    public void SolveTriangular(Side side, in MatrixSpan lower, Op op, in MatrixSpan b) =>
        ApplyTriangle(true, side, lower, op, b);

    /// <summary>b = op(L) b, or b op(L).</summary>
    public void MultiplyTriangular(Side side, in MatrixSpan lower, Op op, in MatrixSpan b) =>
        ApplyTriangle(false, side, lower, op, b);

    /// <summary>L = L⁻¹.</summary>
    public void InvertTriangular(in MatrixSpan lower)
    {
        if (lower.Rows <= Blocking.Triangle)
        {
            kernels.InvertTriangle(lower, scratch);
            return;
        }

        var l = new Halves(lower);
        for (int j = 0; j < l.Below.Columns; j++)
        {
            VectorKernels.Scale(-1, l.Below.Column(j), l.Below.Column(j));
        }

        SolveTriangular(Side.Right, l.First, Op.Plain, l.Below);
        SolveTriangular(Side.Left, l.Second, Op.Plain, l.Below);
        InvertTriangular(l.First);
        InvertTriangular(l.Second);
    }

    /// <summary>L = lower((L Lᵀ)⁻¹). Entries just above the diagonal may be overwritten.</summary>
    [MethodImpl(Compile.Hot)]
    public void InvertFromCholesky(in MatrixSpan lower)
    {
        if (lower.Rows <= Blocking.Triangle)
        {
            kernels.InvertFromCholesky(lower, scratch);
            return;
        }

        InvertTriangular(lower);
        Gram(lower);
    }

    /// <summary>b = op(L) b or b op(L); with <paramref name="inverse"/>, the same with L⁻¹.</summary>
    [MethodImpl(Compile.Hot)]
    public void ApplyTriangle(bool inverse, Side side, in MatrixSpan lower, Op op, in MatrixSpan b)
    {
        if (shared?.Pays((long)b.Rows * b.Columns * lower.Rows / 2) == true)
        {
            shared.ApplyTriangle(inverse, side, lower, op, b);
        }
        else if (Math.Min(b.Rows, b.Columns) >= native.TriangleOrder)
        {
            native.Blas.ApplyTriangle(inverse, side == Side.Left, ToNative(lower), op == Op.Transposed, ToNative(b));
        }
        else if (lower.Rows <= Blocking.Triangle)
        {
            kernels.ApplyTriangle(inverse, side, lower, op, b, scratch);
        }
        else
        {
            ApplyHalves(inverse, side, new Halves(lower), op, b);
        }
    }

    private void ApplyHalves(bool inverse, Side side, Halves l, Op op, MatrixSpan b)
    {
        Op along = side == Side.Left ? Op.Plain : Op.Transposed;
        MatrixSpan first = b.RowRange(along, 0, l.First.Rows);
        MatrixSpan second = b.RowRange(along, l.First.Rows, b.RowsAs(along) - l.First.Rows);

        // One half of b feeds the other through the block below the diagonal. A solve finishes that half first, a product last.
        bool firstFeeds = op == along, firstLeads = firstFeeds == inverse;
        MatrixSpan source = firstFeeds ? first : second, target = firstFeeds ? second : first;
        ApplyTriangle(inverse, side, firstLeads ? l.First : l.Second, op, firstLeads ? first : second);
        if (side == Side.Left)
        {
            Multiply(inverse ? -1 : 1, l.Below, op, source, Op.Plain, 1, target);
        }
        else
        {
            Multiply(inverse ? -1 : 1, source, Op.Plain, l.Below, op, 1, target);
        }

        ApplyTriangle(inverse, side, firstLeads ? l.Second : l.First, op, firstLeads ? second : first);
    }

    /// <summary>L = lower(Lᵀ L).</summary>
    private void Gram(MatrixSpan lower)
    {
        if (lower.Rows <= Blocking.Triangle)
        {
            kernels.Gram(lower, scratch);
            return;
        }

        var l = new Halves(lower);
        Gram(l.First);
        RankUpdateLower(1, l.Below, Op.Transposed, 1, l.First);
        MultiplyTriangular(Side.Left, l.Second, Op.Transposed, l.Below);
        Gram(l.Second);
    }

    [MethodImpl(Compile.Inline)]
    private int Factor(in MatrixSpan a, ReadOnlySpan<double> floors) =>
        a.Rows <= Blocking.Triangle ? kernels.Cholesky(a, floors) : FactorInPanels(a, floors);

    private int FactorInPanels(MatrixSpan a, ReadOnlySpan<double> floors)
    {
        int skipped = 0;
        while (a.Rows > Blocking.Triangle)
        {
            var l = new Halves(a, CholeskyPanel);
            int inPanel = Factor(l.First, floors);
            if ((inPanel > 0 && floors.IsEmpty) || (a.Rows >= PolledOrder && ShouldStop?.Invoke() == true))
            {
                return skipped + a.Rows;
            }

            SolveTriangular(Side.Right, l.First, Op.Transposed, l.Below);
            for (int j = 0; inPanel > 0 && j < l.First.Rows; j++)
            {
                if (l.First[j, j] == DenseKernels.SkippedPivot)
                {
                    l.Below.Column(j).Clear();
                }
            }

            Multiply(Region.LowerOnly, -1, l.Below, Op.Plain, l.Below, Op.Transposed, 1, l.Second);
            skipped += inPanel;
            floors = floors.IsEmpty ? floors : floors[l.First.Rows..];
            a = l.Second;
        }

        return skipped + kernels.Cholesky(a, floors);
    }

    /// <summary>A lower triangle as two smaller ones and the block between them, cut on a multiple of eight.</summary>
    private readonly ref struct Halves
    {
        public Halves(MatrixSpan lower, int largestFirst = int.MaxValue)
        {
            Shapes.Require(lower.Rows == lower.Columns);
            int head = Math.Min(largestFirst, (lower.Rows / 2 + 7) & ~7), rest = lower.Rows - head;
            First = lower.Slice(0, 0, head, head);
            Below = lower.Slice(head, 0, rest, head);
            Second = lower.Slice(head, head, rest, rest);
        }

        public MatrixSpan First { get; }

        public MatrixSpan Below { get; }

        public MatrixSpan Second { get; }
    }
}
