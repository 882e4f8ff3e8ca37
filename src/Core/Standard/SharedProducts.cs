using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Standard;

/// <summary>Products with a heavy constraint matrix, each thread taking a fixed range of its rows.</summary>
internal sealed class SharedProducts : IParallelWork
{
    private const int FewestEntries = 20_000;

    private readonly ConstraintMatrix a;
    private readonly WorkerTeam team;
    private readonly int[] firstRows;
    private readonly double[] rows;
    private readonly double[][] slots;
    private bool transposed;

    private SharedProducts(ConstraintMatrix a, int slotCount, WorkerTeam team)
    {
        this.a = a;
        this.team = team;
        rows = new double[a.RowCount];
        firstRows = new int[team.Size + 1];
        slots = new double[team.Size][];
        int row = 0;
        for (int piece = 0; piece < team.Size; piece++)
        {
            while (row < a.RowCount && a.Starts[row] * (long)team.Size <= (piece + 1L) * a.Values.Length)
            {
                row++;
            }

            firstRows[piece + 1] = row;
            slots[piece] = new double[slotCount];
        }
    }

    /// <summary>Null unless the entries far outnumber the values that the threads must exchange.</summary>
    public static SharedProducts? Create(ConstraintMatrix a, int slotCount, WorkerTeam team) =>
        team.Size > 1 && a.Values.Length >= Math.Max(FewestEntries, 4L * team.Size * slotCount) ? new(a, slotCount, team) : null;

    public void Multiply(ReadOnlySpan<double> x, Span<double> result)
    {
        x.CopyTo(slots[0]);
        transposed = false;
        team.Run(this, team.Size);
        rows.CopyTo(result);
    }

    public void AddTransposed(double alpha, ReadOnlySpan<double> y, Span<double> result)
    {
        y.CopyTo(rows);
        transposed = true;
        team.Run(this, team.Size);
        foreach (double[] share in slots)
        {
            VectorKernels.Axpy(alpha, share, result);
        }
    }

    void IParallelWork.Run(int item, int worker)
    {
        var starts = a.Starts.AsSpan(firstRows[item]..(firstRows[item + 1] + 1));
        var own = rows.AsSpan(firstRows[item]..firstRows[item + 1]);
        if (transposed)
        {
            Array.Clear(slots[item]);
            SparseKernels.AddTransposedProduct(1, starts, a.Slots, a.Values, own, slots[item]);
        }
        else
        {
            SparseKernels.MultiplyRows(starts, a.Slots, a.Values, slots[0], own);
        }
    }
}
