namespace FastTsallis.Cones;

/// <summary>
/// A symmetric matrix of one block: values on the listed slots or, with no list, on the block's slots in order.
/// </summary>
internal readonly ref struct SlotValues(ReadOnlySpan<double> values, ReadOnlySpan<int> slots, int firstSlot = 0)
{
    public ReadOnlySpan<double> Values { get; } = values;

    public ReadOnlySpan<int> Slots { get; } = slots;

    public int Slot(int k) => Slots.IsEmpty ? firstSlot + k : Slots[k];
}
