namespace FastTsallis;

/// <summary>Settings of a solver. Each is checked when it is set.</summary>
public sealed record SolverOptions
{
    /// <summary>The barrier whose central path the iteration follows.</summary>
    public TsallisBarrier Barrier
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Barrier));
    } = TsallisBarrier.Default;

    /// <summary>The cap on the Tsallis weights during a solve, at least 1. Infinity follows the paper's path exactly.</summary>
    public double StiffeningLimit
    {
        get;
        init => field = Checked(value, value >= 1, "The stiffening limit must be at least 1");
    } = 30;

    /// <summary>The bound on all six DIMACS errors for <see cref="SolveStatus.Optimal"/>.</summary>
    public double Tolerance
    {
        get;
        init => field = Checked(value, value is > 0 and < 1, "The tolerance must lie between 0 and 1");
    } = 1e-7;

    /// <summary>The most iterations in one solve, those of the careful mode included.</summary>
    public int MaxIterations
    {
        get;
        init => field = Checked(value, value >= 0, "The iteration limit must not be negative");
    } = 300;

    /// <summary>The most time for one solve, or null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Checked(value, !(value < TimeSpan.Zero), "The time limit must not be negative");
    }

    /// <summary>The number of threads that one solve may use.</summary>
    public int Threads
    {
        get;
        init => field = Checked(value, value is >= 1 and <= 1024, "The thread count must be from 1 to 1024");
    } = 1;

    /// <summary>The search direction.</summary>
    public SearchDirection Direction
    {
        get;
        init => field = Checked(value, Enum.IsDefined(value), "The direction must be a known one");
    }

    /// <summary>Who does the large dense linear algebra.</summary>
    public Backend Backend
    {
        get;
        init => field = Checked(value, Enum.IsDefined(value), "The back end must be a known one");
    }

    /// <summary>
    /// If positive, the Tsallis weights are built from X with this many Lanczos steps a column, as in the paper. This needs the
    /// Nesterov–Todd direction.
    /// </summary>
    public int KrylovSteps
    {
        get;
        init => field = Checked(value, value >= 0, "The number of Krylov steps must not be negative");
    }

    /// <summary>Whether to time each <see cref="SolvePhase"/>.</summary>
    public bool Profile { get; init; }

    /// <summary>Sees each iteration, on the solving thread.</summary>
    public IIterationObserver? Observer { get; init; }

    private static T Checked<T>(T value, bool valid, string rule) =>
        valid ? value : throw new ArgumentOutOfRangeException(null, FormattableString.Invariant($"{rule}, but it is {value}."));
}
