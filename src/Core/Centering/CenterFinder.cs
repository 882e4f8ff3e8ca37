using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;

namespace FastTsallis.Centering;

/// <summary>Where a call starts from.</summary>
internal enum CenterStart
{
    Cold,
    LastSolve,
    LastCenter,

    /// <summary>A point that was put in the iterate.</summary>
    Given,
}

/// <summary>Finds a centre: from a warm start, else from near the ordinary path, else warily from far inside the cones.</summary>
internal sealed class CenterFinder : IDisposable
{
    // An interior so thin that the other side must grow this much may be only rounding. It counts if the centre is then found.
    private const double RoundingGrowth = 1e9;

    private readonly Workspace workspace = new();
    private readonly SolveContext solve;
    private readonly TargetSearch search;
    private PreparedProblem prepared;
    private Approach approach;

    // The last result of the ordinary iteration, and whether the prepared problem's answer can start a solve.
    private SolveResult plain;
    private bool hasPlainAnswer;
    private bool knowsOptimum;

    public CenterFinder(ProblemValues values, PreparedProblem prepared)
    {
        (this.prepared, solve) = (prepared, prepared.Context);
        Space = new CenterSpace(workspace, values, solve);
        Iteration = new CenterIteration(Space, solve);
        search = new TargetSearch(workspace, Space, Iteration, ConvergeCold);
        approach = new Approach(prepared.Reduction, Space.Barriers);
        workspace.Commit();
    }

    public CenterSpace Space { get; }

    public CenterIteration Iteration { get; }

    /// <summary>Whether the last call's answer is the iterate, and not the prepared problem's.</summary>
    public bool HoldsAnswer { get; private set; }

    /// <summary>Whether the iterate is a centre, though perhaps not the one asked for.</summary>
    public bool IsAtCenter { get; private set; }

    public bool UseOpenBlas => solve.UseOpenBlas;

    private double Gap => Space.Residuals.Measures.Gap;

    /// <summary>Takes the caller's current values, and the set-up that goes with them.</summary>
    public void Load(PreparedProblem current)
    {
        if (current != prepared)
        {
            (prepared, approach, hasPlainAnswer) = (current, new Approach(current.Reduction, Space.Barriers), false);
        }

        Space.Load();
        (knowsOptimum, IsAtCenter) = (false, false);
    }

    /// <summary>Takes note that a plain solve has replaced the answer.</summary>
    public void Release() => (HoldsAnswer, IsAtCenter, hasPlainAnswer) = (false, false, false);

    /// <summary>Finds the centre with the barriers that are in the space.</summary>
    public SolveResult Find(CenterTarget target, CenterStart start, Func<double>? lossObjective)
    {
        (Iteration.Iterations, IsAtCenter, HoldsAnswer, Space.Barriers.Logarithmic) = (0, false, true, false);
        hasPlainAnswer = start == CenterStart.LastSolve || (hasPlainAnswer && start != CenterStart.Cold);
        if (prepared.Report.FreePairs > 0)
        {
            return WithoutCenter(SolveStatus.NoCenter, CenterNotes.SplitPairs);
        }

        if (target.Quantity == CenterQuantity.ObjectiveLoss && !FindOptimum(start, lossObjective))
        {
            return plain.Status == SolveStatus.Stalled ? Plain() with { Message = CenterNotes.NoOptimum } : Plain();
        }

        var outcome = start == CenterStart.Cold ? CenterOutcome.Failed : GoOn(target, start);
        bool helped = outcome == CenterOutcome.OutOfBudget || (outcome == CenterOutcome.Reached && Iteration.IsFeasible);
        return helped ? Finish(target, outcome) : StartCold(target);
    }

    public void Dispose() => workspace.Dispose();

    private static bool IsFinal(SolveStatus status) => status is SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible
        or SolveStatus.IterationLimit or SolveStatus.TimeLimit or SolveStatus.Cancelled;

    private CenterOutcome GoOn(CenterTarget target, CenterStart start)
    {
        if (start == CenterStart.LastSolve)
        {
            TakePlainAnswer();
        }

        if (start != CenterStart.LastCenter)
        {
            Space.Schur.Exclude(prepared.DependentRows);
            return EnterCones(target) ? Search(target, Pace.Bold) : CenterOutcome.Failed;
        }

        Iteration.Restart();

        // With another barrier, the same gap is a better guess than the same μ.
        bool byGap = target.Quantity == CenterQuantity.Gap;
        double fitted = Iteration.MuForGap(byGap ? target.Value : Gap);
        return search.Run(target, !byGap && fitted / Iteration.Mu is > 0.8 and < 1.25 ? Iteration.Mu : fitted, Pace.Warm);
    }

    private CenterOutcome ConvergeCold(double mu)
    {
        if (!(mu > 0 && double.IsFinite(mu)))
        {
            return CenterOutcome.Failed;
        }

        ApproachCold(CenterTarget.Mu(mu));
        return Iteration.IsOutOfBudget ? CenterOutcome.OutOfBudget
            : EnterCones(CenterTarget.Mu(mu)) ? Iteration.Converge(mu, Pace.Bold)
            : CenterOutcome.Failed;
    }

    private void ApproachCold(CenterTarget? target)
    {
        approach.Start(target);
        RunPlain(warm: false, approach);
        TakePlainAnswer();
    }

    private SolveResult StartCold(CenterTarget target)
    {
        ApproachCold(target);
        if (IsFinal(plain.Status))
        {
            return Plain();
        }

        Space.Schur.Exclude(prepared.DependentRows);

        // Should this fail, a search still finds the nearest centre from one of moderate accuracy.
        double firstGap = Math.Max(plain.Gap, 1e-2 * (1 + Math.Abs(plain.PrimalObjective)));
        var outcome = EnterCones(target) ? Search(target, Pace.Bold) : CenterOutcome.Failed;
        return outcome is CenterOutcome.Failed or CenterOutcome.Diverged
            ? StartWarily(target, firstGap)
            : Finish(target, outcome);
    }

    /// <summary>Whether a centre exists depends on neither μ nor η, so the easiest one is tried first.</summary>
    private SolveResult StartWarily(CenterTarget target, double firstGap)
    {
        ApproachCold(null);
        Space.Barriers.Logarithmic = true;
        EnterCones(null);
        var outcome = Iteration.Converge(Iteration.MuForGap(Gap), Pace.Wary, roughly: true);
        Space.Barriers.Logarithmic = false;
        bool slackGrew = Iteration.Growth.Slack > Iteration.Growth.Primal;
        if (outcome == CenterOutcome.Reached)
        {
            bool doubtful = Iteration.Growth.Most > RoundingGrowth;
            outcome = FollowPath(target, firstGap);
            if (!doubtful || outcome is CenterOutcome.Reached or CenterOutcome.OutOfBudget)
            {
                return Finish(target, outcome);
            }

            outcome = CenterOutcome.Diverged;
        }

        return outcome switch
        {
            CenterOutcome.OutOfBudget => Finish(target, outcome),
            CenterOutcome.Failed => WithoutCenter(SolveStatus.Stalled, CenterNotes.Rounding),
            _ => WithoutCenter(SolveStatus.NoCenter, slackGrew ? CenterNotes.NoPrimalInterior : CenterNotes.NoDualInterior),
        };
    }

    /// <summary>Goes down the central path in short stages, to the target's μ or to a gap from which to search for it.</summary>
    private CenterOutcome FollowPath(CenterTarget target, double firstGap)
    {
        Iteration.Restart();
        search.Forget();
        double mu = Iteration.MuForGap(Gap);
        for (; target.Quantity != CenterQuantity.Mu && Gap > firstGap; mu = Iteration.Mu)
        {
            if (Iteration.Converge(mu / Pace.Wary.Ratio, Pace.Wary, roughly: true) is not CenterOutcome.Reached and var failure)
            {
                return failure;
            }
        }

        return search.Run(target, mu, Pace.Wary);
    }

    private CenterOutcome Search(CenterTarget target, Pace pace)
    {
        search.Forget();
        return search.Run(target, Iteration.MuForGap(Space.Barriers.EstimateGap(target, Space.Means)), pace);
    }

    /// <summary>
    /// Newton's method crawls along the boundary, so a point much nearer to it than the centre is first moved away.
    /// </summary>
    private bool EnterCones(CenterTarget? target)
    {
        const double tooNear = 1e-3;
        Space.Measure();
        double goal = target is { } wanted ? Space.Barriers.EstimateGap(wanted, Space.Means) : Gap;
        bool inside = Gap >= tooNear * goal && Space.Cones.IsInterior();
        double product = (goal > 0 ? goal : 1) / Math.Max(1, Space.Form.Layout.Degree);
        for (int attempt = 0; !inside && attempt < 8; attempt++, product *= 100)
        {
            Space.MoveInward(product);
            inside = Space.Cones.IsInterior();
        }

        Iteration.Restart();
        return inside;
    }

    private void TakePlainAnswer()
    {
        approach.Transfer(prepared.Answer, Space.Reduction, Space.Iterate);
        Space.ReviveIdleVariables();
    }

    private bool FindOptimum(CenterStart start, Func<double>? lossObjective)
    {
        if (!knowsOptimum || start == CenterStart.Cold)
        {
            RunPlain(warm: hasPlainAnswer, waypoint: null);
            knowsOptimum = plain.Status is SolveStatus.Optimal or SolveStatus.NearOptimal;
            search.Optimum = (plain.PrimalObjective + plain.DualObjective) / 2;
        }

        search.LossObjective = lossObjective;
        return knowsOptimum;
    }

    private void RunPlain(bool warm, Approach? waypoint)
    {
        solve.Clock.Charge(SolvePhase.Centering);
        plain = prepared.Solve(warm, Iteration.Iterations, waypoint);
        Iteration.Iterations = plain.Iterations;
        hasPlainAnswer = plain.Status is not (SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible);
    }

    /// <summary>A plain solve tells an infeasible problem from one with no interior, and gives a point worth having.</summary>
    private SolveResult WithoutCenter(SolveStatus status, string message)
    {
        RunPlain(warm: false, waypoint: null);
        return IsFinal(plain.Status) && (plain.Status != SolveStatus.IterationLimit || status != SolveStatus.NoCenter)
            ? Plain()
            : Plain() with { Status = status, Message = message };
    }

    private SolveResult Plain()
    {
        HoldsAnswer = false;
        return plain;
    }

    private SolveResult Finish(CenterTarget target, CenterOutcome outcome)
    {
        IsAtCenter = outcome == CenterOutcome.Reached;
        var (measures, units) = (Space.Residuals.Measures, Space.Reduction.Units);
        bool surpassed = target.IsDemand ? search.Miss > 0 : search.Miss < 0;
        var status = outcome == CenterOutcome.OutOfBudget ? (solve.Stop.IsSet ? solve.Stop.Status : SolveStatus.IterationLimit)
            : !IsAtCenter || !(search.IsMet || surpassed) ? SolveStatus.Stalled
            : Iteration.IsFeasible ? SolveStatus.Centered
            : SolveStatus.NearOptimal;
        solve.Clock.Charge(SolvePhase.Centering);
        return new SolveResult
        {
            Status = status,
            PrimalObjective = units.CallersObjective(measures.PrimalObjective),
            DualObjective = units.CallersObjective(measures.DualObjective),
            Errors = measures.Errors,
            Gap = measures.Gap,
            Mu = IsAtCenter ? Iteration.Mu : double.NaN,
            CertificateError = double.NaN,
            Iterations = Iteration.Iterations,
            Elapsed = solve.Stop.Elapsed,
            Backend = solve.UseOpenBlas ? Backend.OpenBlas : Backend.Managed,
            Message = outcome == CenterOutcome.OutOfBudget ? CenterNotes.Stopped(status)
                : !IsAtCenter ? CenterNotes.Rounding
                : status == SolveStatus.NearOptimal ? CenterNotes.TooLarge
                : search.IsMet ? null
                : surpassed ? CenterNotes.Surpassed : CenterNotes.OutOfReach,
        };
    }
}
