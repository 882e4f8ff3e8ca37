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
    private readonly Point doubted;
    private Reading loadedReading;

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
        doubted = new Point(workspace, form);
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

    /// <summary>Whether some constraints were kept although they are dependent to within a few digits.</summary>
    public bool HasNearlyDependentRows => iteration.HasNearlyDependentRows;

    public void Commit() => workspace.Commit();

    /// <summary>Takes the memory that would otherwise be taken on first use.</summary>
    public void Reserve() => careful.Reserve();

    /// <summary>Takes the caller's current values. False if they need a new set-up.</summary>
    public bool TryLoad(Reading reading = Reading.Likely)
    {
        if (!reduction.TryLoad())
        {
            return false;
        }

        loadedReading = reading;
        equilibration.Apply(reading, context.Stop);
        iteration.Load();
        return true;
    }

    /// <summary>Solves the loaded problem; from <see cref="Answer"/> if <paramref name="warm"/> is set and that helps.</summary>
    public SolveResult Solve(bool warm, int iterationsSoFar = 0, IWaypoint? waypoint = null)
    {
        termination.Waypoint = waypoint;
        using var lease = BackendSelector.Enter(context.UseOpenBlas);
        if (loadedReading != Reading.Likely)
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

        var result = Finish();
        bool hugeBounds = equilibration.InactiveBounds > 0, residue = equilibration.SuspectsResidue;
        if (waypoint is not { IsReached: true })
        {
            // Misread extremes can make a sound problem look infeasible, or stall it.
            result = hugeBounds || residue ? Reconsider(result, Reading.Literal) : result;
            result = residue ? Reconsider(result, Reading.RowsOnly) : result;
        }

        return result;
    }

    public void Dispose()
    {
        careful.Dispose();
        workspace.Dispose();
    }

    /// <summary>Whether a solve stalled, or found a ray that holds only in the equilibrated units.</summary>
    private static bool IsInDoubt(in SolveResult result) =>
        result.Status == SolveStatus.Stalled || result.CertificateError > DoubtfulRay;

    /// <summary>Solves a doubtful problem again with another equilibration, and takes that answer if it is sound.</summary>
    private SolveResult Reconsider(in SolveResult first, Reading reading)
    {
        if (!IsInDoubt(first) || termination.IsOutOfBudget)
        {
            return first;
        }

        doubted.CopyFrom(Answer);
        TryLoad(reading);
        termination.Start(termination.Iterations);
        RunCold();
        var second = Finish();
        if (second.Status is SolveStatus.Optimal or SolveStatus.NearOptimal || second.CertificateError <= DoubtfulRay)
        {
            return second;
        }

        Answer.CopyFrom(doubted);
        reduction.Placement.Idle.Settle(isRay: first.Status != SolveStatus.Stalled);
        return first with { Iterations = second.Iterations, Elapsed = second.Elapsed };
    }

    private void RunCold()
    {
        iteration.RunCold();
        if (!termination.IsOver && !iteration.IsHeldByMismatch)
        {
            careful.Run();
        }
    }

    private SolveResult Finish()
    {
        var (status, best, units) = (termination.Status, termination.BestMeasures, context.Units);
        bool primalRay = status == SolveStatus.PrimalInfeasible, dualRay = status == SolveStatus.DualInfeasible;
        bool ray = primalRay || dualRay;
        string? message = status is SolveStatus.NearOptimal or SolveStatus.Stalled && iteration.IsHeldByMismatch
            ? Shortfall.Mismatch
            : Shortfall.Explain(status, termination, context, careful.BestRounding);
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
