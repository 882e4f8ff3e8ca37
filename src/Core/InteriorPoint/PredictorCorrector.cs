using FastTsallis.Cones;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Mehrotra's infeasible predictor–corrector iteration, aimed at the Tsallis central path XS = μT.</summary>
internal sealed class PredictorCorrector
{
    private const int Retreats = 8;
    private const int AligningSteps = 2;

    // Steps shorter than this on both sides get nowhere.
    private const double UselessStep = 0.1;

    private readonly StandardForm form;
    private readonly Point direction;
    private readonly ConeSet cones;
    private readonly SchurSystem schur;
    private readonly Mehrotra mehrotra;
    private readonly DependentRows dependentRows;
    private readonly Termination termination;
    private readonly PhaseClock clock;
    private readonly double tolerance;
    private readonly double weightsUntil;
    private readonly bool hasSecondOrderCone;

    // From the last iteration: its steps, and tr T.
    private Steps steps;
    private double weightSum;

    // The error that the rows left out keep, however well the others are met.
    private double mismatch;

    public PredictorCorrector(SolveContext context, Termination termination, CancellationToken cancellationToken = default)
    {
        var (workspace, options) = (context.Workspace, context.Options);
        this.termination = termination;
        form = context.Form;
        clock = context.Clock;
        tolerance = options.Tolerance;
        Iterate = new Point(workspace, form);
        direction = new Point(workspace, form);
        Residuals = new Residuals(workspace, form, context.Units);
        var shared = new ConeContext(workspace, form, new Cliques(), new WeightRule(options), Iterate, direction)
        {
            SetUpCancellation = cancellationToken,
        };

        // Weights make the last digits harder to get, and no longer change the answer. Only the paper's exact path keeps them.
        weightsUntil = shared.Weights.Method == WeightMethod.None || form.Layout.Degree == 0 ? double.PositiveInfinity
            : double.IsPositiveInfinity(options.StiffeningLimit) ? 0
            : Math.Min(1e-3, Math.Max(1e-6, 1e4 * tolerance));
        hasSecondOrderCone = Array.Exists(
            form.Layout.Parts, part => part.Kind is BlockKind.SecondOrder or BlockKind.RotatedSecondOrder);
        cones = new ConeSet(shared, options, context.UseOpenBlas, context.Team, context.Stop);
        schur = new SchurSystem(workspace, form, cones, clock, context.Stop) { IsEquilibrated = true };
        cancellationToken.ThrowIfCancellationRequested();
        var exact = new SchurOperator(workspace, form, cones);
        mehrotra = new Mehrotra(context, shared, cones, schur, exact, Residuals);
        dependentRows = new DependentRows(workspace, form, schur, exact);
    }

    public Point Iterate { get; }

    public Residuals Residuals { get; }

    /// <summary>A rough count of the cycles in one iteration.</summary>
    public double IterationCost => schur.Cost + 2 * cones.Cost;

    /// <summary>How much the last cold start had to be enlarged.</summary>
    public double Enlargement { get; private set; } = 1;

    /// <summary>The rows that the last cold start found the others to imply.</summary>
    public ReadOnlySpan<bool> DependentRows => schur.Dependent;

    public bool HasNearlyDependentRows => dependentRows.KeptNearMisses;

    /// <summary>Whether the best point is about as good as the disagreement between dependent rows allows.</summary>
    public bool IsHeldByMismatch => mismatch > tolerance && termination.BestMeasures.Worst < 3 * mismatch;

    /// <summary>Takes new values of the standard form.</summary>
    public void Load()
    {
        cones.Load();
        schur.Load();
        Residuals.Load();
    }

    /// <summary>Iterates from the cold starting point until the solve is over or stalls.</summary>
    public void RunCold()
    {
        // Tiny steps far from feasibility mean that the solution is much larger than the starting point.
        const double growth = 1e4, largest = 1e8;
        for (Enlargement = 1; ; Enlargement *= growth)
        {
            StartingPoint.Cold(form, Iterate, Enlargement);
            dependentRows.Reset();
            mismatch = 0;
            Begin();
            bool cramped = Run(findDependentRows: true, int.MaxValue, leaveIfCramped: Enlargement < largest);
            if (!cramped)
            {
                return;
            }
        }
    }

    /// <summary>Iterates from near the point in <see cref="Iterate"/>, giving up early if that goes badly.</summary>
    public void RunWarm()
    {
        const int patience = 25;
        bool inside = Begin();
        var errors = Residuals.Measures.ScaledErrors;
        if (!inside || !(Residuals.Measures.Worst <= tolerance))
        {
            // A point on the boundary allows only tiny steps. It needs room in proportion to how far it must go.
            double room = Math.Max(Math.Max(errors.PrimalResidual, errors.DualResidual), Math.Abs(errors.ObjectiveGap));
            inside = false;
            for (room = Math.Max(2 * room, tolerance); !inside && room < 10; room *= 10)
            {
                StartingPoint.MoveInward(form, Iterate, Residuals.X, room);
                inside = Begin();
            }
        }

        if (inside)
        {
            steps = new(1, 1);
            Run(findDependentRows: false, patience, leaveIfCramped: true);
        }
    }

    /// <summary>One Newton step from <see cref="Iterate"/> towards the central point with the given gap.</summary>
    public bool Recenter(double gap) => Linearize() && Advance(mehrotra.FindCenteringDirection(gap, weightSum));

    private bool Begin()
    {
        steps = default;
        weightSum = Math.Max(1, form.Layout.Degree);
        schur.ClearShift();
        Residuals.Update(Iterate);
        return cones.Factor();
    }

    /// <summary>Returns whether it left because its steps were cramped.</summary>
    private bool Run(bool findDependentRows, int patience, bool leaveIfCramped)
    {
        var progress = new ProgressWatch();
        bool going = termination.Record(Iterate, Residuals.Measures, IterationMode.Fast, steps: null);
        bool stepped = going, cramped = false;
        for (int iteration = 0; going && !cramped && iteration < patience; iteration++)
        {
            clock.Charge(SolvePhase.Residuals);
            going = TakeStep(iteration, findDependentRows && iteration == 0)
                && termination.Record(Iterate, Residuals.Measures, IterationMode.Fast, steps);
            progress.Observe(Residuals.Measures);
            progress.Observe(steps);
            going &= !progress.IsStalled && !HasRunOutOfDigits(progress);
            cramped = leaveIfCramped && progress.IsCramped;
        }

        if (hasSecondOrderCone && termination.Waypoint is null && stepped && Residuals.Measures.Worst <= tolerance)
        {
            Align();
        }

        clock.Charge(SolvePhase.Residuals);
        return cramped && !termination.IsOver;
    }

    /// <summary>
    /// Off the path, x and s can slide along a curved boundary by the square root of the gap at no cost in any error measure.
    /// Steps towards the path remove most of that. They halve the gap, so that each point also counts as the best.
    /// </summary>
    private void Align()
    {
        for (int step = 0; step < AligningSteps && !termination.IsOutOfBudget && Recenter(Residuals.Measures.Gap / 2); step++)
        {
            termination.Record(Iterate, Residuals.Measures, IterationMode.Fast, steps);
        }
    }

    /// <summary>One iteration. False if it breaks down, or proves the constraints inconsistent.</summary>
    private bool TakeStep(int iteration, bool findDependentRows)
    {
        if (!Linearize() || (findDependentRows && !ExcludeDependentRows()))
        {
            return false;
        }

        var lengths = mehrotra.FindDirection(iteration, steps, weightSum, leastGap: termination.Waypoint?.Gap ?? 0);
        return Advance(lengths);
    }

    // The sign of that is a direction that is both wrong and useless.
    private bool HasRunOutOfDigits(in ProgressWatch progress) =>
        mehrotra.IsInaccurate && Math.Max(steps.Primal, steps.Dual) < UselessStep && progress.IdleIterations > 0;

    /// <summary>Scales the cones at the iterate, weighs them, and factors the Schur matrix.</summary>
    private bool Linearize()
    {
        if (!cones.Scale())
        {
            return false;
        }

        clock.Charge(SolvePhase.Scaling);
        var measures = Residuals.Measures;
        weightSum = measures.Worst > weightsUntil ? cones.Weigh(measures.Gap, weightSum) : Math.Max(1, form.Layout.Degree);
        clock.Charge(SolvePhase.Weights);
        return schur.Factor();
    }

    /// <summary>Takes the step. The factors that the next iteration needs confirm it; if they fail, it is shortened.</summary>
    private bool Advance(Steps lengths)
    {
        steps = lengths;
        Iterate.Advance(direction, steps);
        clock.Charge(SolvePhase.StepLength);
        for (int retreat = 0; !cones.Factor(); retreat++)
        {
            if (retreat == Retreats || termination.IsOutOfBudget)
            {
                return false;
            }

            Iterate.Advance(direction, -0.3 * steps);
            steps = 0.7 * steps;
        }

        clock.Charge(SolvePhase.Scaling);
        Residuals.Update(Iterate);
        return double.IsFinite(Residuals.Measures.Worst);
    }

    /// <summary>False if the iteration cannot go on, which includes having proved the constraints inconsistent.</summary>
    private bool ExcludeDependentRows()
    {
        if (!schur.LooksSingular)
        {
            return true;
        }

        bool going = dependentRows.Exclude();
        mismatch = going && schur.DependentCount > 0 ? Residuals.PrimalHarm(dependentRows.Contradiction(), Iterate.Y) : 0;
        if (mismatch > tolerance && dependentRows.RayExceedsRounding)
        {
            direction.Clear();
            dependentRows.Ray.CopyTo(direction.Y);
            Residuals.Update(direction);
            if (termination.Proves(Residuals.Measures))
            {
                termination.Record(direction, Residuals.Measures, IterationMode.Fast, new Steps(0, 1));
                going = false;
            }

            Residuals.Update(Iterate);
        }

        clock.Charge(SolvePhase.Presolve);
        return going;
    }
}
