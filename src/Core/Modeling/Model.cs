using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

/// <summary>A convex problem in its own terms: variables, parameters, constraints and an objective.</summary>
/// <remarks>Build a model on one thread. Once it is built, any number of threads may compile it at once.</remarks>
public sealed class Model
{
    private readonly List<Variable> variables = [];
    private readonly List<Constraint> constraints = [];
    private readonly HashSet<Constraint> added = [];
    private readonly List<double> inputs = [];
    private long symbolCount;

    internal IReadOnlyList<Variable> Variables => variables;

    /// <summary>The variables' domains and the added constraints, in the order that they were made part of the model.</summary>
    internal IReadOnlyList<Constraint> Constraints => constraints;

    /// <summary>The independent numbers of all the parameters, as they were declared.</summary>
    internal ReadOnlySpan<double> Inputs => inputs.AsSpan();

    internal Expression Objective { get; private set; } = 0;

    internal ObjectiveSense Sense { get; private set; }

    /// <summary>A real number.</summary>
    public Variable Scalar() => Matrix(1, 1);

    /// <summary>A real column vector.</summary>
    public Variable Vector(int length) => Matrix(length, 1);

    /// <summary>A real matrix.</summary>
    public Variable Matrix(int rows, int columns) => Declare(new Layout(Shape.Checked(rows, columns)), BlockKind.Free);

    /// <summary>A column vector of non-negative numbers.</summary>
    public Variable Nonnegative(int length) => Declare(new Layout(Shape.Checked(length, 1)), BlockKind.Nonnegative);

    /// <summary>A real symmetric matrix.</summary>
    public Variable Symmetric(int order) => Declare(Mirrored(order, isComplex: false), BlockKind.Free);

    /// <summary>A real symmetric positive semidefinite matrix.</summary>
    public Variable Psd(int order) => Declare(Mirrored(order, isComplex: false), BlockKind.Psd);

    /// <summary>A complex Hermitian matrix.</summary>
    public Variable Hermitian(int order) => Declare(Mirrored(order, isComplex: true), BlockKind.Free);

    /// <summary>A complex Hermitian positive semidefinite matrix.</summary>
    public Variable HermitianPsd(int order) => Declare(Mirrored(order, isComplex: true), BlockKind.HermitianPsd);

    /// <summary>A scalar parameter with its first value.</summary>
    public Parameter Parameter(double value) => Parameter(1, 1, [value]);

    /// <summary>A column vector parameter with its first values.</summary>
    public Parameter Parameter(ReadOnlySpan<double> values) => Parameter(values.Length, 1, values);

    /// <summary>A matrix parameter with its first values, row by row. Any element may change, zeros too.</summary>
    public Parameter Parameter(int rows, int columns, ReadOnlySpan<double> values) =>
        Declare(new Layout(Shape.Checked(rows, columns)), values);

    /// <summary>A matrix parameter with its first values. Any element may change, zeros too.</summary>
    public Parameter Parameter(double[,] values) => Declare(new Layout(Shape.Of(values)), values.AsSpan());

    /// <summary>A complex matrix parameter with its first values.</summary>
    public Parameter Parameter(Complex[,] values) =>
        Declare(new Layout(Shape.Of(values), IsComplex: true), values.AsSpan().Cast<Complex, double>());

    /// <summary>A matrix parameter that is always symmetric, so that it can be a term of a matrix inequality.</summary>
    public Parameter SymmetricParameter(double[,] values) => Declare(Mirrored(Order(values), isComplex: false), values.AsSpan());

    /// <summary>A matrix parameter that is always Hermitian, so that it can be a term of a matrix inequality.</summary>
    public Parameter HermitianParameter(Complex[,] values) =>
        Declare(Mirrored(Order(values), isComplex: true), values.AsSpan().Cast<Complex, double>());

    /// <summary>
    /// Adds a constraint and returns it, for its <see cref="Constraint.Dual"/>. Adding it again changes nothing.
    /// </summary>
    public Constraint Add(Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        Expression.CommonOwner(this, constraint.Body.Owner);
        if (added.Add(constraint))
        {
            constraints.Add(constraint);
        }

        return constraint;
    }

    /// <summary>Sets the objective, a convex real scalar. With no objective, any feasible point is optimal.</summary>
    public void Minimize(Expression objective) => SetObjective(objective, ObjectiveSense.Minimize);

    /// <summary>Sets the objective, a concave real scalar.</summary>
    public void Maximize(Expression objective) => SetObjective(objective, ObjectiveSense.Maximize);

    /// <summary>Makes a solver for the model as it is now. Later changes to the model do not reach it.</summary>
    /// <param name="options">The solver's settings, or null for the defaults.</param>
    /// <param name="form">The side of the standard form that the model becomes.</param>
    /// <exception cref="ProblemTooLargeException">The problem does not fit in memory.</exception>
    public ModelSolver Compile(SolverOptions? options = null, ModelForm form = ModelForm.Auto) => Enum.IsDefined(form)
        ? new ModelSolver(new CompiledModel(this, form), options)
        : throw new ArgumentOutOfRangeException(nameof(form), $"Unknown form {form}.");

    internal long NextSymbolOrder() => Interlocked.Increment(ref symbolCount);

    private static Layout Mirrored(int order, bool isComplex) => new(Shape.Checked(order, order), isComplex, IsMirrored: true);

    private static int Order(Array values) => Shape.Of(values) is { IsSquare: false } shape
        ? throw new ArgumentException(
            $"A symmetric or Hermitian parameter must be square, but the values are {shape}.", nameof(values))
        : values.GetLength(0);

    private Variable Declare(Layout layout, BlockKind cone)
    {
        var variable = new Variable(this, layout, cone);
        variables.Add(variable);
        if (variable.Cone is { } domain)
        {
            Add(domain);
        }

        return variable;
    }

    private Parameter Declare(Layout layout, ReadOnlySpan<double> values)
    {
        layout.RequireValues(values);
        var parameter = new Parameter(this, layout, inputs.Count);
        inputs.AddRange(new double[layout.Count]);
        parameter.Pack(values, inputs.AsSpan());
        return parameter;
    }

    private void SetObjective(Expression objective, ObjectiveSense sense)
    {
        ArgumentNullException.ThrowIfNull(objective);
        Expression.CommonOwner(this, objective.Owner);
        if (!objective.Shape.IsScalar)
        {
            throw new ArgumentException($"The objective must be {Shape.Scalar}, but it is {objective.Shape}.", nameof(objective));
        }

        Convexity.RequireConvex(objective, sense == ObjectiveSense.Minimize ? 1 : -1, "This objective");
        (Objective, Sense) = (objective, sense);
    }
}
