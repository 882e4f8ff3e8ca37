using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>All the non-negative scalars, each with the barrier of the block it came from.</summary>
internal sealed class CenterScalars(CenterContext context, int partIndex) : CenterCone(context, partIndex)
{
    private readonly VariableColumns columns = new(context.Shared.Form, partIndex, context.Shared.Cliques);
    private readonly WorkVector responses = context.Shared.Workspace.Vector(context.Shared.Form.Layout.Parts[partIndex].Order);

    private Span<double> X => Part.Primal(Iterate.X);

    private Span<double> S => Part.Slots(Iterate.S);

    private Span<double> DeltaX => Part.Primal(Direction.X);

    public override void Load() => columns.Load();

    public override bool IsInterior() => IsPositive(X) && IsPositive(S);

    public override bool Decompose()
    {
        Span<double> x = X, s = S, across = Across;
        for (int i = 0; i < across.Length; i++)
        {
            across[i] = Rule(i).Side == BarrierSide.X ? s[i] : x[i];
        }

        return IsPositive(across);
    }

    public override Deviation Deviation()
    {
        Span<double> x = X, s = S, own = Own;
        double sum = 0, most = 0;
        for (int i = 0; i < own.Length; i++)
        {
            double error = (Rule(i).Side == BarrierSide.X ? x[i] : s[i]) / own[i] - 1;
            (sum, most) = (sum + error * error, Math.Max(most, Math.Abs(error)));
        }

        return new(Math.Sqrt(sum), most);
    }

    public override bool Linearize(double mu)
    {
        LinearizeAtCenter(mu);
        Span<double> x = X, s = S, own = Own, k = responses, deltaX = DeltaX;
        for (int i = 0; i < own.Length; i++)
        {
            bool onX = Rule(i).Side == BarrierSide.X;
            k[i] *= onX ? x[i] / own[i] : own[i] / s[i];
            deltaX[i] = onX ? own[i] - x[i] : k[i] * (own[i] - s[i]);
        }

        return true;
    }

    public override bool LinearizeAtCenter(double mu)
    {
        Span<double> own = Own, k = responses;
        for (int i = 0; i < k.Length; i++)
        {
            k[i] = Rule(i).Response(own[i], mu);
        }

        return true;
    }

    public override void AddToSchur(SchurMatrix schur)
    {
        var k = responses.Span;
        for (int j = 0; j < k.Length; j++)
        {
            columns.AddOuterProduct(j, k[j], schur);
        }
    }

    public override void Respond(ReadOnlySpan<double> change, Span<double> response) =>
        Simd.VectorKernels.Multiply(responses, Part.Slots(change), Part.Slots(response));

    public override void Subtract(ReadOnlySpan<double> change)
    {
        Span<double> k = responses, deltaX = DeltaX;
        for (int i = 0; i < k.Length; i++)
        {
            deltaX[i] -= k[i] * change[Part.SlotStart + i];
        }
    }

    public override Steps StepToBoundary(Steps limits) =>
        new(Shorten(X, DeltaX, limits.Primal), Shorten(S, Part.Slots(Direction.S), limits.Dual));

    private static bool IsPositive(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!(value > 0))
            {
                return false;
            }
        }

        return true;
    }

    private static double Shorten(ReadOnlySpan<double> point, ReadOnlySpan<double> change, double step)
    {
        for (int i = 0; i < point.Length; i++)
        {
            step = step * change[i] < -point[i] ? -point[i] / change[i] : step;
        }

        return step;
    }
}
