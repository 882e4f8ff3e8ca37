using FastTsallis.Cones;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Chooses the direction and the step lengths of one iteration, once the Schur matrix is factored.</summary>
internal sealed class Mehrotra
{
    private const double PredictorPrecision = 0.5;
    private const double CorrectorPrecision = 0.25;
    private const double GoodStep = 0.9;
    private const int MostExtraCorrectors = 3;

    // The share of the tolerance under which an error is not worth reducing.
    private const double Harmless = 0.2;

    // An interior dual side is usually feasible by this iteration, and its exact zeros make the later ones cheaper.
    private const int DualGrace = 6;

    private readonly ConeSet cones;
    private readonly NewtonSystem newton;
    private readonly Residuals residuals;
    private readonly PhaseClock clock;
    private readonly Point iterate;
    private readonly Point direction;
    private readonly Point? previous;
    private readonly double tolerance;
    private readonly int extraCorrectors;

    public Mehrotra(
        SolveContext context, ConeContext shared, ConeSet cones, SchurSystem schur, SchurOperator exact, Residuals residuals)
    {
        this.cones = cones;
        this.residuals = residuals;
        clock = context.Clock;
        tolerance = context.Options.Tolerance;
        (iterate, direction) = (shared.Iterate, shared.Direction);
        newton = new NewtonSystem(shared, cones, schur, exact, residuals);

        // Correcting again saves up to a fifth of the iterations, which pays where the Schur matrix is most of their cost.
        double solveCost = 0.5 * Math.Min(schur.Cost, Math.Pow(context.Form.RowCount, 2));
        double correctorCost = 3 * cones.Cost + 4.0 * context.Form.A.Values.Length + solveCost;
        extraCorrectors = (int)Math.Min(MostExtraCorrectors, schur.Cost / (3 * correctorCost));
        previous = extraCorrectors > 0 ? new Point(context.Workspace, context.Form) : null;
    }

    /// <inheritdoc cref="NewtonSystem.IsInaccurate"/>
    public bool IsInaccurate => newton.IsInaccurate;

    private double GapError =>
        Math.Max(residuals.Measures.Errors.Complementarity, residuals.Measures.ScaledErrors.Complementarity);

    /// <summary>Finds the direction, and returns how far to follow it.</summary>
    /// <param name="iteration">The number of steps since the starting point.</param>
    /// <param name="last">The last of those steps.</param>
    /// <param name="weightSum">tr T.</param>
    /// <param name="leastGap">The direction aims no lower than this.</param>
    public Steps FindDirection(int iteration, Steps last, double weightSum, double leastGap)
    {
        double gap = residuals.Measures.Gap;
        if (leastGap > 0 && leastGap > gap / 2)
        {
            return FindCenteringDirection(Math.Min(leastGap, 5 * gap), weightSum);
        }

        newton.Predict(negligible: 1.25 * Harmless * tolerance);
        var predicted = StepLengths(last, PredictorPrecision);
        double harmlessSigma = 1.5 * Harmless * tolerance / GapError;
        double sigma = Math.Min(1, Math.Max(Centering(newton.GapAfter(predicted) / gap, predicted), harmlessSigma));
        sigma = leastGap > 0 ? Math.Max(sigma, leastGap / gap) : sigma;

        double target = sigma * gap / weightSum;
        var share = ResidualShare(iteration);
        var steps = Correct(target, share, predicted);
        return CorrectAgain(target, share, steps);
    }

    /// <summary>Finds the Newton direction towards the central point with a given gap.</summary>
    public Steps FindCenteringDirection(double gap, double weightSum)
    {
        newton.Predict(negligible: 0);
        newton.Correct(gap / weightSum, secondOrder: 0, share: new(1, 1), tolerance / 10);
        return StepLengths(default, CorrectorPrecision);
    }

    private static double Centering(double gapRatio, Steps predicted) =>
        gapRatio > 0 ? Math.Min(1, Math.Pow(gapRatio, Math.Max(2, 3 * predicted.Shorter * predicted.Shorter))) : 0;

    private Steps Correct(double target, Steps share, Steps last)
    {
        double allowedHarm = Math.Min(residuals.PrimalError / 30, 1e-3 * Math.Min(1, residuals.Measures.Worst));
        newton.Correct(target, secondOrder: 1, share, Math.Max(tolerance / 30, allowedHarm));
        return StepLengths(last, CorrectorPrecision);
    }

    /// <summary>Repeats the corrector while the steps are short and that lengthens them.</summary>
    private Steps CorrectAgain(double target, Steps share, Steps steps)
    {
        if (previous is null)
        {
            return steps;
        }

        for (int extra = 0; extra < extraCorrectors && steps.Shorter < GoodStep && !newton.IsInaccurate; extra++)
        {
            previous.CopyFrom(direction);
            var again = Correct(target, share, steps);
            if (again.Primal * again.Dual <= steps.Primal * steps.Dual || newton.IsInaccurate)
            {
                direction.CopyFrom(previous);
                break;
            }

            steps = again;
        }

        return steps;
    }

    /// <summary>The further the last direction could be followed, the closer this one may go to the boundary.</summary>
    private Steps StepLengths(Steps last, double precision)
    {
        clock.Charge(SolvePhase.Direction);
        var lengths = cones.StepLengths(0.9 + 0.09 * last.Shorter, precision);
        clock.Charge(SolvePhase.StepLength);
        return lengths;
    }

    /// <summary>
    /// How much of each residual to remove: all but a harmless rest. Where a side has no interior, that rest is what gives it
    /// one; removing it would only drive the other side's variables up, and their rounding errors with them.
    /// </summary>
    private Steps ResidualShare(int iteration)
    {
        double harmless = Harmless * tolerance;
        double harmlessToGap = Math.Max(3 * harmless, 0.1 * Math.Min(1e-2, GapError));
        double primalHarm = residuals.PrimalHarm(residuals.Primal, iterate.Y);
        double primalRest = Math.Min(harmless / residuals.PrimalError, harmlessToGap / primalHarm);
        double dualRest = iteration < DualGrace ? 0 : harmless / residuals.DualHarm;
        return new(1 - Math.Min(1, primalRest), 1 - Math.Min(1, dualRest));
    }
}
