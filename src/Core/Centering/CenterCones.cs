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

    private enum Operation
    {
        IsInterior,
        Decompose,
        Linearize,
        LinearizeAtCenter,
    }

    public CenterContext Context { get; }

    public Cliques Cliques => Context.Shared.Cliques;

    public DenseAlgebra Dense => Context.Scratch.Dense;

    public double SchurCost => cones.OfType<CenterMatrix>().Sum(cone => cone.SchurCost);

    public CenterCone this[int part] => cones[part - firstPart];

    public void Load()
    {
        foreach (var cone in cones)
        {
            cone.Load();
        }
    }

    public bool IsInterior() => All(Operation.IsInterior);

    public bool Decompose() => All(Operation.Decompose);

    public bool Linearize(double mu) => All(Operation.Linearize, mu);

    public bool LinearizeAtCenter(double mu) => All(Operation.LinearizeAtCenter, mu);

    public double Aim(double mu)
    {
        double gap = 0;
        foreach (var cone in cones)
        {
            gap += cone.Aim(mu);
        }

        return gap;
    }

    public Deviation Deviation()
    {
        var sum = default(Deviation);
        foreach (var cone in cones)
        {
            sum += cone.Deviation();
        }

        return sum;
    }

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

    private bool All(Operation operation, double mu = 0)
    {
        bool done = true;
        for (int i = 0; done && i < cones.Length; i++)
        {
            done = operation switch
            {
                Operation.IsInterior => cones[i].IsInterior(),
                Operation.Decompose => cones[i].Decompose(),
                Operation.Linearize => cones[i].Linearize(mu),
                _ => cones[i].LinearizeAtCenter(mu),
            };
        }

        return done;
    }
}
