using FastTsallis.Modeling;

namespace FastTsallis.Tests.Modeling;

/// <summary>
/// A bounded, strictly feasible model with a random choice of every kind of constraint. Its data is one parameter.
/// </summary>
internal sealed class RandomModel
{
    private const int Order = 3;

    private readonly Random random;

    /// <param name="seed">Chooses the structure and the constants.</param>
    /// <param name="data">A 3×3 matrix with elements within ±1.</param>
    /// <param name="asParameter">Whether the data is a parameter or a constant.</param>
    public RandomModel(int seed, double[,] data, bool asParameter = true)
    {
        random = new Random(seed);
        Parameter = Model.Parameter(data);
        var p = asParameter ? Parameter : (Expression)data;
        var x = Model.Psd(Order);
        var h = Model.HermitianPsd(2);
        var v = Model.Vector(Order);
        var w = Model.Nonnegative(2);
        Variables = [x, h, v, w];
        Constraints = [(x.Domain, x, false), (h.Domain, h, false), (w.Domain, w, false)];

        // Every constraint holds strictly at X = I, H = I, v = 0 and w = 1.
        Cone(2 - v, v <= 2);
        Cone(v + 3 + p[.., 0], v + 3 + p[.., 0] >= 0);
        Cone(12 - x.Trace() - h.Trace() - w.Sum());
        Maybe(() => Equal(x[0, 0], 1));
        Maybe(() => Equal(h[0, 1], v[0] - x[0, 2]));
        Maybe(() => Equal(x.Dot(p) + 2 * v.Sum(), p.Trace()));
        Maybe(() => Equal(v[1], 0.5 * (w[0] - w[1])));
        Maybe(() => Cone(x + 0.25));
        Maybe(() => MatrixCone(10 * Expression.Identity(Order) - p * x * p.T));
        Maybe(() => MatrixCone(Expression.Block([x, v], [v.T, w[0]])));
        Maybe(() => MatrixCone(h - 0.2 * v[2] * random.Hermitian(2)));
        Objective = x.Dot(random.Symmetric(Order) + p) + h.Dot(random.Hermitian(2))
            + (v.Dot(p[1, ..]) + w.Dot(random.Uniform(2, 1))) * p[2, 2] + p[0, 1];
        Sign = random.Next(2) == 0 ? 1 : -1;
        (Sign > 0 ? Model.Minimize : (Action<Expression>)Model.Maximize)(Objective);
    }

    public Model Model { get; } = new();

    public Parameter Parameter { get; }

    public Variable[] Variables { get; }

    /// <summary>Each with what it makes zero, or keeps in its cone.</summary>
    public List<(Constraint Constraint, Expression Body, bool IsEquality)> Constraints { get; }

    public Expression Objective { get; }

    /// <summary>1 when minimising and −1 when maximising.</summary>
    public int Sign { get; }

    /// <summary>The real and imaginary parts of all the variables and duals, as one vector.</summary>
    public Expression Everything => Expression.Block([..
        from matrix in Variables.Concat(Constraints.Select(item => item.Constraint.Dual))
        from part in new[] { matrix.Real(), matrix.Imaginary() }
        from column in Enumerable.Range(0, part.Columns)
        select new[] { part[.., column] }]);

    private void Maybe(Action add)
    {
        if (random.Next(2) == 0)
        {
            add();
        }
    }

    private void Cone(Expression body, Constraint? written = null) =>
        Constraints.Add((Model.Add(written ?? body >= 0), body, false));

    private void MatrixCone(Expression body) => Cone(body, body >> 0);

    private void Equal(Expression left, Expression right) => Constraints.Add((Model.Add(left == right), left - right, true));
}
