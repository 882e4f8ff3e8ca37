namespace FastTsallis;

/// <summary>What <see cref="SolutionChecker"/> found, in the problem's own sense and units.</summary>
public readonly record struct SolutionCheck
{
    /// <summary>
    /// What the point proves: <see cref="SolveStatus.Optimal"/>, <see cref="SolveStatus.NearOptimal"/>,
    /// <see cref="SolveStatus.PrimalInfeasible"/>, <see cref="SolveStatus.DualInfeasible"/>, or
    /// <see cref="SolveStatus.Unsolved"/> for none of them.
    /// </summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>⟨C,X⟩ plus the objective's constant.</summary>
    public double PrimalObjective { get; internal init; }

    /// <summary>bᵀy plus the objective's constant.</summary>
    public double DualObjective { get; internal init; }

    /// <summary>The errors of the point, taken as a solution.</summary>
    public DimacsErrors Errors { get; internal init; }

    /// <summary>For a certificate, the ray's residual and distance from its cone, over its objective; otherwise NaN.</summary>
    public double CertificateError { get; internal init; }
}
