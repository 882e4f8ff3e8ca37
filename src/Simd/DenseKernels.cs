using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>
/// Checked entries to the matrix–matrix kernels. Triangles are lower, of order up to <see cref="Blocking.Triangle"/>, and every
/// scratch span but the eigensolver's has <see cref="Blocking.ScratchLength"/> values.
/// </summary>
[SkipLocalsInit]
internal static unsafe class DenseKernels
{
    /// <summary>The diagonal entry of a Cholesky factor whose pivot was skipped. Solves give about 0 there.</summary>
    public const double SkippedPivot = 1e150;

    public static long EigenScratchLength(int order) => order == 0 ? 0 : (order + (long)Blocking.StripRows) * (order + 6L);

    /// <summary>c = alpha op(a) op(b) + beta c, on a region of c. If beta is 0, c is not read.</summary>
    [MethodImpl(Compile.Inline)]
    public static void Multiply(
        this KernelSet kernels,
        Region region,
        double alpha,
        in MatrixSpan a,
        Op opA,
        in MatrixSpan b,
        Op opB,
        double beta,
        in MatrixSpan c,
        Span<double> scratch)
    {
        int depth = a.ColumnsAs(opA);
        Shapes.Require(a.RowsAs(opA) == c.Rows && b.RowsAs(opB) == depth && b.ColumnsAs(opB) == c.Columns);
        fixed (double* pa = a.Data, pb = b.Data, pc = c.Data, work = Checked(scratch))
        {
            Unsafe.SkipInit(out Product p);
            p.Operands.A = new(pa, a.Stride);
            p.Operands.B = Stepped.Of(new(pb, b.Stride), opB);
            p.Operands.C = new(pc, c.Stride);
            p.Operands.Rows = c.Rows;
            p.Operands.Depth = depth;
            p.Operands.Alpha = alpha;
            p.Operands.Beta = beta;
            p.Operands.Ahead = default;
            p.Columns = c.Columns;
            p.OpA = opA;
            p.Region = region;
            p.Scratch = work;
            kernels.Multiply(ref p);
        }
    }

    /// <summary>
    /// Factors a matrix of any order, and counts the pivots skipped. With no floors, any count but 0 means failure.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static int Cholesky(this KernelSet kernels, in MatrixSpan a, ReadOnlySpan<double> floors)
    {
        Shapes.Require(a.Rows == a.Columns && (floors.IsEmpty || floors.Length >= a.Rows));
        fixed (double* pa = a.Data, pf = floors)
        {
            return kernels.Cholesky(new(pa, a.Stride), a.Rows, pf);
        }
    }

    /// <summary>b = op(L) b or b op(L); with <paramref name="inverse"/>, the same with L⁻¹.</summary>
    [MethodImpl(Compile.Inline)]
    public static void ApplyTriangle(
        this KernelSet kernels, bool inverse, Side side, in MatrixSpan lower, Op op, in MatrixSpan b, Span<double> scratch)
    {
        int order = Order(lower), count = side == Side.Left ? b.Columns : b.Rows;
        Shapes.Require(order == (side == Side.Left ? b.Rows : b.Columns));
        fixed (double* pl = lower.Data, pb = b.Data, work = Checked(scratch))
        {
            kernels.ApplyTriangle(inverse, side, new(pl, lower.Stride), op, order, new(pb, b.Stride), count, work);
        }
    }

    /// <summary>L = L⁻¹.</summary>
    public static void InvertTriangle(this KernelSet kernels, in MatrixSpan lower, Span<double> scratch)
    {
        fixed (double* pl = lower.Data, work = Checked(scratch))
        {
            kernels.InvertTriangle(new(pl, lower.Stride), Order(lower), work);
        }
    }

    /// <summary>L = lower((L Lᵀ)⁻¹). Entries just above the diagonal are overwritten.</summary>
    [MethodImpl(Compile.Inline)]
    public static void InvertFromCholesky(this KernelSet kernels, in MatrixSpan lower, Span<double> scratch)
    {
        fixed (double* pl = lower.Data, work = Checked(scratch))
        {
            kernels.InvertFromCholesky(new(pl, lower.Stride), Order(lower), work);
        }
    }

    /// <summary>L = lower(Lᵀ L). Entries just above the diagonal are overwritten.</summary>
    public static void Gram(this KernelSet kernels, in MatrixSpan lower, Span<double> scratch)
    {
        fixed (double* pl = lower.Data, work = Checked(scratch))
        {
            kernels.Gram(new(pl, lower.Stride), Order(lower), work);
        }
    }

    /// <summary>
    /// Ascending eigenvalues from a's lower triangle. It is overwritten, with the eigenvectors if they are wanted.
    /// </summary>
    public static bool Eigen(this KernelSet kernels, in MatrixSpan a, Span<double> values, bool wantVectors, Span<double> scratch)
    {
        Shapes.Require(a.Rows == a.Columns && values.Length >= a.Rows && scratch.Length >= EigenScratchLength(a.Rows));
        fixed (double* pa = a.Data, pv = values, work = scratch)
        {
            return a.Rows == 0 || kernels.Eigen(new(pa, a.Stride), a.Rows, pv, wantVectors, work);
        }
    }

    /// <summary>The number of rows of op(a).</summary>
    [MethodImpl(Compile.Inline)]
    public static int RowsAs(this in MatrixSpan a, Op op) => op == Op.Plain ? a.Rows : a.Columns;

    /// <summary>The number of columns of op(a).</summary>
    [MethodImpl(Compile.Inline)]
    public static int ColumnsAs(this in MatrixSpan a, Op op) => op == Op.Plain ? a.Columns : a.Rows;

    /// <summary>The part of a that holds these rows of op(a).</summary>
    public static MatrixSpan RowRange(this MatrixSpan a, Op op, int start, int count) =>
        op == Op.Plain ? a.Slice(start, 0, count, a.Columns) : a.Slice(0, start, a.Rows, count);

    /// <summary>The part of a that holds these columns of op(a).</summary>
    public static MatrixSpan ColumnRange(this MatrixSpan a, Op op, int start, int count) =>
        a.RowRange(op.Flipped(), start, count);

    [MethodImpl(Compile.Inline)]
    public static Op Flipped(this Op op) => op == Op.Plain ? Op.Transposed : Op.Plain;

    [MethodImpl(Compile.Inline)]
    private static int Order(in MatrixSpan lower)
    {
        Shapes.Require(lower.Rows == lower.Columns && lower.Rows <= Blocking.Triangle);
        return lower.Rows;
    }

    [MethodImpl(Compile.Inline)]
    private static Span<double> Checked(Span<double> scratch) => scratch[..Blocking.ScratchLength];
}
