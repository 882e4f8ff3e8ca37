using FastTsallis.Careful;
using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Presolve;
using FastTsallis.Standard;

namespace FastTsallis;

/// <summary>One set-up of a problem: its reduction, its workspace and the iteration on them.</summary>
internal sealed class PreparedProblem : IDisposable
{
    private const double DoubtfulRay = 1e-7;

    private readonly Workspace workspace = new();
    private readonly SolveContext context;
    private readonly Reduction reduction;
    private readonly Equilibration equilibration;
    private readonly Termination termination;
    private readonly PredictorCorrector iteration;
    private readonly CarefulMode careful;
    private bool discountsHugeBounds;

    /// <summary>Analyses the problem and sizes the workspace. Nothing can be solved before <see cref="Commit"/>.</summary>
    public PreparedProblem(
        ProblemValues values,
        SolverOptions options,
        WorkerTeam team,
        StopSignal stop,
        PhaseClock clock,
        CancellationToken cancellationToken)
    {
        SizeLimits.Check(values.Problem);
        reduction = new Reduction(values, reduce: true);
        cancellationToken.ThrowIfCancellationRequested();
        var form = reduction.Form;
        form.A.Shared = SharedProducts.Create(form.A, form.Layout.SlotCount, team);
        bool useOpenBlas = BackendSelector.UseOpenBlas(options.Backend, form.Layout.LargestMatrix, form.RowCount);
        context = new SolveContext(workspace, form, reduction.Units, options, useOpenBlas, team, stop, clock);
        equilibration = new Equilibration(form, reduction.Units);
        termination = new Termination(workspace, form, reduction.Units, options, stop);
        iteration = new PredictorCorrector(context, termination, cancellationToken);
        careful = new CarefulMode(context, iteration, termination);
        Map = new SolutionMap(reduction);
    }

    public long WorkspaceBytes => workspace.Bytes;

    public SolutionMap Map { get; }

    public Reduction Reduction => reduction;

    public SolveContext Context => context;

    public ReadOnlySpan<bool> DependentRows => iteration.DependentRows;

    /// <summary>After a solve, its answer in the units of the caller.</summary>
    public Point Answer => termination.Best;

    public PresolveReport Report => new()
    {
        DependentConstraints = iteration.DependentRows.Count(true),
        SplitBlocks = reduction.Placement.SplitBlocks,
        ScalarsExtracted = reduction.Placement.ScalarsExtracted,
        RemovedVariables = reduction.Placement.RemovedVariables,
        FreePairs = reduction.Placement.Pairs.Count,
        InactiveBounds = equilibration.InactiveBounds,
    };

    /// <summary>Whether the iteration stalled, or found a ray that holds only in the equilibrated units.</summary>
    private bool IsInDoubt => termination.Status switch
    {
        SolveStatus.PrimalInfeasible => termination.BestMeasures.PrimalInfeasibility.Callers > DoubtfulRay,
        SolveStatus.DualInfeasible => termination.BestMeasures.DualInfeasibility.Callers > DoubtfulRay,
        var status => status == SolveStatus.Stalled,
    };

    public void Commit() => workspace.Commit();

    /// <summary>Takes the memory that would otherwise be taken on first use.</summary>
    public void Reserve() => careful.Reserve();

    /// <summary>Takes the caller's current values. False if they need a new set-up.</summary>
    public bool TryLoad(bool discountHugeBounds = true)
    {
        if (!reduction.TryLoad())
        {
            return false;
        }

        discountsHugeBounds = discountHugeBounds;
        equilibration.Apply(discountHugeBounds, context.Stop);
        iteration.Load();
        return true;
    }

    /// <summary>Solves the loaded problem; from <see cref="Answer"/> if <paramref name="warm"/> is set and that helps.</summary>
    public SolveResult Solve(bool warm, int iterationsSoFar = 0, IWaypoint? waypoint = null)
    {
        termination.Waypoint = waypoint;
        using var lease = BackendSelector.Enter(context.UseOpenBlas);
        if (!discountsHugeBounds)
        {
            TryLoad();
        }

        context.Clock.Charge(SolvePhase.Presolve);
        termination.Start(iterationsSoFar);
        if (warm)
        {
            iteration.Iterate.CopyFrom(Answer);
            equilibration.Scale(iteration.Iterate);
            iteration.RunWarm();
        }

        if (!warm || !termination.IsOver)
        {
            RunCold();
        }

        if (equilibration.InactiveBounds > 0 && IsInDoubt && !termination.IsOutOfBudget && waypoint is not { IsReached: true })
        {
            // A huge bound may be active after all, and then the problem merely looks infeasible at this scale.
            TryLoad(discountHugeBounds: false);
            termination.Start(termination.Iterations);
            RunCold();
        }

        return Finish();
    }

    public void Dispose()
    {
        careful.Dispose();
        workspace.Dispose();
    }

    private void RunCold()
    {
        iteration.RunCold();
        if (!termination.IsOver)
        {
            careful.Run();
        }
    }

    private SolveResult Finish()
    {
        var (status, best, units) = (termination.Status, termination.BestMeasures, context.Units);
        bool primalRay = status == SolveStatus.PrimalInfeasible, dualRay = status == SolveStatus.DualInfeasible;
        bool ray = primalRay || dualRay;
        string? message = Shortfall.Explain(status, termination, context, careful.BestRounding);
        equilibration.Unscale(
            Answer,
            primalFactor: !ray ? 1 : dualRay ? -1 / (units.Objective * best.PrimalObjective) : 0,
            dualFactor: !ray ? 1 : primalRay ? 1 / (units.Objective * best.DualObjective) : 0);
        reduction.Placement.Idle.Settle(ray);
        return new SolveResult
        {
            Status = status,
            PrimalObjective = ray ? double.NaN : units.CallersObjective(best.PrimalObjective),
            DualObjective = ray ? double.NaN : units.CallersObjective(best.DualObjective),
            Errors = ray ? DimacsErrors.Undefined : best.Errors,
            Gap = ray ? double.NaN : units.Objective * best.Gap,
            Mu = double.NaN,
            CertificateError = primalRay ? best.PrimalInfeasibility.Callers
                : dualRay ? best.DualInfeasibility.Callers
                : double.NaN,
            Iterations = termination.Iterations,
            Elapsed = context.Stop.Elapsed,
            Backend = context.UseOpenBlas ? Backend.OpenBlas : Backend.Managed,
            Message = message,
        };
    }
}
