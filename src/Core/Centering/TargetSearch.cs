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
    private const int MostSetbacks = 3;
    private static readonly double LongestMove = Math.Log(30);

    // The centre with the least miss so far.
    private readonly Point nearest = new(workspace, space.Form);
    private (double Mu, double Miss) atNearest;

    // Of the miss against log μ. A warm start takes it over.
    private double slope = 1;

    /// <summary>What a loss is measured on, if not ⟨C,X⟩.</summary>
    public Func<double>? LossObjective { get; set; }

    public double Optimum { get; set; }

    /// <summary>The logarithm of the last centre's value over the target, with the sign that usually rises with μ.</summary>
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
        KeepAsNearest();
        outcome = Walk(target, pace, trend: 1, out bool blocked);
        if (blocked && outcome == CenterOutcome.Reached && target.IsDemand && Miss < -Acceptable)
        {
            // A block's eigenvalues need not rise with μ.
            Forget();
            outcome = Walk(target, pace, trend: -1, out _);
            Forget();
        }

        return outcome;
    }

    /// <summary>
    /// Goes on from the nearest centre as if trend × miss rose with μ. It is blocked if a move failed or led further away.
    /// </summary>
    private CenterOutcome Walk(CenterTarget target, Pace pace, int trend, out bool blocked)
    {
        var outcome = CenterOutcome.Reached;
        double below = double.NegativeInfinity, above = double.PositiveInfinity;
        int setbacks = 0;
        for (int centers = 0, flat = 0; !IsExact && centers < MostCenters && flat < 2 && setbacks < MostSetbacks; centers++)
        {
            double from = Math.Log(iteration.Mu), before = trend * Miss;
            (below, above) = before < 0 ? (from, above) : (below, from);
            if (above - below < Precision / 100)
            {
                break;
            }

            double to = from - Math.Clamp(before / Math.Max(slope, double.Epsilon), -LongestMove, LongestMove);
            to = to > below && to < above ? to : (below + above) / 2;
            if ((outcome = MoveTo(Math.Exp(to), pace)) != CenterOutcome.Reached)
            {
                break;
            }

            Miss = Measure(target);

            // Of centres that all lie further inside than the target asks, the one with the least μ costs least.
            bool bracketed = double.IsFinite(above - below), cheaper = !bracketed && Miss > 0 && atNearest.Miss > 0;
            if (cheaper || IsExact || Math.Abs(Miss) <= Math.Abs(atNearest.Miss))
            {
                KeepAsNearest();
            }

            double secant = (trend * Miss - before) / (to - from);
            bool levelling = Math.Abs(secant) < Flat && Math.Abs(secant) <= Math.Max(Math.Abs(slope), Flat / 1000);
            flat = levelling && !bracketed ? flat + 1 : 0;
            setbacks += secant < -Flat && !bracketed && !cheaper ? 1 : 0;
            slope = double.IsFinite(secant) ? secant : 1;
        }

        if (outcome != CenterOutcome.Reached || iteration.Mu != atNearest.Mu)
        {
            space.Iterate.CopyFrom(nearest);
            iteration.Restart(atNearest.Mu);
            Miss = atNearest.Miss;
        }

        blocked = setbacks > 0 || outcome != CenterOutcome.Reached;
        return outcome == CenterOutcome.OutOfBudget ? outcome : CenterOutcome.Reached;
    }

    private CenterOutcome MoveTo(double mu, Pace pace)
    {
        var outcome = iteration.Converge(mu, pace.IsHasty ? Pace.Warm : pace);
        return pace.IsHasty && outcome is CenterOutcome.Failed or CenterOutcome.Diverged ? convergeCold(mu) : outcome;
    }

    private void KeepAsNearest()
    {
        nearest.CopyFrom(space.Iterate);
        atNearest = (iteration.Mu, Miss);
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
