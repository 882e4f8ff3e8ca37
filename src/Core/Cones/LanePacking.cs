using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>
/// Moves blocks of one order to and from <see cref="LaneMatrices"/>, four to a group. The last block also fills the lanes that
/// are left over.
/// </summary>
internal sealed class LanePacking
{
    private const int Lanes = LaneMatrices.Lanes;

    // For each packed value: its place in X, its slot with a factor that is zero off the pattern, and its mirror image.
    private readonly int[] primalIndices;
    private readonly int[] slots;
    private readonly double[] onPattern;
    private readonly int[] mirrors;

    // For each slot that the constraints read, one of its packed values.
    private readonly List<(int Slot, int Packed)> read = [];

    public LanePacking(Layout layout, int[] partIndices)
    {
        int n = layout.Parts[partIndices[0]].Order;
        Order = n;
        Groups = (partIndices.Length + Lanes - 1) / Lanes;
        primalIndices = new int[Length];
        slots = new int[Length];
        onPattern = new double[Length];
        mirrors = new int[Length];
        for (int block = 0; block < Groups * Lanes; block++)
        {
            var part = layout.Parts[partIndices[Math.Min(block, partIndices.Length - 1)]];
            for (int element = 0; element < n * n; element++)
            {
                int packed = Index(block, element % n, element / n);
                (primalIndices[packed], slots[packed]) = (part.PrimalStart + element, part.SlotStart);
                mirrors[packed] = Index(block, element / n, element % n);
            }

            for (int slot = part.SlotStart; slot < part.SlotStart + part.SlotCount; slot++)
            {
                int packed = Index(block, layout.Rows[slot], layout.Columns[slot]);
                slots[packed] = slots[mirrors[packed]] = slot;
                onPattern[packed] = onPattern[mirrors[packed]] = 1;
                if (block < partIndices.Length && slot < part.SlotStart + part.ReadCount)
                {
                    read.Add((slot, packed));
                }
            }
        }
    }

    public int Order { get; }

    public int Groups { get; }

    public int GroupLength => Lanes * Order * Order;

    public int Length => Groups * GroupLength;

    public int Index(int block, int row, int column) =>
        block / Lanes * GroupLength + (row + column * Order) * Lanes + block % Lanes;

    public Span<double> Group(Span<double> packed, int group) => packed.Slice(group * GroupLength, GroupLength);

    public void PackPrimal(ReadOnlySpan<double> x, Span<double> packed)
    {
        for (int k = 0; k < primalIndices.Length; k++)
        {
            packed[k] = x[primalIndices[k]];
        }
    }

    public void PackSlots(ReadOnlySpan<double> values, Span<double> packed) =>
        SparseKernels.Gather(values, slots, onPattern, packed);

    /// <summary>Writes the symmetric parts into the dense X.</summary>
    public void UnpackPrimal(ReadOnlySpan<double> packed, Span<double> x)
    {
        for (int k = 0; k < primalIndices.Length; k++)
        {
            x[primalIndices[k]] = 0.5 * (packed[k] + packed[mirrors[k]]);
        }
    }

    /// <summary>Gathers the symmetric parts where the constraints read, as <see cref="Layout.Gather"/> would.</summary>
    public void Gather(ReadOnlySpan<double> packed, Span<double> gathered)
    {
        foreach (var (slot, index) in read)
        {
            gathered[slot] = packed[index] + (mirrors[index] == index ? 0 : packed[mirrors[index]]);
        }
    }

    /// <summary>Copies one block out.</summary>
    public MatrixSpan Extract(ReadOnlySpan<double> packed, int block, MatrixSpan destination)
    {
        for (int element = 0, index = Index(block, 0, 0); element < Order * Order; element++, index += Lanes)
        {
            destination.Data[element] = packed[index];
        }

        return destination;
    }
}
