using FastTsallis.Cones;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>A second-order cone. Its barrier is logarithmic, so its K is the ordinary Nesterov–Todd scaling.</summary>
/// <remarks>Its two eigenvalues stand first and last in the spectrum, and the places between repeat the last.</remarks>
internal sealed class CenterSecondOrder(CenterContext context, int partIndex) : CenterCone(context, partIndex)
{
    private readonly SecondOrderCone cone = new(context.Shared, partIndex);

    // x̂ · s.
    private double product;

    private Span<double> X => Part.Primal(Iterate.X);

    private Span<double> S => Part.Slots(Iterate.S);

    private bool IsRotated => Part.Kind == BlockKind.RotatedSecondOrder;

    private int HeadLength => IsRotated ? 2 : 1;

    public override void Load() => cone.Load();

    public override bool IsInterior() => cone.Factor(Context.Scratch);

    public override bool Decompose()
    {
        var (smaller, larger) = Eigenvalues(Rule(0).Side == BarrierSide.X ? S : X);
        Across.Fill(larger);
        Across[0] = smaller;
        return smaller > 0;
    }

    public override double Aim(double mu)
    {
        base.Aim(mu);
        return product = mu * Rule(0).Weight;
    }

    public override Deviation Deviation()
    {
        // The sum of (z − 1)² over the two eigenvalues z of X̂^(−½) X X̂^(−½), from the difference so that nothing cancels.
        var difference = TowardsCenter();
        double along = VectorKernels.Dot(difference, S) / product;
        double squares = 4 * along * along - 2 * Determinant(difference) * Determinant(S) / (product * product);
        return new(Math.Sqrt(Math.Abs(squares)), Math.Sqrt(Math.Abs(squares)));
    }

    public override bool Linearize(double mu)
    {
        TowardsCenter();
        return cone.Scale(Context.Scratch);
    }

    public override bool LinearizeAtCenter(double mu) => cone.Scale(Context.Scratch);

    public override void AddToSchur(SchurMatrix schur) => cone.AddToSchur(0, schur, Context.Scratch);

    public override void Respond(ReadOnlySpan<double> change, Span<double> response) =>
        cone.Respond(change, response, Context.Scratch);

    public override void Subtract(ReadOnlySpan<double> change) => cone.Refine(change, Context.Scratch);

    public override Steps StepToBoundary(Steps limits) => cone.StepToBoundary(limits, default, Context.Scratch);

    private (double Smaller, double Larger) Eigenvalues(ReadOnlySpan<double> v)
    {
        double axial = IsRotated ? (v[0] + v[1]) / Math.Sqrt(2) : v[0];
        double radial = double.Hypot(IsRotated ? (v[0] - v[1]) / Math.Sqrt(2) : 0, VectorKernels.Norm(v[HeadLength..]));
        return (axial - radial, axial + radial);
    }

    private double Determinant(ReadOnlySpan<double> v)
    {
        double tail = VectorKernels.Norm(v[HeadLength..]);
        return (IsRotated ? 2 * v[1] : v[0]) * v[0] - tail * tail;
    }

    /// <summary>Puts x̂ − x in the direction, where x̂ is the reflection of s over its determinant.</summary>
    private Span<double> TowardsCenter()
    {
        Span<double> s = S, result = Part.Primal(Direction.X);
        double factor = product / Determinant(S);
        VectorKernels.Scale(-factor, s, result);
        (result[0], result[HeadLength - 1]) = (factor * s[HeadLength - 1], factor * s[0]);
        VectorKernels.Axpy(-1, X, result);
        return result;
    }
}
