namespace FastTsallis.Modeling;

/// <summary>The rules that keep a model convex, and the errors that explain them.</summary>
internal static class Convexity
{
    public static void RequireAffine(Expression expression, string what)
    {
        foreach (var term in expression.Terms)
        {
            RequireUsable(term);
            if (term.Symbol is Atom atom)
            {
                throw new ArgumentException(IsOfData(atom) ? Rule(atom) :
                    $"{what} must be affine, but it contains {atom.Name}. Bound that by a variable and use the variable here.");
            }
        }
    }

    /// <summary>Checks that <paramref name="sign"/> times a real expression is convex, as far as the parameters allow.</summary>
    public static void RequireConvex(Expression expression, int sign, string what)
    {
        if (expression.IsComplex)
        {
            throw new ArgumentException($"{what} must be real, but it is complex. Take its Real() part.");
        }

        foreach (var term in expression.Terms)
        {
            RequireUsable(term);
            if (term is { Symbol: Atom atom, Coefficient.IsPlain: true } && sign * term.Coefficient.Scale < 0)
            {
                throw new ArgumentException($"{what} is not convex. {Rule(atom)}");
            }
        }
    }

    public static void RequireLinearProduct(Expression left, Expression right)
    {
        if (HasSymbols(left.Terms) & HasSymbols(right.Terms))
        {
            var ofData = left.Terms.Concat(right.Terms).Select(term => term.Symbol).OfType<Atom>().FirstOrDefault(IsOfData);
            throw new ArgumentException(ofData is not null ? Rule(ofData) :
                $"Both factors of this product ({left.Shape} and {right.Shape}) depend on variables, so it is not affine. "
                + "For a convex quadratic use SumSquares, or a Schur complement in Expression.Block.");
        }
    }

    public static bool HasSymbols(Term[] terms) => Array.Exists(terms, term => term.Symbol is not null);

    public static string Rule(Atom atom) =>
        IsOfData(atom) ? $"{atom.Name} of parameters is not taken as a constant. Compute it, and make it a parameter of its own."
        : atom.Name == nameof(Expression.MinEigenvalue)
        ? $"{atom.Name} is concave, so it can only be maximised or bounded from below, with a weight that is not negative."
        : $"{atom.Name} is convex, so it can only be minimised or bounded from above, with a weight that is not negative.";

    private static bool IsOfData(Atom atom) => !HasSymbols(atom.Argument.Terms);

    private static void RequireUsable(in Term term)
    {
        if (term.Symbol is Multipliers)
        {
            throw new ArgumentException("A constraint's Dual can be read after a solve, but cannot be part of the model.");
        }

        if (!double.IsFinite(term.Coefficient.Scale))
        {
            throw new ArgumentException($"A coefficient of element ({term.Row}, {term.Column}) overflowed. Rescale the data.");
        }
    }
}
