namespace FastTsallis;

/// <summary>How a solve ended. Later versions may add members.</summary>
public enum SolveStatus
{
    /// <summary>Nothing has been solved: the value of a default <see cref="SolveResult"/>.</summary>
    Unsolved,

    /// <summary>All six DIMACS errors are within tolerance, on the caller's data and on the equilibrated data.</summary>
    Optimal,

    /// <summary>The centre asked for was reached, and is feasible within tolerance.</summary>
    Centered,

    /// <summary>No X is feasible. y and S hold a checked ray: bᵀy is 1 when minimising and −1 when maximising.</summary>
    PrimalInfeasible,

    /// <summary>No y is feasible. X holds a checked ray: A(X) = 0, and ⟨C,X⟩ is −1 when minimising and 1 when maximising.</summary>
    DualInfeasible,

    /// <summary>The best iterate is within 1000 times the tolerance.</summary>
    NearOptimal,

    /// <summary>The iteration limit was reached. The best iterate is returned.</summary>
    IterationLimit,

    /// <summary>No more progress was possible. The best iterate is returned.</summary>
    Stalled,

    /// <summary>The time limit was reached. The best iterate is returned.</summary>
    TimeLimit,

    /// <summary>The solve was cancelled. The best iterate is returned.</summary>
    Cancelled,

    /// <summary>A side has no strictly feasible point, so no centre exists.</summary>
    NoCenter,
}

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
