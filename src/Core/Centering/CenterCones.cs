using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>All the centring cones as one. See <see cref="CenterCone"/> for the operations.</summary>
internal sealed class CenterCones : IScaling
{
    private readonly CenterCone[] cones;
    private readonly int firstPart;

    public CenterCones(CenterContext context)
    {
        Context = context;
        var layout = context.Shared.Form.Layout;
        var separated = new SeparatedKernel(context.Shared.Workspace, layout.LargestMatrix);
        firstPart = layout.FreeCount > 0 ? 1 : 0;
        cones = new CenterCone[layout.Parts.Length - firstPart];
        for (int part = firstPart; part < layout.Parts.Length; part++)
        {
            cones[part - firstPart] = layout.Parts[part].Kind switch
            {
                BlockKind.Nonnegative => new CenterScalars(context, part),
                BlockKind.Psd => new CenterMatrix(context, part, separated),
                _ => new CenterSecondOrder(context, part),
            };
        }
    }

    public CenterContext Context { get; }

    public Cliques Cliques => Context.Shared.Cliques;

    public DenseAlgebra Dense => Context.Scratch.Dense;

    public double SchurCost => Sum(0, static (cone, _) => (cone as CenterMatrix)?.SchurCost ?? 0);

    public CenterCone this[int part] => cones[part - firstPart];

    public void Load() => Array.ForEach(cones, static cone => cone.Load());

    public bool IsInterior() => Array.TrueForAll(cones, static cone => cone.IsInterior());

    public bool Decompose() => All(0, static (cone, _) => cone.Decompose());

    public double Aim(double mu) => Sum(mu, static (cone, mu) => cone.Aim(mu));

    public double Deviation() => Math.Sqrt(Sum(0, static (cone, _) => cone.Deviation()));

    public bool Linearize(double mu) => All(mu, static (cone, mu) => cone.Linearize(mu));

    public bool LinearizeAtCenter(double mu) => All(mu, static (cone, mu) => cone.LinearizeAtCenter(mu));

    public void AddToSchur(SchurMatrix schur)
    {
        foreach (var cone in cones)
        {
            cone.AddToSchur(schur);
        }
    }

    public void Respond(WorkVector change, WorkVector response)
    {
        foreach (var cone in cones)
        {
            cone.Respond(change, response);
        }
    }

    public void Subtract(ReadOnlySpan<double> change)
    {
        foreach (var cone in cones)
        {
            cone.Subtract(change);
        }
    }

    /// <summary>The steps that go the given fraction of the way to the boundary, or are full if they can be.</summary>
    public Steps StepLengths(double fraction)
    {
        double limit = 1 / fraction;
        var steps = new Steps(limit, limit);
        foreach (var cone in cones)
        {
            steps = Steps.Min(steps, cone.StepToBoundary(steps));
        }

        return new(steps.Primal < limit ? fraction * steps.Primal : 1, steps.Dual < limit ? fraction * steps.Dual : 1);
    }

    /// <summary>The μ, to about one digit, at which the central eigenvalues give this gap.</summary>
    public double MuForGap(double gap)
    {
        // The gap grows no faster than μ, so this never overshoots.
        double mu = gap / Context.Shared.Form.Layout.Degree, ratio = 0;
        for (int round = 0; round < 100 && Math.Abs(ratio - 1) > 0.02; round++)
        {
            ratio = gap / Aim(mu);
            mu *= ratio;
        }

        return mu > 0 && double.IsFinite(mu) ? mu : 1;
    }

    private bool All(double mu, Func<CenterCone, double, bool> operation)
    {
        foreach (var cone in cones)
        {
            if (!operation(cone, mu))
            {
                return false;
            }
        }

        return true;
    }

    private double Sum(double mu, Func<CenterCone, double, double> operation)
    {
        double sum = 0;
        foreach (var cone in cones)
        {
            sum += operation(cone, mu);
        }

        return sum;
    }
}
