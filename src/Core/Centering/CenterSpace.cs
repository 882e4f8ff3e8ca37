using FastTsallis.Cones;
using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Presolve;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>The problem as centring sees it: every variable kept, in the caller's own units, because η has units.</summary>
internal sealed class CenterSpace
{
    public CenterSpace(Workspace workspace, ProblemValues values, SolveContext solve)
    {
        Reduction = new Reduction(values, reduce: false);
        Map = new SolutionMap(Reduction);
        Array.Fill(Reduction.Units.Row, 1);
        for (int slot = 0; slot < Form.Layout.SlotCount; slot++)
        {
            Reduction.Units.Slot[slot] = Math.Sqrt(Form.Layout.Multiplicity[slot]);
        }

        (Iterate, Direction) = (new Point(workspace, Form), new Point(workspace, Form));
        Residuals = new Residuals(workspace, Form, Reduction.Units);
        Barriers = new BarrierSet(values.Problem);
        Means = new BlockMeans(Reduction);
        var dense = new DenseAlgebra(workspace, solve.UseOpenBlas, Form.Layout.LargestMatrix, solve.Team);
        dense.ShouldStop = () => solve.Stop.IsSet;
        var shared = new ConeContext(workspace, Form, new Cliques(), new WeightRule(solve.Options), Iterate, Direction);
        Cones = new CenterCones(new CenterContext(shared, Barriers, Means.BlockOfIndex, new Scratch(workspace, Form, dense)));
        Schur = new SchurSystem(workspace, Form, Cones, new PhaseClock(enabled: false), solve.Stop);
        System = new CenterSystem(shared, Cones, Schur);
    }

    public Reduction Reduction { get; }

    public StandardForm Form => Reduction.Form;

    public SolutionMap Map { get; }

    public Point Iterate { get; }

    public Point Direction { get; }

    public Residuals Residuals { get; }

    public BarrierSet Barriers { get; }

    public BlockMeans Means { get; }

    public CenterCones Cones { get; }

    public SchurSystem Schur { get; }

    public CenterSystem System { get; }

    /// <summary>Takes the caller's current values.</summary>
    public void Load()
    {
        Reduction.TryLoad();
        Cones.Load();
        Schur.Load();
        Residuals.Load();
    }

    /// <summary>Brings the residuals, the means and any relative η up to date with the iterate.</summary>
    public void Measure(bool settling = false)
    {
        Residuals.Update(Iterate);
        Means.Measure(Iterate);
        Barriers.Resolve(Means, settling);
    }

    /// <summary>Gives each variable that presolve set to zero the value that puts it at the mean product x s.</summary>
    public void ReviveIdleVariables()
    {
        Residuals.Update(Iterate);
        double product = Residuals.Measures.Gap / Math.Max(1, Form.Layout.Degree);
        Span<double> x = Iterate.X, s = Iterate.S;
        foreach (var (slot, _) in Means.Diagonal)
        {
            ref double value = ref x[Form.Layout.PrimalIndex[slot]];
            value = value == 0 && s[slot] > 0 ? product / s[slot] : value;
        }
    }

    /// <summary>Adds to X and S the multiples of the identity that raise each product x s by about this much.</summary>
    public void MoveInward(double product)
    {
        Span<double> x = Iterate.X, s = Iterate.S;
        foreach (var (slot, block) in Means.Diagonal)
        {
            double share = Form.Layout.Identity[slot] * product / 2;
            x[Form.Layout.PrimalIndex[slot]] += share / Math.Max(Means.Slack[block], Math.Sqrt(product));
            s[slot] += share / Math.Max(Means.Primal[block], Math.Sqrt(product));
        }

        Measure();
    }

    /// <summary>The extreme eigenvalues of a block of X̂ or Ŝ, once the cones are aimed.</summary>
    public CenterSpectrum Spectrum(int block)
    {
        var (placement, rule) = (Reduction.Placement, Barriers[block]);
        var eigenvalues = Cones.Context.Own.Span;
        double least = double.PositiveInfinity, most = 0, factor = Barriers.Magnification(block);
        for (int index = placement.Components.Index(block, 0); index < placement.Components.Index(block + 1, 0); index++)
        {
            double value = eigenvalues[Form.Layout.Parts[placement.PartOf(index)].IndexStart + placement.PositionOf(index)];
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        double eta = rule.Eta * rule.Power(factor);
        return new() { SmallestEigenvalue = factor * least, LargestEigenvalue = factor * most, Eta = eta };
    }
}
