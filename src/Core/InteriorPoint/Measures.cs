namespace FastTsallis.InteriorPoint;

/// <summary>Everything that is measured at an iterate.</summary>
/// <param name="PrimalObjective">c·x.</param>
/// <param name="DualObjective">b·y.</param>
/// <param name="Gap">x·s.</param>
/// <param name="Errors">On the caller's data.</param>
/// <param name="ScaledErrors">On the equilibrated data.</param>
/// <param name="PrimalInfeasibility">The ray (y, S).</param>
/// <param name="DualInfeasibility">The ray X.</param>
internal readonly record struct Measures(
    double PrimalObjective,
    double DualObjective,
    double Gap,
    DimacsErrors Errors,
    DimacsErrors ScaledErrors,
    RayError PrimalInfeasibility,
    RayError DualInfeasibility)
{
    private readonly double callersWorst = Errors.Worst, scaledWorst = ScaledErrors.Worst;

    /// <summary>How far rounding may have moved <see cref="Errors"/>. Only the careful mode gets where that matters.</summary>
    public double Rounding { get; init; }

    public double Worst => Math.Max(callersWorst + Rounding, scaledWorst);
}
