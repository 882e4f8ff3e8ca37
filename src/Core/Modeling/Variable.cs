namespace FastTsallis.Modeling;

/// <summary>An unknown of a <see cref="Model"/>, which makes it.</summary>
public sealed class Variable : Expression
{
    private readonly bool isMirrored;

    internal Variable(Model owner, Layout layout, BlockKind cone = BlockKind.Free)
        : this(owner, layout, cone, new Unknowns(owner, layout.Count))
    {
    }

    private Variable(Model owner, Layout layout, BlockKind cone, Unknowns unknowns)
        : base(layout.Shape, owner, layout.Spread((cell, index) => new Term(cell, 1, unknowns, index)))
    {
        isMirrored = layout.IsMirrored;
        Unknowns = unknowns;
        Cone = cone == BlockKind.Free ? null : new Constraint(this, cone, layout);
    }

    /// <summary>The constraint that came with a semidefinite or non-negative variable, for its dual and its barrier.</summary>
    /// <exception cref="InvalidOperationException">The variable is free.</exception>
    public Constraint Domain =>
        Cone ?? throw new InvalidOperationException($"This {Shape} variable is free, so it has no domain constraint.");

    internal Unknowns Unknowns { get; }

    internal Constraint? Cone { get; }

    private protected override Cell? FirstUnmirrored() => isMirrored ? null : base.FirstUnmirrored();
}
