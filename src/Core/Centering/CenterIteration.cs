using FastTsallis.InteriorPoint;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>How a run of Newton steps ended.</summary>
internal enum CenterOutcome
{
    Reached,

    /// <summary>X or S grew without bound, as they do when the other side has no interior.</summary>
    Diverged,
    Failed,
    OutOfBudget,
}

/// <summary>How boldly μ moves to its goal.</summary>
/// <param name="Ratio">The most that one stage changes μ by.</param>
/// <param name="Closeness">The deviation below which a stage is over.</param>
/// <param name="Precision">The largest relative error in a Newton direction.</param>
/// <param name="IsWarm">Whether it starts at another centre, and may give up in favour of a cold start.</param>
internal readonly record struct Pace(double Ratio, double Closeness, double Precision, bool IsWarm = false)
{
    public static Pace Bold => new(10, double.PositiveInfinity, 0.03);

    public static Pace Warm => Bold with { IsWarm = true };

    public static Pace Wary => new(4, 0.5, 1e-6);

    /// <summary>Whether one long step is enough to end a stage.</summary>
    public bool IsHasty => double.IsInfinity(Closeness);
}

/// <summary>Newton's method for the centre at one μ, from any point inside the cones.</summary>
internal sealed class CenterIteration(CenterSpace space, SolveContext solve)
{
    // Rounding limits the deviation to about ε ‖X‖ ‖S‖/μ. One that has stopped falling is accepted up to these sizes.
    private const double LargestLocalDeviation = 1e-3;
    private const double LargestEquationError = 5e-6;

    // Below this deviation K hardly changes any more.
    private const double Settled = 0.01;

    // Growth that ends a stage, and growth that explains a failed one.
    private const double Unbounded = 1e11;
    private const double Suspicious = 1e4;

    private const int StepsPerStage = 50;
    private const int MostIdleSteps = 4;

    // A warm stage backs away from the boundary after this many short steps, and gives up after twice as many.
    private const int MostShortSteps = 2;
    private const double ShortStep = 0.2;

    // Up to this order a step costs so little that the centre is polished further than the tolerance asks.
    private const int LargestPolished = 256;

    private readonly CenterCones cones = space.Cones;
    private readonly double tolerance = solve.Options.Tolerance;
    private readonly bool polishes = space.Form.Layout.LargestMatrix <= LargestPolished;
    private bool decomposed;
    private bool factoredAtCenter;

    // The μ of the Schur factor, if that was made so near the centre that it can precondition every later system there.
    private double? settledMu;

    /// <summary>The iterations of this call so far, the ordinary ones included.</summary>
    public int Iterations { get; set; }

    /// <summary>The μ that the last step aimed at.</summary>
    public double Mu { get; private set; }

    /// <summary>The relative error that rounding left in the last centre's smallest eigenvalues, if it showed.</summary>
    public double Noise { get; private set; }

    /// <summary>Over the last stage.</summary>
    public GrowthWatch Growth { get; } = new(space.Means);

    public bool IsOutOfBudget => Iterations >= solve.Options.MaxIterations || solve.Stop.IsSet;

    public bool IsFeasible => Infeasibility <= tolerance;

    private Measures Measures => space.Residuals.Measures;

    private double Goal => polishes && !space.Barriers.IsRelative ? tolerance / 100 : tolerance;

    private double Infeasibility => Math.Max(Measures.Errors.PrimalResidual, Measures.Errors.DualResidual);

    /// <summary>Takes note of a new iterate, new data or new barriers.</summary>
    public void Restart()
    {
        (decomposed, factoredAtCenter, settledMu, Noise) = (false, false, null, 0);
        space.Schur.ClearShift();
        space.Measure();
    }

    /// <summary>Goes back to a centre found earlier, which is now in the iterate.</summary>
    public void Restart(double mu)
    {
        Restart();
        Mu = mu;
    }

    /// <summary>The μ of the centre whose gap is the given one, judged from the present eigenvalues.</summary>
    public double MuForGap(double gap) => Decompose() ? cones.MuForGap(gap) : 1;

    /// <summary>Steps to the centre, or with <paramref name="roughly"/> only near enough to prove that it exists.</summary>
    public CenterOutcome Converge(double mu, Pace pace, bool roughly = false)
    {
        Mu = MuForGap(Measures.Gap);
        while (true)
        {
            Mu = Math.Clamp(mu, Mu / pace.Ratio, Mu * pace.Ratio);
            bool last = Mu == mu;
            var outcome = RunStage(pace, precisely: last && !roughly);
            if (last || outcome != CenterOutcome.Reached)
            {
                return outcome;
            }
        }
    }

    /// <summary>Makes the cones' eigenvalues those of the centre.</summary>
    public bool AimAtCenter() => factoredAtCenter || (Decompose() && double.IsFinite(cones.Aim(Mu)));

    /// <summary>Makes the system that of the centre itself, as derivatives need.</summary>
    public bool FactorAtCenter() =>
        factoredAtCenter = factoredAtCenter || (AimAtCenter() && cones.LinearizeAtCenter(Mu) && Factor(deviation: 0));

    private bool Decompose() => decomposed = decomposed || cones.Decompose();

    private bool Factor(double deviation)
    {
        bool factored = (settledMu == Mu && deviation < Settled) || space.Schur.Factor();
        settledMu = factored && deviation < Settled ? Mu : null;
        return factored;
    }

    private CenterOutcome RunStage(Pace pace, bool precisely)
    {
        Growth.Start();
        double best = double.PositiveInfinity;
        var steps = default(Steps);
        int idle = 0, shortSteps = 0;
        for (int left = StepsPerStage; left > 0 && idle < MostIdleSteps && shortSteps < 2 * MostShortSteps && Decompose(); left--)
        {
            cones.Aim(Mu);
            var measured = cones.Deviation();
            double deviation = measured.Worst;
            bool full = steps.Shorter == 1, falling = deviation < 0.9 * best;
            if (full && (precisely ? IsCentral(measured, idle: falling ? 0 : idle + 1) : deviation <= pace.Closeness))
            {
                return CenterOutcome.Reached;
            }

            (best, idle) = !full ? (double.PositiveInfinity, 0) : falling ? (deviation, 0) : (best, idle + 1);
            if (IsOutOfBudget || !double.IsFinite(deviation) || !Step(deviation, pace, out steps) || Growth.Most > Unbounded)
            {
                break;
            }

            if (pace.IsWarm && steps.Shorter < ShortStep && ++shortSteps == MostShortSteps)
            {
                BackAway();
            }

            if (precisely ? steps.Shorter == 1 && MustHaveConverged(deviation) : steps.Shorter > 0.7 && pace.IsHasty)
            {
                return CenterOutcome.Reached;
            }
        }

        return IsOutOfBudget ? CenterOutcome.OutOfBudget
            : Growth.Most > Suspicious ? CenterOutcome.Diverged
            : CenterOutcome.Failed;
    }

    /// <summary>
    /// Where some products x s are far below the others, the way to the next centre leads along a curved boundary, which straight
    /// steps can only creep along. With every product raised to the mean, they cut the corner.
    /// </summary>
    private void BackAway() => space.MoveInward(Measures.Gap / space.Form.Layout.Degree);

    /// <summary>
    /// Judges an iterate that a full step led to, given the number of such steps since the deviation last fell.
    /// </summary>
    private bool IsCentral(Deviation deviation, int idle)
    {
        Noise = idle > 0 ? deviation.Local : 0;
        bool near = idle == 0
            ? deviation.Worst <= Goal
            : deviation.Local <= LargestLocalDeviation && deviation.Equation <= Math.Max(tolerance, LargestEquationError);
        return near && Infeasibility <= (idle < MostIdleSteps ? 1 : Termination.NearOptimalFactor) * tolerance;
    }

    private bool Step(double deviation, Pace pace, out Steps steps)
    {
        (decomposed, factoredAtCenter, steps) = (false, false, default);
        if (!cones.Linearize(Mu) || !Factor(deviation))
        {
            return false;
        }

        // A residual that is only rounding is not worth the products that it would cost.
        var dual = space.Residuals.Dual.Span;
        bool negligible = !polishes && VectorKernels.MaxAbs(dual) <= 1e-15 * VectorKernels.MaxAbs(space.Iterate.S);
        VectorKernels.Scale(negligible ? 0 : 1, dual, space.Direction.S);
        double precision = Math.Min(pace.Precision, UsefulPrecision(deviation));
        space.System.Solve(space.Residuals.Primal, precision, Math.Min(1, deviation * deviation) * LeastProduct());
        var lengths = cones.StepLengths(0.9);
        if (solve.Stop.IsSet || !double.IsFinite(space.System.Energy) || !(lengths.Shorter > 0))
        {
            return false;
        }

        space.Iterate.Advance(space.Direction, steps = lengths);
        space.Measure(settling: steps.Shorter == 1 && deviation < 1);
        Iterations++;
        Report(steps);
        return true;
    }

    private void Report(Steps steps) =>
        solve.Options.Observer?.OnIteration(new IterationInfo
        {
            Iteration = Iterations,
            Mode = IterationMode.Centering,
            PrimalObjective = space.Reduction.Units.CallersObjective(Measures.PrimalObjective),
            DualObjective = space.Reduction.Units.CallersObjective(Measures.DualObjective),
            Errors = Measures.Errors,
            PrimalStep = steps.Primal,
            DualStep = steps.Dual,
            Elapsed = solve.Stop.Elapsed,
        });

    /// <summary>A direction need be no better than the linearisation, or than the goal if this step can be the last.</summary>
    private double UsefulPrecision(double deviation) =>
        Math.Min(polishes ? 1e-3 : 1, Math.Max(deviation, Goal / Math.Max(deviation, Infeasibility)) / 30);

    /// <summary>A full step leaves a deviation of the order of its own length squared, which saves measuring that.</summary>
    private bool MustHaveConverged(double deviationBefore)
    {
        double length = Math.Max(deviationBefore, Math.Sqrt(space.System.Energy / LeastProduct()));
        return !polishes && !space.Barriers.IsRelative && IsFeasible && length * length <= tolerance;
    }

    private double LeastProduct()
    {
        double weight = double.PositiveInfinity;
        for (int block = 0; block < space.Barriers.Count; block++)
        {
            weight = Math.Min(weight, space.Barriers[block].Weight);
        }

        return Mu * weight;
    }
}
