namespace FastTsallis.Cli;

/// <summary>
/// What CSDP's three tolerances bound. Its residuals are relative to the 2-norms of b and C, where DIMACS takes their largest
/// entries. With several blocks, <paramref name="Dual"/> is an upper bound.
/// </summary>
internal readonly record struct CsdpMeasures(double Primal, double Dual, double Gap)
{
    public static CsdpMeasures Of(SdpProblem problem, DimacsErrors errors)
    {
        double largestB = 0, normB = 0, largestC = 0, squaresC = 0;
        foreach (double value in problem.RightHandSide)
        {
            (largestB, normB) = (Math.Max(largestB, Math.Abs(value)), double.Hypot(normB, value));
        }

        foreach (var entry in problem.Objective)
        {
            largestC = Math.Max(largestC, Math.Abs(entry.Value));
            squaresC += (entry.Row == entry.Column ? 1 : 2) * entry.Value * entry.Value;
        }

        return new CsdpMeasures(
            errors.PrimalResidual * (1 + largestB) / (1 + normB),
            errors.DualResidual * (1 + largestC) / (1 + Math.Sqrt(squaresC)),
            errors.Complementarity);
    }
}
