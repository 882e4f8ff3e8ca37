namespace FastTsallis.Modeling;

public partial class Expression
{
    /// <summary>The sum. A scalar is added to every element of a matrix.</summary>
    public static Expression operator +(Expression left, Expression right) => Combine(left, 1, right, "add");

    /// <summary>The difference. A scalar stands for a matrix with that value in every element.</summary>
    public static Expression operator -(Expression left, Expression right) => Combine(left, -1, right, "subtract");

    /// <summary>The negative.</summary>
    public static Expression operator -(Expression operand) =>
        (operand ?? throw new ArgumentNullException(nameof(operand))).Scaled(-1, operand);

    /// <summary>
    /// The matrix product, or a multiple if one factor is a scalar. At most one factor may depend on variables.
    /// </summary>
    public static Expression operator *(Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.Shape.IsScalar || right.Shape.IsScalar)
        {
            return left.AsFactor() is { } first ? right.Scaled(first, left)
                : right.AsFactor() is { } second ? left.Scaled(second, right)
                : left.Shape.IsScalar ? right.TimesScalar(left) : left.TimesScalar(right);
        }

        if (left.Columns != right.Rows)
        {
            throw new ArgumentException($"Cannot multiply a {left.Shape} matrix by a {right.Shape} one: the inner sizes differ.");
        }

        // The check expands both factors, so a long chain of products never recurses.
        Convexity.RequireLinearProduct(left, right);
        return new Expression(new Shape(left.Rows, right.Columns), left, right, new PendingProduct(left, right));
    }

    /// <summary>Every element divided by a number.</summary>
    public static Expression operator /(Expression left, double right) => double.IsFinite(right) && double.IsFinite(1 / right)
        ? left * (1 / right)
        : throw new ArgumentException(FormattableString.Invariant($"Cannot divide by {right}."), nameof(right));

    /// <summary>The constraint that the two sides are equal, element by element.</summary>
    public static Constraint operator ==(Expression left, Expression right) =>
        Constraint.Equality(Combine(left, -1, right, "compare"));

    /// <summary>Not a convex constraint. C# requires it beside <c>==</c>.</summary>
    [Obsolete("!= is not a convex constraint. To test for null, write 'is not null'.", error: true)]
    public static Constraint operator !=(Expression left, Expression right) =>
        throw new NotSupportedException("!= is not a convex constraint.");

    /// <summary>The constraint that each element on the left is at least the one on the right.</summary>
    public static Constraint operator >=(Expression left, Expression right) =>
        Constraint.Inequality(Combine(left, -1, right, "compare"));

    /// <summary>The constraint that each element on the left is at most the one on the right.</summary>
    public static Constraint operator <=(Expression left, Expression right) => right >= left;

    /// <summary>The constraint that left − right is positive semidefinite. A scalar t stands for tI.</summary>
    public static Constraint operator >>(Expression left, Expression right) =>
        Constraint.MatrixInequality(MatrixDifference(left, right));

    /// <summary>The constraint that right − left is positive semidefinite. A scalar t stands for tI.</summary>
    public static Constraint operator <<(Expression left, Expression right) => right >> left;

    /// <summary>The product element by element. At most one factor may depend on variables.</summary>
    public Expression Hadamard(Expression other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (Shape != other.Shape)
        {
            throw new ArgumentException(
                $"Cannot multiply a {Shape} matrix and a {other.Shape} one element by element.", nameof(other));
        }

        Convexity.RequireLinearProduct(this, other);
        var (sparser, denser) = Terms.Length <= other.Terms.Length ? (Terms, other.Terms) : (other.Terms, Terms);
        return new Expression(Shape, CommonOwner(Owner, other.Owner), TermList.ElementProduct(sparser, denser));
    }

    /// <summary>The real inner product of two vectors or two matrices: Re tr(AᴴB), or Σ aᵢⱼbᵢⱼ when they are real.</summary>
    public Expression Dot(Expression other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var aligned = Shape.IsVector && other.Shape == Shape.Transposed ? other.T : other;
        var products = Terms.Length <= aligned.Terms.Length ? Conjugate().Hadamard(aligned) : Hadamard(aligned.Conjugate());
        return products.Sum().Real();
    }

    private static Expression Combine(Expression left, double sign, Expression right, string verb)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.Shape != right.Shape && !left.Shape.IsScalar && !right.Shape.IsScalar)
        {
            throw new ArgumentException($"Cannot {verb} a {left.Shape} matrix and a {right.Shape} one: the shapes differ.");
        }

        var shape = left.Shape.IsScalar ? right.Shape : left.Shape;
        return new Expression(shape, left, right, new PendingSum((1, left.Broadcast(shape)), (sign, right.Broadcast(shape))));
    }

    private static Expression MatrixDifference(Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (right is { Owner: null, Terms: [] } && (right.Shape.IsScalar || right.Shape == left.Shape))
        {
            // A variable is kept as itself, which marks it as a declared matrix.
            return left;
        }

        return Combine(TimesIdentity(left, right.Shape), -1, TimesIdentity(right, left.Shape), "compare");

        static Expression TimesIdentity(Expression side, Shape other) =>
            side.Shape.IsScalar && other.IsSquare ? side * Identity(other.Rows) : side;
    }

    /// <summary>The value of a real scalar made of constants and parameters.</summary>
    private Coefficient? AsFactor() =>
        Shape.IsScalar && IsData && Terms is [{ Cell.IsImaginary: false } only] ? only.Coefficient : null;

    private Expression Scaled(Coefficient factor, Expression source) => new(Shape, this, source, new PendingSum((factor, this)));

    private Expression TimesScalar(Expression scalar)
    {
        Convexity.RequireLinearProduct(scalar, this);
        return new Expression(Shape, CommonOwner(Owner, scalar.Owner), TermList.ScalarProduct(scalar.Terms, Terms));
    }

    private Expression Broadcast(Shape shape) =>
        Shape == shape ? this
        : Terms.Length == 0 ? Zeros(shape.Rows, shape.Columns)
        : new Expression(shape, null, new Layout(shape).Spread((cell, _) => new Term(cell, 1))).TimesScalar(this);
}
