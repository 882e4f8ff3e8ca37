using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;

namespace FastTsallis;

/// <summary>
/// Solves one problem, again and again as its values change. The constructor does the analysis and takes the memory; after that
/// a solve allocates nothing.
/// </summary>
/// <remarks>A solver belongs to one thread at a time. Any number of solvers may run at once.</remarks>
public sealed partial class SdpSolver : IDisposable
{
    private readonly ProblemValues values;
    private readonly WorkerTeam team;
    private readonly StopSignal stop = new();
    private readonly PhaseClock clock;
    private readonly List<string> warnings = new(4);
    private readonly int settingsWarnings;
    private PreparedProblem prepared;
    private SolveStatus lastStatus;
    private bool loaded;
    private bool disposed;
    private int busy;

    /// <summary>Sets a problem up.</summary>
    /// <exception cref="ProblemTooLargeException">The problem does not fit in memory.</exception>
    /// <exception cref="ArgumentException">The options contradict each other.</exception>
    public SdpSolver(SdpProblem problem, SolverOptions? options = null)
        : this(problem, options, CancellationToken.None)
    {
    }

    /// <summary>Sets a problem up, unless that is cancelled. The token has no effect on later solves.</summary>
    /// <exception cref="ProblemTooLargeException">The problem does not fit in memory.</exception>
    /// <exception cref="ArgumentException">The options contradict each other.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SdpSolver(SdpProblem problem, SolverOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Options = Checked(options);
        values = new ProblemValues(problem);
        clock = new PhaseClock(Options.Profile);
        Warnings = warnings.AsReadOnly();
        team = new WorkerTeam(Options.Threads);
        try
        {
            prepared = Prepare(cancellationToken);
        }
        catch
        {
            team.Dispose();
            throw;
        }

        if (!Options.Barrier.IsSelfConcordant)
        {
            Warn("q is above 2, so the barrier is no longer guaranteed to be self-concordant.");
        }

        if (BackendSelector.Warning(Options.Backend) is { } warning)
        {
            Warn(warning);
        }

        settingsWarnings = warnings.Count;
    }

    /// <summary>The problem as it was built. Updates do not change it.</summary>
    public SdpProblem Problem => values.Problem;

    /// <summary>The settings.</summary>
    public SolverOptions Options { get; }

    /// <summary>
    /// What the caller should know about the settings and the data. A solve may add to it, and an update clears what concerned
    /// the old data. The wording may change.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What the last solve simplified.</summary>
    public PresolveReport Presolve => prepared.Report;

    /// <summary>
    /// The bytes that a solver of this problem needs, without taking them. A lower bound if that is too many to analyse it.
    /// </summary>
    public static long EstimateMemory(SdpProblem problem, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options = Checked(options);
        try
        {
            using var team = new WorkerTeam(options.Threads);
            using var sized = new PreparedProblem(
                new ProblemValues(problem), options, team, new StopSignal(), new PhaseClock(false), default);
            return sized.WorkspaceBytes + (long)SizeLimits.TableBytes(problem);
        }
        catch (ProblemTooLargeException refusal)
        {
            return refusal.RequiredBytes;
        }
    }

    /// <summary>Solves from a cold start. The result does not depend on earlier solves.</summary>
    /// <param name="cancellationToken">Ends the solve with <see cref="SolveStatus.Cancelled"/> and the best iterate.</param>
    public SolveResult Solve(CancellationToken cancellationToken = default) => Run(warm: false, start: null, cancellationToken);

    /// <summary>Solves starting near the last answer, or from a cold start if there is none or it does not help.</summary>
    /// <inheritdoc cref="Solve"/>
    public SolveResult SolveWarm(CancellationToken cancellationToken = default) =>
        Run(warm: true, start: null, cancellationToken);

    /// <summary>Solves starting near a given point, or from a cold start if that does not help.</summary>
    /// <param name="start">A point with the problem's shape. It need not be feasible, or inside the cones.</param>
    /// <param name="cancellationToken">Ends the solve with <see cref="SolveStatus.Cancelled"/> and the best iterate.</param>
    public SolveResult SolveFrom(Solution start, CancellationToken cancellationToken = default)
    {
        RequireFinitePoint(start);
        return Run(warm: true, start, cancellationToken);
    }

    /// <summary>Takes now the memory that the first use of the careful mode, centres or derivatives would allocate.</summary>
    /// <exception cref="ProblemTooLargeException">That memory is not available.</exception>
    public void Reserve()
    {
        using var use = Enter();
        Load();
        prepared.Reserve();
        sensitivities ??= new Centering.Sensitivities(LoadFinder().Space);
    }

    /// <summary>The time that the last solve spent in a phase; zero unless <see cref="SolverOptions.Profile"/> is set.</summary>
    public TimeSpan GetPhaseTime(SolvePhase phase)
    {
        Require.Index((int)phase, (int)SolvePhase.Centering + 1, "phase", nameof(phase));
        return clock[phase];
    }

    /// <summary>Frees the solver's memory and threads. Any later use throws.</summary>
    /// <exception cref="InvalidOperationException">A solve is running.</exception>
    public void Dispose()
    {
        if (!disposed)
        {
            using var use = Enter();
            disposed = true;
            sensitivities?.Dispose();
            finder?.Dispose();
            prepared.Dispose();
            team.Dispose();
        }
    }

    /// <summary>Whether a new solver would make the same reductions of the current values, and so give the same bits.</summary>
    internal bool HasFreshSetUp() => prepared.Reduction.IsFresh();

    private static SolverOptions Checked(SolverOptions? options) =>
        options is { KrylovSteps: > 0, Direction: SearchDirection.Hkm }
            ? throw new ArgumentException("Krylov weights need the Nesterov–Todd direction, not HKM.", nameof(options))
            : options ?? new SolverOptions();

    private SolveResult Run(bool warm, Solution? start, CancellationToken cancellationToken)
    {
        using var use = Enter();
        stop.Start(Options.TimeLimit, cancellationToken);
        clock.Start();
        Load();
        bool hasPoint = lastStatus is not (SolveStatus.Unsolved or SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible);
        warm &= start is not null || hasPoint;
        lastStatus = SolveStatus.Unsolved;
        finder?.Release();
        if (start is not null)
        {
            prepared.Map.Read(start, prepared.Answer);
        }

        var result = prepared.Solve(warm);
        lastStatus = result.Status;
        if (result.Message == Shortfall.Units)
        {
            Warn("The data is badly scaled, which cost accuracy.");
        }

        if (prepared.HasNearlyDependentRows)
        {
            Warn("Some constraints are nearly combinations of others, and were kept. If they are meant to be exact combinations, "
                + "their rounding errors act as extra constraints: drop them, or give the data in full precision.");
        }

        return result;
    }

    private void Load()
    {
        if (!loaded && !prepared.TryLoad())
        {
            var replacement = Prepare(CancellationToken.None);
            prepared.Dispose();
            prepared = replacement;
            lastStatus = SolveStatus.Unsolved;
            prepared.TryLoad();
        }

        // A stop may have cut the equilibration short, and the next solve must not depend on that.
        loaded |= !stop.IsSet;
    }

    private PreparedProblem Prepare(CancellationToken cancellationToken)
    {
        var fresh = new PreparedProblem(values, Options, team, stop, clock, cancellationToken);
        fresh.Commit();
        return fresh;
    }

    private void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    /// <summary>
    /// Claims the solver, so that a second thread or an observer gets an exception and cannot corrupt its memory.
    /// </summary>
    private Use Enter()
    {
        if (Interlocked.Exchange(ref busy, 1) != 0)
        {
            throw new InvalidOperationException(
                "The solver is in use. It serves one thread at a time, and an observer must not call it.");
        }

        busy = disposed ? 0 : 1;
        ObjectDisposedException.ThrowIf(disposed, this);
        return new Use(this);
    }

    private readonly ref struct Use(SdpSolver solver)
    {
        public void Dispose() => Volatile.Write(ref solver.busy, 0);
    }
}
