namespace FastTsallis;

/// <summary>
/// The six DIMACS error measures, with B = 1 + max |bₖ|, D = 1 + the largest |entry| of C, and G = 1 + |⟨C,X⟩| + |bᵀy|.
/// </summary>
/// <param name="PrimalResidual">‖A(X) − b‖₂ / B.</param>
/// <param name="PrimalCone">How far X lies outside its cone, over B.</param>
/// <param name="DualResidual">The sum over blocks of the Frobenius norm of the dual equation's residual, over D.</param>
/// <param name="DualCone">How far S lies outside its cone, over D.</param>
/// <param name="ObjectiveGap">The difference of the objectives over G; positive at a feasible point.</param>
/// <param name="Complementarity">⟨X,S⟩ / G.</param>
public readonly record struct DimacsErrors(
    double PrimalResidual, double PrimalCone, double DualResidual, double DualCone, double ObjectiveGap, double Complementarity)
{
    /// <summary>The largest of the six in absolute value.</summary>
    public double Worst => Math.Max(
        Math.Max(Math.Max(PrimalResidual, PrimalCone), Math.Max(DualResidual, DualCone)),
        Math.Max(Math.Abs(ObjectiveGap), Math.Abs(Complementarity)));

    internal static DimacsErrors Undefined => new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}
