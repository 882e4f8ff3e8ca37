namespace FastTsallis.LinearAlgebra;

/// <summary>A variable or an element of <see cref="MinimumDegree"/>.</summary>
internal struct QuotientVertex
{
    /// <summary>Where the list starts: in the adjacency for a variable, among the cliques for an element.</summary>
    public int Start;
    public int Length;

    /// <summary>How many items at the front of a variable's list are elements.</summary>
    public int Elements;

    /// <summary>How many original vertices a variable stands for; 0 for anything else.</summary>
    public int Weight;

    /// <summary>A bound on a variable's external degree, or the weight of an element's clique.</summary>
    public int Degree;

    /// <summary>The weight of an element's variables outside the newest clique.</summary>
    public int Outside;

    /// <summary>The last step whose clique held this variable or met this element.</summary>
    public int Step;
    public int NextMerged;
    public int LastMerged;
    public int Bucket;
    public int NextInBucket;
    public bool IsElement;
}
