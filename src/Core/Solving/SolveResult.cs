namespace FastTsallis;

/// <summary>The outcome of a solve, in the problem's own sense and units.</summary>
public readonly record struct SolveResult
{
    /// <summary>How the solve ended.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>⟨C,X⟩ plus the objective's constant; NaN for an infeasible problem.</summary>
    public double PrimalObjective { get; internal init; }

    /// <summary>bᵀy plus the objective's constant; NaN for an infeasible problem.</summary>
    public double DualObjective { get; internal init; }

    /// <summary>The errors of the returned point on the caller's data; NaN for an infeasible problem.</summary>
    public DimacsErrors Errors { get; internal init; }

    /// <summary>The duality gap ⟨X,S⟩; NaN for an infeasible problem.</summary>
    public double Gap { get; internal init; }

    /// <summary>The barrier parameter of a centre; NaN after a plain solve.</summary>
    public double Mu { get; internal init; }

    /// <summary>For an infeasible problem, the ray's residual on the caller's data; otherwise NaN.</summary>
    public double CertificateError { get; internal init; }

    /// <summary>The number of iterations taken.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The time that the call took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The back end that did the work; never <see cref="Backend.Auto"/> after a solve.</summary>
    public Backend Backend { get; internal init; }

    /// <summary>Why the answer falls short, when it does. The wording may change.</summary>
    public string? Message { get; internal init; }
}
