namespace FastTsallis.Modeling;

/// <summary>A run of real numbers that a solve determines.</summary>
internal abstract class Symbol(Model? owner, int count)
{
    /// <summary>Sorts terms the same way in every run.</summary>
    public long Order { get; } = owner?.NextSymbolOrder() ?? 0;

    public int Count => count;
}

/// <summary>The independent numbers of a variable.</summary>
internal sealed class Unknowns(Model owner, int count) : Symbol(owner, count);

/// <summary>The Lagrange multipliers of a constraint, one for each of its independent cells.</summary>
internal sealed class Multipliers(Model? owner, int count) : Symbol(owner, count);

internal enum AtomKind
{
    Norm1,
    NormInfinity,
    FrobeniusNorm,
    SumSquares,
    NuclearNorm,
    SpectralNorm,
    MaxEigenvalue,
}

/// <summary>The value of a convex function at an affine argument. A concave function is the negative of one.</summary>
internal sealed class Atom(AtomKind kind, string name, Expression argument) : Symbol(argument.Owner, 1)
{
    public AtomKind Kind => kind;

    /// <summary>The method that the user called.</summary>
    public string Name => name;

    public Expression Argument => argument;
}
