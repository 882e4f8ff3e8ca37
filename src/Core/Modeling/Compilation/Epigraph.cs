namespace FastTsallis.Modeling;

/// <summary>Replaces convex functions by new unknowns that cone constraints keep above them.</summary>
internal sealed class Epigraph(Model model, Queue<Constraint> constraints)
{
    private readonly Dictionary<Atom, Expression> bounds = [];

    /// <summary>An affine scalar that is at least the atom and can reach it. The first call queues the constraints.</summary>
    public Expression Bound(Atom atom)
    {
        if (!bounds.TryGetValue(atom, out var bound))
        {
            bounds[atom] = bound = atom.Argument.Terms.Length == 0 ? 0 : Lower(atom.Kind, atom.Argument);
        }

        return bound;
    }

    /// <summary>The nonzero independent cells as a vector, each weighted by a function of its multiplicity.</summary>
    private static Expression Stack(Expression x, Func<double, double> weight)
    {
        var layout = Constraint.LayoutOf(x);
        List<Term> terms = [];
        int count = 0;
        Cell? previous = null;
        foreach (var term in x.Terms.Where(term => layout.IsIndependent(term.Cell)))
        {
            count += term.Cell == previous ? 0 : 1;
            previous = term.Cell;
            terms.Add(term with { Cell = new Cell(count - 1, 0) } * weight(layout.Multiplicity(term.Cell)));
        }

        return new Expression(new Shape(count, 1), x.Owner, [.. terms]);
    }

    private Expression Lower(AtomKind kind, Expression x)
    {
        if (kind is AtomKind.Norm1 or AtomKind.NuclearNorm)
        {
            return kind == AtomKind.NuclearNorm ? BoundNuclearNorm(x) : x.IsComplex ? BoundModuli(x, null) : BoundNorm1(x);
        }

        var t = Fresh(1);
        switch (kind)
        {
            case AtomKind.NormInfinity when x.IsComplex:
                BoundModuli(x, t);
                break;
            case AtomKind.NormInfinity:
                BoundAbsolute(Stack(x, _ => 1), t);
                break;
            case AtomKind.FrobeniusNorm:
                AddCone(BlockKind.SecondOrder, [t], [Stack(x, Math.Sqrt)]);
                break;
            case AtomKind.SumSquares:
                AddCone(BlockKind.RotatedSecondOrder, [t], [0.5], [Stack(x, Math.Sqrt)]);
                break;
            case AtomKind.SpectralNorm:
                constraints.Enqueue(Expression.Block([0, x], [x.H, 0]) << t);
                break;
            default:
                constraints.Enqueue(x << t);
                break;
        }

        return t;
    }

    private Expression BoundNorm1(Expression x)
    {
        var elements = Stack(x, multiplicity => multiplicity);
        if (elements.Terms.Count(term => term.Symbol is not null) > elements.Rows)
        {
            var sizes = Fresh(elements.Rows);
            BoundAbsolute(elements, sizes);
            return sizes.Sum();
        }

        // The same cone in other coordinates, in which the primal form can eliminate an element that is one free unknown.
        var (positive, negative) = (Fresh(elements.Rows), Fresh(elements.Rows));
        AddCone(BlockKind.Nonnegative, [positive], [negative]);
        AddCone(BlockKind.Free, [elements - positive + negative]);
        return positive.Sum() + negative.Sum();
    }

    /// <summary>
    /// Bounds each complex element by <paramref name="shared"/>, or else by an unknown of its own, and sums the bounds.
    /// </summary>
    private Expression BoundModuli(Expression x, Expression? shared)
    {
        var layout = Constraint.LayoutOf(x);
        Expression sum = 0;
        foreach (var cell in x.Terms.Select(term => new Cell(term.Row, term.Column)).Distinct().Where(layout.IsIndependent))
        {
            var element = x[cell.Row, cell.Column];
            var size = shared ?? Fresh(1);
            AddCone(BlockKind.SecondOrder, [size], [element.Real()], [element.Imaginary()]);
            sum += layout.Multiplicity(cell) * size;
        }

        return sum;
    }

    private Expression BoundNuclearNorm(Expression x)
    {
        var left = new Variable(model, new Layout(new Shape(x.Rows, x.Rows), x.IsComplex, IsMirrored: true));
        var right = new Variable(model, new Layout(new Shape(x.Columns, x.Columns), x.IsComplex, IsMirrored: true));
        constraints.Enqueue(Expression.Block([left, x], [x.H, right]) >> 0);
        return (left.Trace() + right.Trace()) / 2;
    }

    private void BoundAbsolute(Expression elements, Expression sizes) =>
        AddCone(BlockKind.Nonnegative, [sizes - elements], [sizes + elements]);

    private void AddCone(BlockKind kind, params ReadOnlySpan<Expression[]> parts)
    {
        var body = Expression.Block(parts);
        constraints.Enqueue(new Constraint(body, kind, new Layout(body.Shape)));
    }

    private Variable Fresh(int length) => new(model, new Layout(new Shape(length, 1)));
}
