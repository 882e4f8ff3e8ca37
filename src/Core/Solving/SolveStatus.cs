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

    /// <summary>
    /// No y is feasible. X holds a checked ray: A(X) = 0, and ⟨C,X⟩ is −1 when minimising and 1 when maximising.
    /// </summary>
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
