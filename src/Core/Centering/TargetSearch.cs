using FastTsallis.LinearAlgebra;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>Finds the μ that meets a target by secant steps in log μ, each centre starting from the one before.</summary>
/// <remarks>Where that fails, <c>convergeCold</c> finds the centre at a μ afresh.</remarks>
internal sealed class TargetSearch(
    Workspace workspace, CenterSpace space, CenterIteration iteration, Func<double, CenterOutcome> convergeCold)
{
    private const double Precision = 1e-6;
    private const double Acceptable = 1e-4;
    private const double Flat = 1e-5;
    private const int MostCenters = 60;
    private static readonly double LongestMove = Math.Log(30);

    private readonly Point lastCenter = new(workspace, space.Form);

    // Of the miss against log μ. A warm start takes it over.
    private double slope = 1;

    /// <summary>What a loss is measured on, if not ⟨C,X⟩.</summary>
    public Func<double>? LossObjective { get; set; }

    public double Optimum { get; set; }

    /// <summary>The logarithm of the last centre's value over the target. It is positive if μ is too large.</summary>
    public double Miss { get; private set; }

    /// <summary>Whether the last search met its target. If not, it ended at the nearest centre that it found.</summary>
    public bool IsMet => Math.Abs(Miss) <= Acceptable;

    private bool IsExact => Math.Abs(Miss) <= Math.Clamp(iteration.Noise, Precision, Acceptable);

    public void Forget() => slope = 1;

    public CenterOutcome Run(CenterTarget target, double mu, Pace pace)
    {
        Miss = 0;
        var outcome = iteration.Converge(target.Quantity == CenterQuantity.Mu ? target.Value : mu, pace);
        if (outcome != CenterOutcome.Reached || target.Quantity == CenterQuantity.Mu)
        {
            return outcome;
        }

        Miss = Measure(target);
        double below = double.NegativeInfinity, above = double.PositiveInfinity;
        for (int centers = 0, flat = 0; !IsExact && centers < MostCenters && flat < 2; centers++)
        {
            double from = Math.Log(mu), before = Miss;
            (below, above) = Miss < 0 ? (from, above) : (below, from);
            if (above - below < Precision / 100)
            {
                break;
            }

            double to = from - Math.Clamp(Miss / Math.Max(slope, double.Epsilon), -LongestMove, LongestMove);
            to = to > below && to < above ? to : (below + above) / 2;
            lastCenter.CopyFrom(space.Iterate);
            outcome = iteration.Converge(Math.Exp(to), pace.IsHasty ? Pace.Warm : pace);
            if (pace.IsHasty && outcome is CenterOutcome.Failed or CenterOutcome.Diverged)
            {
                outcome = convergeCold(Math.Exp(to));
            }

            if (outcome != CenterOutcome.Reached)
            {
                space.Iterate.CopyFrom(lastCenter);
                iteration.Restart(mu);
                return outcome == CenterOutcome.OutOfBudget ? outcome : CenterOutcome.Reached;
            }

            (mu, Miss) = (iteration.Mu, Measure(target));
            double secant = (Miss - before) / (to - from);
            bool levelling = Math.Abs(secant) < Flat && Math.Abs(secant) <= Math.Max(Math.Abs(slope), Flat / 1000);
            flat = levelling && double.IsInfinity(above - below) ? flat + 1 : 0;
            slope = double.IsFinite(secant) ? secant : 1;
        }

        return CenterOutcome.Reached;
    }

    private double Measure(CenterTarget target)
    {
        var (measures, units) = (space.Residuals.Measures, space.Reduction.Units);
        double value = target.Quantity switch
        {
            CenterQuantity.Gap => measures.Gap,
            CenterQuantity.ObjectiveLoss when LossObjective is { } objective => Math.Abs(objective() - Optimum),
            CenterQuantity.ObjectiveLoss => units.Sense * (units.CallersObjective(measures.PrimalObjective) - Optimum),
            _ when !iteration.AimAtCenter() => 0,
            CenterQuantity.SmallestEigenvalue => space.Spectrum(target.Block).SmallestEigenvalue,
            _ => space.Spectrum(target.Block).ConditionNumber,
        };
        double miss = value > 0 ? Math.Log(value / target.Value) : double.NegativeInfinity;
        return target.Quantity == CenterQuantity.ConditionNumber && value > 0 ? -miss : miss;
    }
}
