namespace FastTsallis;

/// <summary>A part of a solve that <see cref="SolverOptions.Profile"/> times. Later versions may add members.</summary>
public enum SolvePhase
{
    /// <summary>Equilibration and the reductions that depend on values.</summary>
    Presolve,

    /// <summary>Factoring and inverting the blocks of X and S.</summary>
    Scaling,

    /// <summary>The Tsallis weights.</summary>
    Weights,

    /// <summary>Forming the Schur matrix.</summary>
    SchurAssembly,

    /// <summary>Factoring the Schur matrix.</summary>
    SchurFactorization,

    /// <summary>The predictor and the corrector, with their refinement.</summary>
    Direction,

    /// <summary>Finding step lengths and taking the step.</summary>
    StepLength,

    /// <summary>Residuals, termination tests and the observer.</summary>
    Residuals,

    /// <summary>Everything after the fast iteration stalls.</summary>
    Careful,

    /// <summary>Newton steps towards a centre.</summary>
    Centering,
}
