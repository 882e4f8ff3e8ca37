namespace FastTsallis.Modeling;

/// <summary>A compiled problem as a function of the parameters.</summary>
internal sealed partial class ProblemData(SdpProblem problem, Tape tape, (Coefficient Weight, Atom Atom)[] convexWeights)
{
    /// <summary>The problem at the parameters' first values.</summary>
    public SdpProblem Problem => problem;

    public required Coefficient Constant { private get; init; }

    public required DataVector RightHandSide { private get; init; }

    public required DataVector Objective { private get; init; }

    public required DataVector Constraints { private get; init; }

    public void RequireConvex()
    {
        foreach (var (weight, atom) in convexWeights)
        {
            if (tape.ValueOf(weight) < 0)
            {
                throw new InvalidOperationException($"The model is not convex at these parameter values. {Convexity.Rule(atom)}");
            }
        }
    }

    /// <summary>Gives the solver whichever of b, C and A have changed. A call that throws gives it nothing.</summary>
    public void Update(ReadOnlySpan<double> parameters, SdpSolver solver)
    {
        parameters.CopyTo(tape.Parameters(tape.Values));
        tape.Run();
        RequireConvex();
        double constant = tape.ValueOf(Constant);
        if (!(double.IsFinite(constant) && RightHandSide.Refresh() && Objective.Refresh() && Constraints.Refresh()))
        {
            throw new InvalidOperationException("A coefficient overflows at these parameter values. Rescale the data.");
        }

        solver.SetObjectiveConstant(constant);
        if (RightHandSide.IsStale)
        {
            solver.SetRightHandSide(RightHandSide.Values);
        }

        if (Objective.IsStale)
        {
            solver.SetObjectiveValues(Objective.Values);
        }

        if (Constraints.IsStale)
        {
            solver.SetConstraintValues(Constraints.Values);
        }

        RightHandSide.IsStale = Objective.IsStale = Constraints.IsStale = false;
    }
}
