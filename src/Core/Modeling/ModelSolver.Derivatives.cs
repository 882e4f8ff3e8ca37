namespace FastTsallis.Modeling;

public sealed partial class ModelSolver
{
    private Sensitivity? sensitivity;

    /// <summary>
    /// The rate at which an expression moves, at the last centre and a fixed μ, as a parameter moves in one direction.
    /// </summary>
    /// <param name="expression">A real expression without norms or eigenvalues, in variables, parameters and duals.</param>
    /// <param name="parameter">The parameter that moves.</param>
    /// <param name="direction">Its rate of change, laid out as for <see cref="Set(Parameter, ReadOnlySpan{double})"/>.</param>
    /// <param name="derivative">Receives the expression's rate of change, row by row.</param>
    /// <exception cref="InvalidOperationException">The last solve did not reach a centre.</exception>
    public void Differentiate(Expression expression, Parameter parameter, ReadOnlySpan<double> direction, Span<double> derivative)
    {
        var chain = PrepareSensitivity(expression, derivative, parameter);
        Array.Clear(chain.Parameters);
        parameter.Pack(direction, chain.Parameters);
        compiled.Data.Forward(chain.Parameters, chain.Data);
        solver.Differentiate(chain.Data, chain.Point);
        compiled.Answer.Forward(expression, chain.Parameters, chain.Point, derivative);
    }

    /// <summary>
    /// The gradient in a whole parameter, at the last centre and a fixed μ, of a weighted sum of an expression's elements.
    /// </summary>
    /// <param name="expression">A real expression without norms or eigenvalues, in variables, parameters and duals.</param>
    /// <param name="parameter">The parameter to differentiate by.</param>
    /// <param name="weights">One for each element of the expression, row by row: <c>[1]</c> for a scalar.</param>
    /// <param name="gradient">Receives the gradient, laid out as the parameter's values and with the same symmetry.</param>
    /// <exception cref="InvalidOperationException">The last solve did not reach a centre.</exception>
    public void DifferentiateAdjoint(
        Expression expression, Parameter parameter, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        var chain = PrepareSensitivity(expression, weights, parameter);
        Require.Finite(weights);
        parameter.Layout.RequireLength(gradient, nameof(gradient));
        compiled.Answer.Backward(expression, weights, chain.Parameters, chain.Point);
        solver.DifferentiateAdjoint(chain.Point, chain.Data);
        compiled.Data.AddBackward(chain.Data, chain.Parameters);
        parameter.UnpackGradient(chain.Parameters, gradient);
    }

    private Sensitivity PrepareSensitivity(Expression expression, ReadOnlySpan<double> elements, Parameter parameter)
    {
        RequireReal(expression, elements);
        RequireCompiled(parameter);
        return status == SolveStatus.Centered
            ? sensitivity ??= new Sensitivity(parameters.Length, Problem)
            : throw new InvalidOperationException(
                $"Derivatives are taken at a centre, but the last status is {status}. Call Center first.");
    }

    /// <summary>A derivative or a gradient at each stage from the parameters to the solver's point.</summary>
    private sealed class Sensitivity(int parameterCount, SdpProblem problem)
    {
        public double[] Parameters { get; } = new double[parameterCount];

        public DataChange Data { get; } = new(problem);

        public Solution Point { get; } = new(problem);
    }
}
