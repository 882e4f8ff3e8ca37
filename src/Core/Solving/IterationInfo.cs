namespace FastTsallis;

/// <summary>One iterate, in the problem's own sense and units.</summary>
public readonly record struct IterationInfo
{
    /// <summary>The number of steps taken so far.</summary>
    public int Iteration { get; internal init; }

    /// <summary>The kind of step that led here.</summary>
    public IterationMode Mode { get; internal init; }

    /// <summary>⟨C,X⟩ plus the objective's constant.</summary>
    public double PrimalObjective { get; internal init; }

    /// <summary>bᵀy plus the objective's constant.</summary>
    public double DualObjective { get; internal init; }

    /// <summary>The iterate's errors.</summary>
    public DimacsErrors Errors { get; internal init; }

    /// <summary>The length of the step in X that led here.</summary>
    public double PrimalStep { get; internal init; }

    /// <summary>The length of the step in y and S that led here.</summary>
    public double DualStep { get; internal init; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
