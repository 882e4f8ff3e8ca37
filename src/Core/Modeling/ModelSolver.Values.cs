using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

// Any expression in the model's variables, parameters and duals can be read, as of the last solve.
public sealed partial class ModelSolver
{
    /// <summary>The value of a real scalar.</summary>
    public double GetValue(Expression scalar)
    {
        Span<double> value = [0];
        RequireReadable(scalar);
        CopyValue(scalar.Shape.IsScalar ? scalar : throw WrongShape(scalar, $"{Shape.Scalar}"), value);
        return value[0];
    }

    /// <summary>The value of a real row or column, in a new array.</summary>
    public double[] GetVector(Expression vector)
    {
        RequireReadable(vector);
        double[] values = vector.Shape.IsVector
            ? new double[vector.Shape.Length]
            : throw WrongShape(vector, "one row or one column");
        CopyValue(vector, values);
        return values;
    }

    /// <summary>The value of a real matrix, in a new array.</summary>
    public double[,] GetMatrix(Expression matrix)
    {
        RequireReadable(matrix);
        double[,] values = new double[matrix.Rows, matrix.Columns];
        CopyValue(matrix, values);
        return values;
    }

    /// <summary>The value of a complex matrix, in a new array.</summary>
    public Complex[,] GetComplexMatrix(Expression matrix)
    {
        RequireReadable(matrix);
        var values = new Complex[matrix.Rows, matrix.Columns];
        CopyValue(matrix, values.AsSpan());
        return values;
    }

    /// <summary>Copies the value of a real expression, row by row.</summary>
    /// <remarks>
    /// If the model is infeasible, the variables are NaN and the duals hold the certificate. If it is unbounded, the variables
    /// hold the ray and the duals are NaN.
    /// </remarks>
    /// <exception cref="InvalidOperationException">Nothing has been solved yet.</exception>
    public void CopyValue(Expression expression, Span<double> destination)
    {
        RequireReal(expression, destination);
        compiled.Answer.Evaluate(expression, isComplex: false, destination);
    }

    /// <summary>Copies the value of a real expression into an array of the same shape.</summary>
    public void CopyValue(Expression expression, double[,] destination)
    {
        RequireShape(expression, destination);
        CopyValue(expression, destination.AsSpan());
    }

    /// <summary>Copies the value of a complex expression, row by row.</summary>
    public void CopyValue(Expression expression, Span<Complex> destination)
    {
        RequireReadable(expression);
        var parts = destination.Cast<Complex, double>();
        new Layout(expression.Shape, IsComplex: true).RequireLength(parts, nameof(destination));
        compiled.Answer.Evaluate(expression, isComplex: true, parts);
    }

    private static ArgumentException WrongShape(Expression expression, string wanted) =>
        new($"The expression is {expression.Shape}, but it must be {wanted}. Read it with {nameof(GetMatrix)}.");

    private void RequireReadable(Expression expression)
    {
        RequireOwn(expression);
        if (status == SolveStatus.Unsolved)
        {
            throw new InvalidOperationException("There are no values yet. Solve the model first.");
        }
    }

    private void RequireReal(Expression expression, ReadOnlySpan<double> values)
    {
        RequireReadable(expression);
        new Layout(expression.Shape).RequireLength(values, nameof(values));
        if (expression.IsComplex)
        {
            throw new ArgumentException(
                $"The expression is complex. Take its Real() or Imaginary() part, or use {nameof(GetComplexMatrix)}.",
                nameof(expression));
        }
    }
}
