using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>
/// Products in one block in which a factor, or the result, lives on the slots. Each goes sparse or dense by cost.
/// </summary>
internal sealed class BlockPattern(Layout layout, Part part, DenseRankOne? rankOne = null)
{
    // Cycles for one multiply-add, in a dense product and when its operands stream from the cache.
    private const double DenseCycles = 0.14;
    private const double StreamedCycles = 0.5;
    private const double CallCycles = 25;

    private readonly long sparseLimit = SparseLimit(part.Order);

    public int Order => part.Order;

    public ReadOnlySpan<int> Rows => part.Slots<int>(layout.Rows);

    public ReadOnlySpan<int> Columns => part.Slots<int>(layout.Columns);

    private double DenseCost => DenseCycles * Order * Order * Order + CallCycles;

    /// <summary>The most nonzeros with which a sparse product beats a dense one.</summary>
    public static long SparseLimit(int order) =>
        (long)Math.Max(0, (DenseCycles * order * order * order - CallCycles * order) / (StreamedCycles * order + 12));

    /// <summary>Takes new values of A.</summary>
    public void Load() => rankOne?.Load();

    public double MultiplyCost(double nonzeros) =>
        nonzeros <= sparseLimit
            ? (StreamedCycles * Order + 12) * nonzeros + (CallCycles + 0.3 * Order) * Order
            : DenseCost + nonzeros;

    public double ContractCost(int positions) => Math.Min(DotsCost(positions), DenseCost + 2.0 * positions);

    /// <summary>This block's share of a vector over all slots.</summary>
    public SlotValues Of(ReadOnlySpan<double> slots) => new(part.Slots(slots), default, part.SlotStart);

    public void Scatter(in SlotValues matrix, in MatrixSpan destination)
    {
        if (matrix.Values.Length < Order * (Order + 1L) / 2)
        {
            destination.Data.Clear();
        }

        if (matrix.Slots.IsEmpty || matrix.Slots.Length == part.SlotCount)
        {
            SparseKernels.ScatterSymmetric(matrix.Values, Rows, Columns, destination);
            return;
        }

        for (int k = 0; k < matrix.Slots.Length; k++)
        {
            int row = layout.Rows[matrix.Slots[k]], column = layout.Columns[matrix.Slots[k]];
            destination[row, column] = destination[column, row] = matrix.Values[k];
        }
    }

    /// <summary>Loads the matrix into <see cref="Scratch.Sparse"/> if it is sparse enough to gain from that.</summary>
    public bool TryCompress(in SlotValues matrix, Scratch scratch) =>
        sparseLimit >= Order && scratch.Sparse.TryLoad(matrix, layout.Rows, layout.Columns, Order, sparseLimit);

    /// <summary>result (+)= dense · matrix.</summary>
    public void MultiplyRight(in MatrixSpan dense, in SlotValues matrix, bool add, in MatrixSpan result, Scratch scratch)
    {
        if (rankOne is not { Holds: true } || !matrix.Slots.IsEmpty)
        {
            MultiplyEntries(dense, matrix, add, result, scratch);
            return;
        }

        var remainder = scratch.Remainder.Span[..part.SlotCount];
        double multiple = rankOne.Split(matrix.Values, remainder);
        MultiplyEntries(dense, new SlotValues(remainder, default, part.SlotStart), add, result, scratch);
        rankOne.AddProduct(multiple, dense, result, scratch.Vector.Span[..Order]);
    }

    /// <summary>result[k · step] = Vᵢⱼ + Vⱼᵢ at each position k = (i, j), where V = U Z and Z is symmetric.</summary>
    public void Contract(
        in MatrixSpan u,
        in MatrixSpan z,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<int> columns,
        Span<double> result,
        int step,
        Scratch scratch)
    {
        var full = scratch.Second(Order);
        if (DotsCost(rows.Length) >= DenseCost)
        {
            scratch.Dense.Multiply(1, u, Op.Plain, z, Op.Plain, 0, full);
            SparseKernels.GatherSymmetric(full, rows, columns, result, step);
            return;
        }

        MatrixKernels.Transpose(u, full);
        for (int k = 0; k < rows.Length; k++)
        {
            int i = rows[k], j = columns[k];
            double upper = VectorKernels.Dot(full.Column(i), z.Column(j));
            result[k * step] = upper + (i == j ? upper : VectorKernels.Dot(full.Column(j), z.Column(i)));
        }
    }

    /// <summary>
    /// Gathers the symmetric part of U Z on the slots that the constraints read, as <see cref="Layout.Gather"/> would.
    /// </summary>
    public void GatherProduct(in MatrixSpan u, in MatrixSpan z, Span<double> slots, Scratch scratch)
    {
        var read = Read(slots);
        Contract(u, z, Rows[..read.Length], Columns[..read.Length], read, 1, scratch);
        VectorKernels.Multiply(read, Read(layout.Multiplicity), read);
        VectorKernels.Scale(0.5, read, read);
    }

    /// <summary>slots = alpha · (the gathered matrix) + beta · slots, where the constraints read.</summary>
    public void Gather(double alpha, in MatrixSpan matrix, double beta, Span<double> slots)
    {
        Span<double> read = Read(slots), multiplicity = Read(layout.Multiplicity), dense = matrix.Data;
        var indices = layout.PrimalIndex.AsSpan(part.SlotStart, read.Length);
        for (int k = 0; k < read.Length; k++)
        {
            read[k] = alpha * multiplicity[k] * dense[indices[k] - part.PrimalStart] + beta * read[k];
        }
    }

    public Span<double> Read(Span<double> slots) => slots.Slice(part.SlotStart, part.ReadCount);

    private void MultiplyEntries(in MatrixSpan dense, in SlotValues matrix, bool add, in MatrixSpan result, Scratch scratch)
    {
        if (TryCompress(matrix, scratch))
        {
            scratch.Sparse.MultiplyRight(dense, add, result);
            return;
        }

        var full = scratch.Second(Order);
        Scatter(matrix, full);
        scratch.Dense.Multiply(1, dense, Op.Plain, full, Op.Plain, add ? 1 : 0, result);
    }

    private double DotsCost(int positions) => Order * (double)Order + 2.0 * positions * (StreamedCycles * Order + CallCycles);
}
