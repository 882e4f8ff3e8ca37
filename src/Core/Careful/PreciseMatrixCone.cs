using System.Runtime.CompilerServices;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>A PSD block with the HKM scaling K[B] = sym(X B S⁻¹), which needs only products and Cholesky factors.</summary>
internal sealed class PreciseMatrixCone(PreciseContext context, Part part, PreciseMatrixCone.Scratch scratch)
    : PreciseCone(context, part)
{
    private readonly Layout layout = context.Form.Layout;
    private readonly int n = part.Order;
    private readonly PreciseVector xFactor = new(context.Workspace, part.PrimalLength);
    private readonly PreciseVector sFactor = new(context.Workspace, part.PrimalLength);
    private readonly PreciseVector sInverse = new(context.Workspace, part.PrimalLength);

    public override bool Scale(double mu)
    {
        X.CopyTo(xFactor);
        Expand(S, Square(sFactor));
        if (PreciseKernels.Cholesky(Square(xFactor)) + PreciseKernels.Cholesky(Square(sFactor)) > 0)
        {
            return false;
        }

        var root = Square(scratch.Left);
        root.Data.Clear();
        for (int i = 0; i < n; i++)
        {
            root[i, i] = 1;
        }

        PreciseKernels.SolveRight(Square(sFactor), root);
        sInverse.Span.Clear();
        PreciseProduct.Add(1, root, root, Square(sInverse));
        return true;
    }

    public override void Respond(ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> response) => Sandwich(X, change, response);

    public override void Aim(double target)
    {
        Sandwich(DeltaX, DeltaS, DeltaX);
        PreciseKernels.Axpy(1, X, DeltaX);
        PreciseKernels.Axpy(-target, sInverse, DeltaX);
        PreciseKernels.Scale(-1, DeltaX, DeltaX);
        Symmetrize(Square(DeltaX));
    }

    public override (double Primal, double Dual) Shrinkage()
    {
        var change = Square(scratch.Left);
        DeltaX.CopyTo(change.Data);
        double primal = Shrinkage(Square(xFactor), change);
        Expand(DeltaS, change);
        return (primal, Shrinkage(Square(sFactor), change));
    }

    [MethodImpl(Compile.Hot)]
    private static void Symmetrize(PreciseMatrix a)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                var sum = a[i, j] + a[j, i];
                a[i, j] = a[j, i] = new(sum.High / 2, sum.Low / 2);
            }
        }
    }

    /// <summary>
    /// result = sym(outer · change · S⁻¹), at a cost in proportion to the rows of the change that are not zero.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void Sandwich(Span<DoubleDouble> outer, ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> result)
    {
        PreciseMatrix source = Square(outer), inverse = Square(sInverse);
        PreciseMatrix left = Square(scratch.Left), right = Square(scratch.Right);
        var places = scratch.Places.AsSpan(0, n);
        places.Fill(-1);
        int used = 0;
        for (int slot = 0; slot < change.Length; slot++)
        {
            if (change[slot].High == 0)
            {
                continue;
            }

            int row = layout.Rows[Part.SlotStart + slot], column = layout.Columns[Part.SlotStart + slot];
            for (int side = row == column ? 1 : 0; side < 2; side++, (row, column) = (column, row))
            {
                if (places[row] < 0)
                {
                    source.Column(row).CopyTo(left.Column(used));
                    right.Column(used).Clear();
                    places[row] = used++;
                }

                PreciseKernels.Axpy(change[slot], inverse.Column(column), right.Column(places[row]));
            }
        }

        result.Clear();
        PreciseProduct.Add(1, left.Slice(0, 0, n, used), right.Slice(0, 0, n, used), Square(result));
        Symmetrize(Square(result));
    }

    /// <summary>
    /// The largest eigenvalue of −L⁻¹ change L⁻ᵀ. That matrix is well scaled, so doubles suffice once it is formed.
    /// </summary>
    private double Shrinkage(PreciseMatrix factor, PreciseMatrix change)
    {
        PreciseKernels.SolveRight(factor, change);
        change.Transpose();
        PreciseKernels.SolveRight(factor, change);
        PreciseKernels.Round(change.Data, scratch.Rounded);
        var eigenvalues = scratch.Eigenvalues.Span[..n];
        return scratch.Dense.Eigenvalues(scratch.Rounded.AsMatrix(n, n), eigenvalues) ? -eigenvalues[0] : double.NaN;
    }

    private void Expand(ReadOnlySpan<DoubleDouble> slots, PreciseMatrix matrix)
    {
        matrix.Data.Clear();
        for (int slot = 0; slot < slots.Length; slot++)
        {
            int row = layout.Rows[Part.SlotStart + slot], column = layout.Columns[Part.SlotStart + slot];
            matrix[row, column] = matrix[column, row] = slots[slot];
        }
    }

    private PreciseMatrix Square(Span<DoubleDouble> values) => new(values, n, n);

    /// <summary>The temporary memory that all matrix cones share.</summary>
    internal sealed class Scratch(Workspace workspace, int order)
    {
        public PreciseVector Left { get; } = new(workspace, (long)order * order);

        public PreciseVector Right { get; } = new(workspace, (long)order * order);

        public WorkVector Rounded { get; } = workspace.Vector((long)order * order);

        public WorkVector Eigenvalues { get; } = workspace.Vector(order);

        public int[] Places { get; } = new int[order];

        public DenseAlgebra Dense { get; } = new(workspace, useOpenBlas: false, order);
    }
}
