namespace FastTsallis.Modeling;

internal sealed partial class ProblemData
{
    public void ReserveDerivatives() => tape.Reserve(0);

    /// <summary>The change in the data that a change in the parameters makes.</summary>
    public void Forward(ReadOnlySpan<double> parameters, DataChange change)
    {
        var rates = tape.ClearDerivatives();
        parameters.CopyTo(tape.Parameters(rates));
        tape.RunForward();
        change.Clear();
        RightHandSide.Forward(rates, change.RightHandSide);
        Constraints.Forward(rates, change.ConstraintValues);
        foreach (var (index, scale, address) in Objective.Links)
        {
            var place = Place.Of(problem.Objective[index]);
            place.Write(problem.Blocks[place.Block], change.Objective(place.Block), scale * rates[address]);
        }
    }

    /// <summary>Adds the gradient in the parameters that a gradient in the data makes.</summary>
    public void AddBackward(DataChange gradient, Span<double> parameters)
    {
        var rates = tape.ClearDerivatives();
        parameters.CopyTo(tape.Parameters(rates));
        RightHandSide.AddBackward(gradient.RightHandSide, rates);
        Constraints.AddBackward(gradient.ConstraintValues, rates);
        foreach (var (index, scale, address) in Objective.Links)
        {
            var place = Place.Of(problem.Objective[index]);
            double slope = gradient.Objective(place.Block)[place.DenseIndex(problem.Blocks[place.Block])];
            rates[address] += scale * place.Multiplicity * slope;
        }

        tape.RunBackward();
        tape.Parameters(rates).CopyTo(parameters);
    }
}
