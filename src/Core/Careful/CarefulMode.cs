using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>Takes over when the fast iteration stalls. It holds no memory until it is needed.</summary>
/// <remarks>
/// Each double-double iterate is rounded into the fast iteration's point and measured there, so the errors are always those of an
/// answer that the caller can be given.
/// </remarks>
internal sealed class CarefulMode(SolveContext context, PredictorCorrector fast, Termination termination) : IDisposable
{
    // A start from scratch is worth trying only with this many steps to spare.
    private const int ColdStartSteps = 70;
    private const int Patience = 10;
    private const double Room = 0.3;

    private Workspace? workspace;
    private Parts? parts;
    private int stepsLeft;

    /// <summary>
    /// After <see cref="Run"/>, the best point's <see cref="RoundingFloor"/>; null if the problem was too large.
    /// </summary>
    public double? BestRounding { get; private set; }

    private Point Point => fast.Iterate;

    /// <summary>Takes the memory, unless the problem is too large for the careful mode ever to run.</summary>
    /// <exception cref="ProblemTooLargeException">That memory is not available.</exception>
    public void Reserve()
    {
        if (parts is null && EffortLimit.Steps(context.Form, fast.IterationCost) is > 0 and int steps)
        {
            workspace?.Dispose();
            workspace = new Workspace();
            var iteration = new PreciseIteration(workspace, context.Form, context.Stop);
            var rounding = new RoundingFloor(workspace, context.Form, context.Units);
            long total = context.Workspace.Bytes + workspace.Bytes;
            if (total > Workspace.AvailableBytes)
            {
                throw new ProblemTooLargeException(total, Workspace.AvailableBytes);
            }

            workspace.Commit();
            parts = new Parts(iteration, rounding, steps);
        }
    }

    /// <summary>Goes on from the best point so far and, if that falls short too, starts again.</summary>
    public void Run()
    {
        if (TryReserve() is not { } ready)
        {
            return;
        }

        context.Clock.Enclosing = SolvePhase.Careful;
        stepsLeft = ready.Steps;
        if (StartFromBest(ready.Iteration))
        {
            Iterate(ready);
        }

        // The fast iteration's errors can have led to a needlessly large solution, and there is no way back from one.
        if (!termination.IsOver && Math.Min(stepsLeft, context.Options.MaxIterations - termination.Iterations) >= ColdStartSteps)
        {
            StartingPoint.Cold(context.Form, Point, fast.Enlargement);
            if (ready.Iteration.Start(Point))
            {
                Iterate(ready);
            }
        }

        fast.Residuals.Update(termination.Best);
        BestRounding = ready.Rounding.Estimate(termination.Best, fast.Residuals);
        context.Clock.Charge(SolvePhase.Careful);
        context.Clock.Enclosing = null;
    }

    public void Dispose() => workspace?.Dispose();

    private Parts? TryReserve()
    {
        try
        {
            Reserve();
            return parts;
        }
        catch (ProblemTooLargeException)
        {
            return null;
        }
    }

    /// <summary>
    /// A stalled iterate is so close to the boundary that it allows only tiny steps, and may in truth be just outside.
    /// Multiples of the identity that add a share of the gap give it room.
    /// </summary>
    private bool StartFromBest(PreciseIteration iteration)
    {
        var layout = context.Form.Layout;
        Point.CopyFrom(termination.Best);
        fast.Residuals.Update(Point);
        double primalTrace = VectorKernels.Dot(layout.Identity, fast.Residuals.X);
        double dualTrace = VectorKernels.Dot(layout.Identity, Point.S);
        double room = Math.Max(Room * fast.Residuals.Measures.Gap, 1e-18 * primalTrace * dualTrace);
        for (int attempt = 0; attempt < 4; attempt++, room *= 100)
        {
            foreach (var part in layout.Parts)
            {
                Point.AddIdentity(part, room / dualTrace, room / primalTrace);
            }

            if (iteration.Start(Point))
            {
                return true;
            }
        }

        return false;
    }

    private void Iterate(Parts ready)
    {
        var progress = new ProgressWatch();
        for (bool going = true; going && stepsLeft > 0 && ready.Iteration.Step(fast.DependentRows) is { } steps; stepsLeft--)
        {
            ready.Iteration.RoundTo(Point);
            fast.Residuals.Update(Point);
            var measures = fast.Residuals.Measures with { Rounding = ready.Rounding.Estimate(Point, fast.Residuals) };
            progress.Observe(measures);
            going = double.IsFinite(measures.Worst)
                && termination.Record(Point, measures, IterationMode.Careful, steps)
                && progress.IdleIterations < Patience;
        }
    }

    private sealed record Parts(PreciseIteration Iteration, RoundingFloor Rounding, int Steps);
}
