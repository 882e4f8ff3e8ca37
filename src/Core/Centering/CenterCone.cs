using FastTsallis.Cones;
using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>What every centring cone is built from and works on.</summary>
/// <param name="Shared">The form, the iterate and the direction.</param>
/// <param name="Barriers">The rule of each of the caller's blocks.</param>
/// <param name="BlockOfIndex">The caller's block of each index of the layout.</param>
/// <param name="Scratch">Temporary memory.</param>
internal sealed record CenterContext(ConeContext Shared, BarrierSet Barriers, int[] BlockOfIndex, Scratch Scratch)
{
    /// <summary>The eigenvalues of the matrices across from the barriers, one for each index of the layout.</summary>
    public WorkVector Across { get; } = Shared.Workspace.Vector(Shared.Form.Layout.IndexCount);

    /// <summary>The central eigenvalues that they call for on the barriers' own sides.</summary>
    public WorkVector Own { get; } = Shared.Workspace.Vector(Shared.Form.Layout.IndexCount);

    /// <summary>Room for one matrix of the largest order, which <see cref="Scratch"/>'s users leave alone.</summary>
    public WorkVector Spare { get; } = LargestMatrix(Shared);

    /// <summary>Room for another, which only a kernel with negative terms touches.</summary>
    public WorkVector Negated { get; } = LargestMatrix(Shared);

    private static WorkVector LargestMatrix(ConeContext shared) =>
        shared.Workspace.Vector((long)shared.Form.Layout.LargestMatrix * shared.Form.Layout.LargestMatrix);
}

/// <summary>How far an iterate is from being central.</summary>
/// <param name="Local">
/// The norm of Z − I, where Z is X relative to X̂, or S relative to Ŝ. Newton's method converges in this.
/// </param>
/// <param name="Equation">The largest relative error in a part's XS = μT.</param>
internal readonly record struct Deviation(double Local, double Equation)
{
    public double Worst => Math.Max(Local, Equation);

    public static Deviation operator +(Deviation a, Deviation b) =>
        new(Math.Sqrt(a.Local * a.Local + b.Local * b.Local), Math.Max(a.Equation, b.Equation));
}

/// <summary>
/// One part's share of a Newton step ΔX + K[ΔS] = G, in the order of the calls. At a centre, K is exactly −dX/dS.
/// </summary>
/// <remarks>
/// With the barrier on X, the step solves X = X̂(S), the X that is central for S, and G = X̂ − X. With it on S, the step solves
/// S = Ŝ(X), and G = K[Ŝ − S]. Both maps are like a q-th root, which is operator monotone. Their inverses are not, and Newton's
/// method on those converges only from very near.
/// </remarks>
internal abstract class CenterCone(CenterContext context, int partIndex)
{
    public Part Part { get; } = context.Shared.Form.Layout.Parts[partIndex];

    protected CenterContext Context => context;

    protected Point Iterate => context.Shared.Iterate;

    protected Point Direction => context.Shared.Direction;

    protected Span<double> Across => context.Across.Span.Slice(Part.IndexStart, Part.Order);

    protected Span<double> Own => context.Own.Span.Slice(Part.IndexStart, Part.Order);

    /// <summary>Takes new values of A.</summary>
    public abstract void Load();

    /// <summary>Whether the iterate is strictly inside the cone.</summary>
    public abstract bool IsInterior();

    /// <summary>Finds the eigenvalues across from the barrier. False if they are not all positive.</summary>
    public abstract bool Decompose();

    /// <summary>Finds the central eigenvalues, and returns the gap that they would give.</summary>
    public virtual double Aim(double mu)
    {
        Span<double> across = Across, own = Own;
        double gap = 0;
        for (int i = 0; i < own.Length; i++)
        {
            double product = mu * Rule(i).Weight * Rule(i).StiffeningAcross(across[i], mu);
            (own[i], gap) = (product / across[i], gap + product);
        }

        return gap;
    }

    public abstract Deviation Deviation();

    /// <summary>Forms K, and puts G in the direction. This uses up the decomposition.</summary>
    public abstract bool Linearize(double mu);

    /// <summary>Forms K as if the iterate were central.</summary>
    public abstract bool LinearizeAtCenter(double mu);

    /// <summary>Adds A K A*, or a close approximation of it.</summary>
    public abstract void AddToSchur(SchurMatrix schur);

    /// <summary>Gathers K[change] where the constraints read.</summary>
    public abstract void Respond(ReadOnlySpan<double> change, Span<double> response);

    /// <summary>ΔX −= K[change].</summary>
    public abstract void Subtract(ReadOnlySpan<double> change);

    /// <summary>Steps up to the limits that stay inside the cone, and are not far short of its boundary.</summary>
    public abstract Steps StepToBoundary(Steps limits);

    protected ref readonly BarrierRule Rule(int index) => ref context.Barriers[context.BlockOfIndex[Part.IndexStart + index]];
}
