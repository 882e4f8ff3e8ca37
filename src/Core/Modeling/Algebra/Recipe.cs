namespace FastTsallis.Modeling;

/// <summary>How to get an expression's terms, put off until they are needed.</summary>
internal abstract class Recipe
{
    public abstract Term[] Expand();
}

/// <summary>A matrix product. It is put off because a trace needs only its diagonal.</summary>
internal sealed class PendingProduct(Expression left, Expression right) : Recipe
{
    public Expression Left => left;

    public Expression Right => right;

    public override Term[] Expand() => TermList.MatrixProduct(left.Terms, right.Terms);
}

/// <summary>A weighted sum. It is put off so that a sum built in a loop copies each term once, not once a step.</summary>
internal sealed class PendingSum(params (Coefficient Weight, Expression Part)[] parts) : Recipe
{
    /// <summary>Greater than the depth of every pending part.</summary>
    private readonly int depth = 1 + parts.Max(part => (part.Part.Recipe as PendingSum)?.depth ?? 0);

    private ReadOnlySpan<(Coefficient Weight, Expression Part)> Parts => parts;

    public override Term[] Expand()
    {
        // Deepest first, so a sum that is shared has its whole weight before it is visited, and is visited once.
        List<Term> terms = [];
        Dictionary<PendingSum, Coefficient> weights = new() { [this] = 1 };
        PriorityQueue<PendingSum, int> waiting = new([(this, 0)]);
        while (waiting.TryDequeue(out var sum, out _))
        {
            weights.Remove(sum, out var outer);
            foreach (var (inner, part) in sum.Parts)
            {
                var weight = outer * inner;
                if (part.Recipe is not PendingSum nested)
                {
                    terms.AddRange(part.Terms.Select(term => term * weight));
                }
                else if (weights.TryAdd(nested, weight))
                {
                    waiting.Enqueue(nested, -nested.depth);
                }
                else
                {
                    weights[nested] += weight;
                }
            }
        }

        return TermList.Normalized(terms);
    }
}
