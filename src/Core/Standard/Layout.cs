using FastTsallis.Simd;

namespace FastTsallis.Standard;

/// <summary>
/// The cones of the standard form and their <em>slots</em>: the diagonal, and each position above it where some matrix of the
/// problem has an entry.
/// </summary>
/// <remarks>
/// C, S and their residuals never leave the slots, so they are plain vectors of entries. X is dense; <see cref="Gather"/> gives
/// its slots with the off-diagonal ones doubled. Then A(X) is A x, A*y is Aᵀy and ⟨X,S⟩ is x·s, whatever the cones are.
/// </remarks>
internal sealed class Layout
{
    public Layout(Part[] parts, int[] rows, int[] columns)
    {
        Parts = parts;
        Rows = rows;
        Columns = columns;
        PrimalIndex = new int[rows.Length];
        Multiplicity = new double[rows.Length];
        Identity = new double[rows.Length];
        foreach (var part in parts)
        {
            for (int slot = part.SlotStart; slot < part.SlotStart + part.SlotCount; slot++)
            {
                int row = rows[slot], column = columns[slot];
                PrimalIndex[slot] = part.PrimalStart + column + (part.IsMatrix ? row * part.Order : 0);
                Multiplicity[slot] = row == column ? 1 : 2;
                Identity[slot] = row == column ? IdentityEntry(part.Kind, row) : 0;
            }

            IndexCount += part.Order;
            PrimalLength += part.PrimalLength;
            LargestMatrix = Math.Max(LargestMatrix, part.IsMatrix ? part.Order : 0);
            Degree += part.Kind switch
            {
                BlockKind.Psd or BlockKind.Nonnegative => part.Order,
                BlockKind.Free => 0,
                _ => 1,
            };
        }
    }

    /// <summary>At most one free part, then at most one non-negative part, then the rest.</summary>
    public Part[] Parts { get; }

    /// <summary>Each slot's row within its part; never above its column.</summary>
    public int[] Rows { get; }

    public int[] Columns { get; }

    /// <summary>Each slot's place in the dense X.</summary>
    public int[] PrimalIndex { get; }

    public double[] Multiplicity { get; }

    /// <summary>The centre of the cones: the identity of a matrix, the axis of a second-order cone, 0 where free.</summary>
    public double[] Identity { get; }

    public int SlotCount => Rows.Length;

    public int IndexCount { get; }

    public int PrimalLength { get; }

    public int LargestMatrix { get; }

    /// <summary>⟨X,S⟩/μ on the logarithmic central path.</summary>
    public int Degree { get; }

    /// <summary>The number of free variables. They are the first slots, and the first values of X.</summary>
    public int FreeCount => Parts is [{ Kind: BlockKind.Free } free, ..] ? free.Order : 0;

    public void Gather(ReadOnlySpan<double> x, Span<double> slots) => SparseKernels.Gather(x, PrimalIndex, Multiplicity, slots);

    private static double IdentityEntry(BlockKind kind, int index) => kind switch
    {
        BlockKind.Free => 0,
        BlockKind.SecondOrder => index == 0 ? 1 : 0,
        BlockKind.RotatedSecondOrder => index < 2 ? Math.Sqrt(0.5) : 0,
        _ => 1,
    };
}
