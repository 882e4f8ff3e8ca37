using FastTsallis.Simd;

namespace FastTsallis.Standard;

/// <summary>One cone of the standard form, and where its values live.</summary>
/// <param name="Kind">Any kind but Hermitian, which is embedded in a real block first.</param>
/// <param name="Order">The order of a matrix, or the length of a vector.</param>
/// <param name="IndexStart">The sum of the orders before this part.</param>
/// <param name="PrimalStart">Where the part starts in the dense X. A matrix is stored whole.</param>
/// <param name="SlotStart">The part's first slot.</param>
/// <param name="SlotCount">The number of its slots.</param>
/// <param name="ReadCount">How many of those, from the first, the constraints read.</param>
internal readonly record struct Part(
    BlockKind Kind, int Order, int IndexStart, int PrimalStart, int SlotStart, int SlotCount, int ReadCount)
{
    public bool IsMatrix => Kind == BlockKind.Psd;

    public int PrimalLength => IsMatrix ? Order * Order : Order;

    public Span<T> Slots<T>(Span<T> values) => values.Slice(SlotStart, SlotCount);

    public ReadOnlySpan<T> Slots<T>(ReadOnlySpan<T> values) => values.Slice(SlotStart, SlotCount);

    public Span<double> Primal(Span<double> x) => x.Slice(PrimalStart, PrimalLength);

    public MatrixSpan Matrix(Span<double> x) => new(Primal(x), Order, Order);
}
