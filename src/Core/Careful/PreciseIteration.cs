using FastTsallis.LinearAlgebra;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>A predictor–corrector iteration in double-double arithmetic, on the logarithmic barrier.</summary>
internal sealed class PreciseIteration
{
    private const double LeastCentering = 0.1;
    private const double MostCentering = 0.5;
    private const double BoundaryFraction = 0.9;

    private readonly Layout layout;
    private readonly StopSignal stop;
    private readonly PrecisePoint iterate;
    private readonly PrecisePoint direction;
    private readonly PreciseCone[] cones;
    private readonly PreciseNewtonSystem newton;

    public PreciseIteration(Workspace workspace, StandardForm form, StopSignal stop)
    {
        (layout, this.stop) = (form.Layout, stop);
        (iterate, direction) = (new(workspace, form), new(workspace, form));
        var context = new PreciseContext(workspace, form, iterate, direction);
        cones = PreciseCone.CreateAll(context);
        newton = new PreciseNewtonSystem(context, cones, stop);
    }

    private double Gap => layout.Dot(iterate.X, iterate.S).High;

    // Free variables alone have no μ; any small number then serves to weigh them.
    private double Mu => layout.Degree > 0 ? Gap / layout.Degree : 1e-9;

    /// <summary>False if the point is not strictly inside the cones.</summary>
    public bool Start(Point point)
    {
        iterate.CopyFrom(point);
        return Scale();
    }

    /// <summary>Takes one step and returns its lengths; null on a stop, or if the digits have run out.</summary>
    public Steps? Step(ReadOnlySpan<bool> dependentRows)
    {
        if (!newton.Linearize(dependentRows))
        {
            return null;
        }

        newton.Predict();
        double sigma = Centering(StepLengths(fraction: 1));
        if (stop.IsSet)
        {
            return null;
        }

        // Where a side has no interior, residuals that fall much faster than μ drive the other side up needlessly.
        newton.Correct(sigma * Mu, share: 1 - sigma / 2);
        var steps = StepLengths(BoundaryFraction);
        iterate.Advance(direction, steps);
        return Scale() ? steps : null;
    }

    public void RoundTo(Point point) => iterate.RoundTo(point);

    private bool Scale()
    {
        double mu = Mu;
        foreach (var cone in cones)
        {
            if (stop.IsSet || !cone.Scale(mu))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Mehrotra's σ, from the gap that the predictor would leave.</summary>
    private double Centering(Steps predicted)
    {
        var change = predicted.Primal * layout.Dot(direction.X, iterate.S)
            + predicted.Dual * (layout.Dot(iterate.X, direction.S) + predicted.Primal * layout.Dot(direction.X, direction.S));
        double ratio = layout.Degree > 0 ? 1 + change.High / Gap : 0;
        return Math.Clamp(ratio * ratio, LeastCentering, MostCentering);
    }

    /// <summary>The steps that go a fraction of the way to the boundary, or are full if they can be.</summary>
    private Steps StepLengths(double fraction)
    {
        double primal = fraction, dual = fraction;
        foreach (var cone in cones)
        {
            var shrinkage = cone.Shrinkage();
            (primal, dual) = (Math.Max(primal, shrinkage.Primal), Math.Max(dual, shrinkage.Dual));
        }

        return new(fraction / primal, fraction / dual);
    }
}
