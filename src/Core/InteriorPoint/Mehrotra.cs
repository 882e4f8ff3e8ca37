using FastTsallis.Cones;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Chooses the direction and the step lengths of one iteration, once the Schur matrix is factored.</summary>
internal sealed class Mehrotra
{
    private const double PredictorPrecision = 0.5;
    private const double CorrectorPrecision = 0.2;
    private const double GoodStep = 0.9;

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

    public Mehrotra(SolveContext context, ConeContext shared, ConeSet cones, SchurSystem schur, SchurOperator exact, Residuals residuals)
    {
        (this.cones, this.residuals, clock, tolerance) = (cones, residuals, context.Clock, context.Options.Tolerance);
        (iterate, direction) = (shared.Iterate, shared.Direction);
        newton = new NewtonSystem(shared, cones, schur, exact, residuals);

        // Correcting again saves up to a fifth of the iterations, which pays where the Schur matrix is most of their cost.
        double correctorCost = 3 * cones.Cost + 4.0 * context.Form.A.Values.Length + 0.5 * Math.Min(schur.Cost, Math.Pow(context.Form.RowCount, 2));
        extraCorrectors = (int)Math.Min(3, schur.Cost / (3 * correctorCost));
        previous = extraCorrectors > 0 ? new Point(context.Workspace, context.Form) : null;
    }

    /// <inheritdoc cref="NewtonSystem.IsInaccurate"/>
    public bool IsInaccurate => newton.IsInaccurate;

    /// <summary>Finds the direction, and returns how far to follow it.</summary>
    /// <param name="iteration">The number of steps since the starting point.</param>
    /// <param name="last">The last of those steps.</param>
    /// <param name="weightSum">tr T.</param>
    public Steps FindDirection(int iteration, Steps last, double weightSum)
    {
        double gap = residuals.Measures.Gap;
        newton.Predict(negligible: tolerance / 1000);
        var predicted = StepLengths(last, PredictorPrecision);
        double sigma = Centering(newton.GapAfter(predicted) / gap, predicted);

        var share = ResidualShare(sigma, iteration);
        var steps = Correct(sigma * gap / weightSum, share, predicted);
        for (int extra = 0; previous is not null && extra < extraCorrectors && steps.Shorter < GoodStep && !newton.IsInaccurate; extra++)
        {
            previous.CopyFrom(direction);
            var again = Correct(sigma * gap / weightSum, share, steps);
            if (again.Primal * again.Dual <= steps.Primal * steps.Dual || newton.IsInaccurate)
            {
                direction.CopyFrom(previous);
                break;
            }

            steps = again;
        }

        return steps;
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
        newton.Correct(target, secondOrder: 1, share, Math.Max(tolerance / 10, 1e-3 * Math.Min(1, residuals.Measures.Worst)));
        return StepLengths(last, CorrectorPrecision);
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
    /// How much of each residual to remove: enough to keep its harm below that of the gap. Where a side has no interior, removing
    /// more only drives the other side's variables up, and their rounding errors with them.
    /// </summary>
    private Steps ResidualShare(double sigma, int iteration)
    {
        var measures = residuals.Measures;
        double gapError = Math.Min(1e-2, Math.Max(measures.Errors.Complementarity, measures.ScaledErrors.Complementarity));
        double harmless = 0.4 * Math.Max(tolerance / 2, sigma * gapError);
        return new(
            Math.Max(0, 1 - harmless / residuals.PrimalHarm(residuals.Primal, iterate.Y)),
            iteration < DualGrace ? 1 : Math.Max(0, 1 - harmless / residuals.DualHarm));
    }
}
