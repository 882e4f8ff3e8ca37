using System.Runtime.CompilerServices;
using FastTsallis.Native;
using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// Dense linear algebra for one thread, and the one place that picks the managed kernels or OpenBLAS for an operation and a size.
/// With a team, large calls are spread over it. Triangular arguments are lower: their upper triangle is neither read nor
/// written. If beta is 0, the result is not read.
/// </summary>
[SkipLocalsInit]
internal sealed partial class DenseAlgebra
{
    private readonly KernelSet kernels;
    private readonly NativeRouting native;
    private readonly WorkVector scratch;
    private readonly WorkVector eigenScratch;
    private readonly SharedAlgebra? shared;

    /// <summary>Reserves scratch memory in a workspace that is not yet committed.</summary>
    public DenseAlgebra(Workspace workspace, bool useOpenBlas, int maxEigenOrder, WorkerTeam? team = null)
        : this(workspace, KernelSet.Widest, useOpenBlas ? NativeRouting.Tuned() : NativeRouting.Never, maxEigenOrder, team)
    {
    }

    public DenseAlgebra(Workspace workspace, KernelSet kernels, NativeRouting native, int maxEigenOrder, WorkerTeam? team)
    {
        this.kernels = kernels;
        this.native = native;
        scratch = workspace.Vector(Blocking.ScratchLength);
        int nativeOrder = Math.Min(maxEigenOrder, Lapack.MaxEigenOrder);
        long nativeEigen = nativeOrder >= native.EigenOrder ? Lapack.EigenScratchLength(nativeOrder) : 0;
        eigenScratch = workspace.Vector(Math.Max(nativeEigen, DenseKernels.EigenScratchLength(maxEigenOrder)));
        if (team is { Size: > 1 })
        {
            shared = new SharedAlgebra(team, () => new DenseAlgebra(workspace, kernels, native, 0, null));
        }
    }

    /// <summary>Polled between the panels of a very large Cholesky factorisation, which gives up if it returns true.</summary>
    public Func<bool>? ShouldStop { get; set; }

    /// <summary>c = alpha op(a) op(b) + beta c.</summary>
    [MethodImpl(Compile.Inline)]
    public void Multiply(double alpha, in MatrixSpan a, Op opA, in MatrixSpan b, Op opB, double beta, in MatrixSpan c) =>
        Multiply(Region.Full, alpha, a, opA, b, opB, beta, c);

    /// <summary>
    /// The lower triangle of the same product, at half the cost. Entries just above the diagonal may be overwritten.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void MultiplyLower(double alpha, in MatrixSpan a, Op opA, in MatrixSpan b, Op opB, double beta, in MatrixSpan c) =>
        Multiply(Region.Lower, alpha, a, opA, b, opB, beta, c);

    /// <summary>lower(c) = alpha op(a) op(a)ᵀ + beta c. Entries just above the diagonal may be overwritten.</summary>
    [MethodImpl(Compile.Inline)]
    public void RankUpdateLower(double alpha, in MatrixSpan a, Op op, double beta, in MatrixSpan c) =>
        Multiply(Region.Lower, alpha, a, op, a, op.Flipped(), beta, c);

    /// <summary>
    /// Replaces a, given by its lower triangle, with its eigenvectors; the values ascend. Returns false if it fails.
    /// </summary>
    public bool Eigen(in MatrixSpan a, Span<double> values) => Eigen(a, values, wantVectors: true);

    /// <summary>The ascending eigenvalues of a, which is given by its lower triangle and destroyed.</summary>
    public bool Eigenvalues(in MatrixSpan a, Span<double> values) => Eigen(a, values, wantVectors: false);

    /// <summary>A region of c = alpha op(a) op(b) + beta c.</summary>
    [MethodImpl(Compile.Inline)]
    public void Multiply(
        Region region, double alpha, in MatrixSpan a, Op opA, in MatrixSpan b, Op opB, double beta, in MatrixSpan c)
    {
        if (region != Region.LowerOnly && TinyProduct.Suits(c.Rows, c.Columns, a.ColumnsAs(opA)))
        {
            TinyProduct.Multiply(alpha, a, opA, b, opB, beta, c);
        }
        else
        {
            RouteProduct(region, alpha, a, opA, b, opB, beta, c);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void RouteProduct(
        Region region, double alpha, in MatrixSpan a, Op opA, in MatrixSpan b, Op opB, double beta, in MatrixSpan c)
    {
        long volume = (long)c.Rows * c.Columns * a.ColumnsAs(opA);
        if (shared?.Pays(volume) == true)
        {
            shared.Multiply(region, alpha, a, opA, b, opB, beta, c);
        }
        else if (c.Columns >= native.ProductOrder && c.Rows >= native.ProductOrder && a.ColumnsAs(opA) >= native.ProductOrder / 2)
        {
            MultiplyNatively(region, alpha, a, opA, b, opB, beta, c);
        }
        else
        {
            kernels.Multiply(region, alpha, a, opA, b, opB, beta, c, scratch);
        }
    }

    private static NativeMatrix ToNative(MatrixSpan a) => new(a.Data, a.Rows, a.Columns, a.Stride);

    private static bool IsLowerFinite(MatrixSpan a)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            if (!double.IsFinite(VectorKernels.MaxAbs(a.Column(j)[j..])))
            {
                return false;
            }
        }

        return true;
    }

    private void MultiplyNatively(
        Region region, double alpha, MatrixSpan a, Op opA, MatrixSpan b, Op opB, double beta, MatrixSpan c)
    {
        if (region == Region.Full)
        {
            native.Blas.Multiply(alpha, ToNative(a), opA == Op.Transposed, ToNative(b), opB == Op.Transposed, beta, ToNative(c));
        }
        else if (c.Rows == c.Columns && opA != opB && a.Data == b.Data && a.Stride == b.Stride)
        {
            native.Blas.RankUpdate(alpha, ToNative(a), opA == Op.Transposed, beta, ToNative(c));
        }
        else
        {
            // BLAS has no product onto a triangle, so it gets the rectangle below a smaller one.
            int head = c.Rows > c.Columns ? c.Columns : c.Rows / 2, rest = c.Rows - head, others = c.Columns - head;
            MatrixSpan below = a.RowRange(opA, head, rest), left = b.ColumnRange(opB, 0, head);
            Multiply(region, alpha, a.RowRange(opA, 0, head), opA, left, opB, beta, c.Slice(0, 0, head, head));
            Multiply(Region.Full, alpha, below, opA, left, opB, beta, c.Slice(head, 0, rest, head));
            Multiply(region, alpha, below, opA, b.ColumnRange(opB, head, others), opB, beta, c.Slice(head, head, rest, others));
        }
    }

    private bool Eigen(in MatrixSpan a, Span<double> values, bool wantVectors) =>
        (wantVectors ? a.Rows : a.Rows / 2) >= native.EigenOrder && a.Rows <= Lapack.MaxEigenOrder
            ? IsLowerFinite(a) && native.Lapack.Eigen(ToNative(a), values, wantVectors, eigenScratch)
            : kernels.Eigen(a, values, wantVectors, eigenScratch);
}
