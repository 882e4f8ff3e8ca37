namespace FastTsallis.Standard;

/// <summary>
/// A stable counting sort: <see cref="Count"/> every item, <see cref="Seal"/>, then <see cref="Place"/> every item. After that,
/// bucket b runs from starts[b] to starts[b + 1].
/// </summary>
/// <param name="starts">Zeros, two more than there are buckets.</param>
internal readonly ref struct Buckets(Span<int> starts)
{
    // Counting two places ahead and placing one place ahead leaves each start in its own place, with no second table.
    private readonly Span<int> starts = starts;

    public void Count(int bucket) => starts[bucket + 2]++;

    /// <summary>Ends the counting, and returns the number of items.</summary>
    public int Seal()
    {
        for (int k = 2; k < starts.Length; k++)
        {
            starts[k] += starts[k - 1];
        }

        return starts[^1];
    }

    /// <summary>The position of a bucket's next item.</summary>
    public int Place(int bucket) => starts[bucket + 1]++;
}
