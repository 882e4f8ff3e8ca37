using System.Runtime.CompilerServices;

namespace FastTsallis.Modeling;

/// <summary>
/// An immutable scalar, vector or matrix, real or complex, that depends on the variables and parameters of one
/// <see cref="Model"/>. Numbers and arrays convert to it, and comparing two gives a <see cref="Constraint"/>.
/// </summary>
/// <remarks>A scalar is 1×1 and a vector is one column. Shapes that do not fit throw <see cref="ArgumentException"/>.</remarks>
public partial class Expression
{
    /// <summary>
    /// The terms, or the <see cref="Modeling.Recipe"/> that they replace. One field, so threads may race to expand it.
    /// </summary>
    private volatile object content;

    internal Expression(Shape shape, Model? owner, Term[] terms)
    {
        Shape = shape;
        Owner = owner;
        content = terms;
        IsData = !Convexity.HasSymbols(terms);
    }

    private Expression(Shape shape, Expression left, Expression right, Recipe recipe)
    {
        Shape = shape;
        Owner = CommonOwner(left.Owner, right.Owner);
        content = recipe;
        IsData = left.IsData && right.IsData;
    }

    /// <summary>The number of rows.</summary>
    public int Rows => Shape.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => Shape.Columns;

    internal Shape Shape { get; }

    /// <summary>The model of the variables and parameters; null for a constant.</summary>
    internal Model? Owner { get; }

    internal Recipe? Recipe => content as Recipe;

    internal Term[] Terms => (Term[])(Recipe is { } recipe ? content = recipe.Expand() : content);

    /// <summary>Whether an imaginary part is more than rounding error.</summary>
    internal bool IsComplex => TermList.HasImaginaryPart(Terms);

    /// <summary>
    /// Whether this is a square matrix equal to its conjugate transpose, whatever the variables and parameters.
    /// </summary>
    internal bool IsMirrored => Shape.IsSquare && FirstUnmirrored() is null;

    /// <summary>Whether only constants and parameters went into this.</summary>
    private bool IsData { get; }

    /// <summary>Whether <paramref name="obj"/> is this same object. For the constraint, use <c>==</c>.</summary>
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <summary>The shape and the type, such as "3×3 Variable".</summary>
    public sealed override string ToString() => $"{Shape} {GetType().Name}";

    internal static Model? CommonOwner(Model? first, Model? second) => first is null || second is null || first == second
        ? first ?? second
        : throw new ArgumentException("Variables and parameters of different models cannot be mixed.");

    internal void RequireMirrored(string what)
    {
        RequireSquare(what);
        if (FirstUnmirrored() is { } cell)
        {
            throw new ArgumentException(
                $"{what} needs a symmetric or Hermitian matrix, but in this {Shape} one elements "
                + $"({cell.Row}, {cell.Column}) and ({cell.Column}, {cell.Row}) do not mirror each other. "
                + "Declare its variables and parameters as symmetric, or use (M + M.H) / 2.");
        }
    }

    private protected virtual Cell? FirstUnmirrored() => TermList.FirstSignificant((this - H).Terms, Terms, static _ => true);

    private void RequireSquare(string what)
    {
        if (!Shape.IsSquare)
        {
            throw new ArgumentException($"{what} needs a square matrix, but this one is {Shape}.");
        }
    }

    private void RequireVector(string what, string advice)
    {
        if (!Shape.IsVector)
        {
            throw new ArgumentException($"{what} needs a vector, but this is a {Shape} matrix. {advice}");
        }
    }

    private Expression With(Shape shape, IEnumerable<Term> terms) => new(shape, Owner, TermList.Normalized([.. terms]));
}
