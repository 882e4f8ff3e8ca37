using FastTsallis.LinearAlgebra;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Counts the iterations of one solve, keeps its best point, tells the observer, and says when it is over.</summary>
internal sealed class Termination(Workspace workspace, StandardForm form, Units units, SolverOptions options, StopSignal stop)
{
    public const double NearOptimalFactor = 1000;

    // However loose the tolerance, a weaker ray would only show that the solution is large.
    private readonly double rayTolerance = Math.Clamp(options.Tolerance / 10, 1e-10, 1e-8);
    private bool hasBest;

    /// <summary>The point with the least error so far, or the one whose ray proves infeasibility.</summary>
    public Point Best { get; } = new(workspace, form);

    public Measures BestMeasures { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>If set, the solve ends where this says, and <see cref="Best"/> is the point there.</summary>
    public IWaypoint? Waypoint { get; set; }

    /// <summary>Whether <see cref="Best"/> answers the problem, or is the best that the limits allow.</summary>
    public bool IsOver => Waypoint is { IsReached: true }
        || (hasBest && (BestMeasures.Worst <= options.Tolerance || Proves(BestMeasures) || IsOutOfBudget));

    /// <summary>Whether no more iterations may be taken.</summary>
    public bool IsOutOfBudget => Iterations >= options.MaxIterations || stop.IsSet;

    /// <summary>How the solve ends if it ends now.</summary>
    public SolveStatus Status =>
        BestMeasures.Worst <= options.Tolerance ? SolveStatus.Optimal
        : BestMeasures.PrimalInfeasibility.Scaled <= rayTolerance ? SolveStatus.PrimalInfeasible
        : BestMeasures.DualInfeasibility.Scaled <= rayTolerance ? SolveStatus.DualInfeasible
        : stop.IsSet ? stop.Status
        : Iterations >= options.MaxIterations ? SolveStatus.IterationLimit
        : BestMeasures.Worst <= NearOptimalFactor * options.Tolerance ? SolveStatus.NearOptimal
        : SolveStatus.Stalled;

    /// <summary>Begins a solve, which has used the given number of iterations already.</summary>
    public void Start(int iterations) => (Iterations, hasBest) = (iterations, false);

    public bool Proves(in Measures measures) =>
        Math.Min(measures.PrimalInfeasibility.Scaled, measures.DualInfeasibility.Scaled) <= rayTolerance;

    /// <summary>
    /// Takes note of a point inside the cones, which is a starting point if <paramref name="steps"/> is null. Returns whether the
    /// iteration should go on.
    /// </summary>
    public bool Record(Point point, in Measures measures, IterationMode mode, Steps? steps)
    {
        Iterations += steps is null ? 0 : 1;
        bool arrived = Waypoint?.Observe(point, measures, steps) == true;
        if (arrived || !hasBest || Proves(measures) || BeatsBest(measures))
        {
            Best.CopyFrom(point);
            (BestMeasures, hasBest) = (measures, true);
        }

        options.Observer?.OnIteration(new IterationInfo
        {
            Iteration = Iterations,
            Mode = mode,
            PrimalObjective = units.CallersObjective(measures.PrimalObjective),
            DualObjective = units.CallersObjective(measures.DualObjective),
            Errors = measures.Errors,
            PrimalStep = steps?.Primal ?? 0,
            DualStep = steps?.Dual ?? 0,
            Elapsed = stop.Elapsed,
        });
        bool answered = measures.Worst <= options.Tolerance
            || IsConvincing(measures.PrimalInfeasibility)
            || IsConvincing(measures.DualInfeasibility);
        return !arrived && !answered && !IsOutOfBudget;
    }

    // Any number beats a NaN, and no number beats a proof.
    private bool BeatsBest(in Measures measures) =>
        !(measures.Worst >= BestMeasures.Worst) && !double.IsNaN(measures.Worst) && !Proves(BestMeasures);

    // A ray that holds on the equilibrated data is a proof; a few more steps usually make it hold in the caller's units too.
    private bool IsConvincing(RayError ray) =>
        ray.Scaled <= rayTolerance && (ray.Callers <= 10 * rayTolerance || ray.Scaled <= 1e-14);
}
