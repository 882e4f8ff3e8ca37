namespace FastTsallis.Formats;

/// <summary>Puts the real entries of one matrix after another in order, in time proportional to their number.</summary>
internal sealed class EntrySorter
{
    private const int FewEntries = 48;
    private const int Radix = 256;

    private MatrixEntry[] scratch = [];

    /// <summary>Returns an entry whose position occurs twice, if there is one.</summary>
    public MatrixEntry? SortAndFindRepeat(Span<MatrixEntry> entries, CancellationToken cancellation)
    {
        if (FirstOutOfOrder(entries) is null)
        {
            return null;
        }

        if (entries.Length <= FewEntries)
        {
            InsertionSort(entries);
        }
        else
        {
            RadixSort(entries, cancellation);
        }

        return FirstOutOfOrder(entries);
    }

    private static bool Precedes(in MatrixEntry a, in MatrixEntry b) =>
        a.Block != b.Block ? a.Block < b.Block : a.Row != b.Row ? a.Row < b.Row : a.Column < b.Column;

    private static MatrixEntry? FirstOutOfOrder(ReadOnlySpan<MatrixEntry> entries)
    {
        for (int i = 1; i < entries.Length; i++)
        {
            if (!Precedes(entries[i - 1], entries[i]))
            {
                return entries[i];
            }
        }

        return null;
    }

    private static void InsertionSort(Span<MatrixEntry> entries)
    {
        for (int i = 1; i < entries.Length; i++)
        {
            var entry = entries[i];
            int place = i;
            for (; place > 0 && Precedes(entry, entries[place - 1]); place--)
            {
                entries[place] = entries[place - 1];
            }

            entries[place] = entry;
        }
    }

    private static int Key(in MatrixEntry entry, int field) => field == 0 ? entry.Column : field == 1 ? entry.Row : entry.Block;

    private static void SortByDigit(ReadOnlySpan<MatrixEntry> source, Span<MatrixEntry> target, int field, int shift)
    {
        Span<int> next = stackalloc int[Radix + 1];
        foreach (ref readonly var entry in source)
        {
            next[(byte)(Key(entry, field) >> shift) + 1]++;
        }

        for (int digit = 1; digit < Radix; digit++)
        {
            next[digit] += next[digit - 1];
        }

        foreach (ref readonly var entry in source)
        {
            target[next[(byte)(Key(entry, field) >> shift)]++] = entry;
        }
    }

    private void RadixSort(Span<MatrixEntry> entries, CancellationToken cancellation)
    {
        if (scratch.Length < entries.Length)
        {
            scratch = InputText.Allocate<MatrixEntry>(entries.Length);
        }

        var source = entries;
        var target = scratch.AsSpan(0, entries.Length);
        for (int field = 0; field < 3; field++)
        {
            int varying = 0;
            foreach (ref readonly var entry in source)
            {
                varying |= Key(entry, field) ^ Key(source[0], field);
            }

            for (int shift = 0; varying != 0; shift += 8, varying >>= 8)
            {
                cancellation.ThrowIfCancellationRequested();
                SortByDigit(source, target, field, shift);
                var sorted = target;
                target = source;
                source = sorted;
            }
        }

        source.CopyTo(entries);
    }
}
