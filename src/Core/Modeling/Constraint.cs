namespace FastTsallis.Modeling;

/// <summary>A relation between two expressions. It has no effect until <see cref="Model.Add"/> takes it.</summary>
public sealed class Constraint
{
    internal Constraint(Expression body, BlockKind kind, Layout layout)
    {
        layout.Shape.RequireDenseFits();
        Body = body;
        Kind = kind;
        Layout = layout;
        Multipliers = new Multipliers(body.Owner, layout.Count);
    }

    /// <summary>The Lagrange multiplier, with the constraint's shape, to be read from a <see cref="ModelSolver"/>.</summary>
    /// <remarks>
    /// For <c>left == right</c> it is the derivative of the optimal value with respect to <c>right</c>. For an inequality it is
    /// non-negative, or positive semidefinite: the rate at which the optimal value improves as the constraint is relaxed.
    /// </remarks>
    public Expression Dual => field ??= new Expression(
        Body.Shape,
        Body.Owner,
        Layout.Spread((cell, index) => new Term(cell, 1.0 / Layout.Multiplicity(cell), Multipliers, index)));

    /// <summary>What must be zero, or lie in the cone.</summary>
    internal Expression Body { get; }

    /// <summary>The multiplier's cone: <see cref="BlockKind.Free"/> for an equality, and otherwise the body's own.</summary>
    internal BlockKind Kind { get; }

    internal Layout Layout { get; }

    internal Multipliers Multipliers { get; }

    internal bool IsMatrixInequality => Kind is BlockKind.Psd or BlockKind.HermitianPsd;

    internal static Constraint Equality(Expression body)
    {
        Convexity.RequireAffine(body, "An equality");
        return new Constraint(body, BlockKind.Free, LayoutOf(body));
    }

    internal static Constraint Inequality(Expression body)
    {
        Convexity.RequireConvex(body, -1, "This inequality");
        return new Constraint(body, BlockKind.Nonnegative, LayoutOf(body, isInequality: true));
    }

    internal static Constraint MatrixInequality(Expression body)
    {
        Convexity.RequireAffine(body, "A matrix inequality");
        body.RequireMirrored("A matrix inequality");
        var layout = new Layout(body.Shape, body.IsComplex, IsMirrored: true);
        return new Constraint(body, layout.IsComplex ? BlockKind.HermitianPsd : BlockKind.Psd, layout);
    }

    /// <summary>A symmetric body is stated once, by its upper triangle, so that no row repeats another.</summary>
    /// <remarks>
    /// Each element is judged at its own scale, or one huge element would make the others pass for rounding error and lose their
    /// rows. An equality's constants are judged by the whole matrix, since their rounding errors would contradict each other.
    /// </remarks>
    internal static Layout LayoutOf(Expression body, bool isInequality = false)
    {
        bool isComplex = body.IsComplex || (!isInequality && Matters(body, static term => term.Cell.IsImaginary));
        bool isMirrored = !body.Shape.IsScalar && body.IsMirrored && !Matters(body - body.H, static _ => true);
        return new Layout(body.Shape, isComplex, isMirrored);

        bool Matters(Expression part, Predicate<Term> isSuspect) => TermList.AnySignificantInElement(
            part.Terms, body.Terms, term => isSuspect(term) && (isInequality || term.Symbol is not null));
    }
}
