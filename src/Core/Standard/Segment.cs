namespace FastTsallis.Standard;

/// <summary>The entries that one constraint has in one part.</summary>
internal readonly record struct Segment(int Row, int Start, int Count)
{
    public int End => Start + Count;
}
