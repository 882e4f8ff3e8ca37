namespace FastTsallis.Modeling;

internal sealed partial class Answer
{
    /// <summary>
    /// Allocates what a centre needs to evaluate the objective, and what differentiating any one variable needs.
    /// </summary>
    public void Reserve(Expression objective)
    {
        Evaluate(objective);
        tape.Reserve(2 * (Unknowns.End.Value - Unknowns.Start.Value));
    }

    /// <summary>The change in a real expression that changes in the parameters and in the solver's point make.</summary>
    public void Forward(Expression expression, ReadOnlySpan<double> parameters, Solution change, Span<double> derivative)
    {
        int result = Record(expression);
        var rates = tape.ClearDerivatives();
        parameters.CopyTo(tape.Parameters(rates));
        point.Load(change, rates);
        tape.RunForward();
        rates.Slice(result, derivative.Length).CopyTo(derivative);
    }

    /// <summary>
    /// The gradients of a weighted sum of a real expression's elements, in the parameters and in the solver's point.
    /// </summary>
    public void Backward(Expression expression, ReadOnlySpan<double> weights, Span<double> parameters, Solution gradient)
    {
        int result = Record(expression);
        var rates = tape.ClearDerivatives();
        weights.CopyTo(rates[result..]);
        tape.RunBackward();
        tape.Parameters(rates).CopyTo(parameters);
        point.StoreGradient(rates, gradient);
    }

    private int Record(Expression expression)
    {
        tape.Rewind();
        var layout = new Layout(expression.Shape);
        int result = tape.Allocate(layout.Count);
        foreach (var term in expression.Terms)
        {
            if (term.Symbol is Atom atom)
            {
                throw new ArgumentException(
                    $"{atom.Name} cannot be differentiated. Differentiate its argument.", nameof(expression));
            }

            if (!term.Cell.IsImaginary)
            {
                tape.Add(result + layout.DenseIndex(term.Cell), term.Coefficient, AddressOf(term));
            }
        }

        return result;
    }
}
