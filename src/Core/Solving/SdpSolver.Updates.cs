namespace FastTsallis;

public sealed partial class SdpSolver
{
    /// <summary>Replaces b.</summary>
    public void SetRightHandSide(ReadOnlySpan<double> rightHandSide) =>
        Replace(rightHandSide, values.RightHandSide, nameof(rightHandSide));

    /// <summary>Replaces the constant in the objective.</summary>
    public void SetObjectiveConstant(double constant)
    {
        Require.Finite(constant);
        using var use = EnterUpdate();
        values.Constant = constant;
    }

    /// <summary>Changes the named entries of C. The others keep their values.</summary>
    /// <exception cref="ArgumentException">An entry is not finite, or lies outside the pattern that C was built with.</exception>
    public void SetObjective(params ReadOnlySpan<MatrixEntry> entries)
    {
        using var use = EnterUpdate();
        values.Set(0, entries);
    }

    /// <summary>Changes the named entries of one constraint matrix. The others keep their values.</summary>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or lies outside the pattern that the matrix was built with.
    /// </exception>
    public void SetConstraint(int constraint, params ReadOnlySpan<MatrixEntry> entries)
    {
        Require.Index(constraint, Problem.ConstraintCount, "constraint");
        using var use = EnterUpdate();
        values.Set(constraint + 1, entries);
    }

    /// <summary>Replaces every value of C, in the order of <see cref="SdpProblem.Objective"/>.</summary>
    public void SetObjectiveValues(ReadOnlySpan<double> entryValues) =>
        Replace(entryValues, values.Objective, nameof(entryValues));

    /// <summary>
    /// Replaces every value of the constraint matrices, in the order of <see cref="SdpProblem.ConstraintEntries"/>.
    /// </summary>
    public void SetConstraintValues(ReadOnlySpan<double> entryValues) =>
        Replace(entryValues, values.Constraints, nameof(entryValues));

    private void Replace(ReadOnlySpan<double> source, Span<double> destination, string name)
    {
        Require.Length(source, destination.Length, name);
        Require.Finite(source, name);
        using var use = EnterUpdate();
        source.CopyTo(destination);
    }

    private Use EnterUpdate()
    {
        var use = Enter();
        (loaded, finderLoaded) = (false, false);
        warnings.RemoveRange(settingsWarnings, warnings.Count - settingsWarnings);
        return use;
    }
}
