using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>A cone of vectors. Its slots are its variables, so directions follow from <see cref="AddScaled"/> alone.</summary>
internal abstract class VectorCone : Cone
{
    private readonly Point iterate;
    private readonly Point direction;
    private readonly WorkVector center;
    private readonly WorkVector pending;

    protected VectorCone(ConeContext context, int partIndex)
    {
        iterate = context.Iterate;
        direction = context.Direction;
        Part = context.Form.Layout.Parts[partIndex];
        Columns = new VariableColumns(context.Form, partIndex, context.Cliques);
        center = context.Workspace.Vector(Part.Order);
        pending = context.Workspace.Vector(Part.Order);
    }

    public override double Cost => 100 + 4.0 * Part.Order;

    protected Part Part { get; }

    protected VariableColumns Columns { get; }

    protected Span<double> X => Part.Primal(iterate.X);

    protected Span<double> S => Part.Slots(iterate.S);

    protected Span<double> DeltaX => Part.Primal(direction.X);

    protected Span<double> DeltaS => Part.Slots(direction.S);

    /// <summary>F.</summary>
    protected Span<double> Center => center;

    public override void Load() => Columns.Load();

    public override void Respond(ReadOnlySpan<double> change, Span<double> response, Scratch scratch)
    {
        Part.Slots(response).Clear();
        AddScaled(1, Part.Slots(change), Part.Slots(response));
    }

    public override void Predict(Scratch scratch)
    {
        VectorKernels.Scale(-1, X, DeltaX);
        AddScaled(-1, DeltaS, DeltaX);
    }

    public override void Aim(double target, double secondOrder, Span<double> aim, Scratch scratch)
    {
        SecondOrderTerm(pending);
        VectorKernels.Combine(target, center, -secondOrder, pending, pending);
        pending.Span.CopyTo(Part.Slots(aim));
    }

    public override void Correct(double target, Scratch scratch)
    {
        VectorKernels.Combine(1, pending, -1, X, DeltaX);
        AddScaled(-1, DeltaS, DeltaX);
    }

    public override void Refine(ReadOnlySpan<double> change, Scratch scratch) => AddScaled(-1, Part.Slots(change), DeltaX);

    public override Steps StepToBoundary(Steps limits, BoundarySearch search, Scratch scratch) =>
        new(StepToBoundary(X, DeltaX, limits.Primal), StepToBoundary(S, DeltaS, limits.Dual));

    /// <summary>result += alpha K[change].</summary>
    protected abstract void AddScaled(double alpha, ReadOnlySpan<double> change, Span<double> result);

    protected abstract void SecondOrderTerm(Span<double> result);

    protected abstract double StepToBoundary(ReadOnlySpan<double> point, ReadOnlySpan<double> change, double limit);
}
