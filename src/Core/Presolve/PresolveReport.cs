namespace FastTsallis;

/// <summary>What the last solve simplified. Results are always in the terms of the problem as it was given.</summary>
public readonly record struct PresolveReport
{
    /// <summary>Constraints left out because they are empty or the others imply them. Their multipliers are zero.</summary>
    public int DependentConstraints { get; internal init; }

    /// <summary>Matrix blocks that fell apart into independent ones.</summary>
    public int SplitBlocks { get; internal init; }

    /// <summary>Diagonal elements of matrix blocks that stand alone, and were treated as non-negative scalars.</summary>
    public int ScalarsExtracted { get; internal init; }

    /// <summary>Scalars and rows of matrix blocks that no constraint touches, and that were set to zero.</summary>
    public int RemovedVariables { get; internal init; }

    /// <summary>Pairs of non-negative scalars that were treated as one free variable.</summary>
    public int FreePairs { get; internal init; }

    /// <summary>Huge bounds that were kept from setting the scale of the problem.</summary>
    public int InactiveBounds { get; internal init; }

    /// <summary>Whether nothing was simplified.</summary>
    public bool IsEmpty => this == default;

    /// <summary>The counts that are not zero, as a sentence. The wording may change.</summary>
    public override string ToString()
    {
        string?[] clauses =
        [
            Clause("left out", DependentConstraints, "dependent constraint"),
            Clause("split", SplitBlocks, "block"),
            Clause("extracted", ScalarsExtracted, "scalar"),
            Clause("removed", RemovedVariables, "unconstrained variable"),
            Clause("recovered", FreePairs, "free variable"),
            Clause("discounted", InactiveBounds, "huge bound"),
        ];
        return IsEmpty ? "Presolve changed nothing." : $"Presolve {string.Join(", ", clauses.OfType<string>())}.";

        static string? Clause(string verb, int count, string noun) =>
            count == 0 ? null : $"{verb} {count} {noun}{(count == 1 ? "" : "s")}";
    }
}
