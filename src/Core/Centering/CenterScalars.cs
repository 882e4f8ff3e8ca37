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
        S.CopyTo(Slack);
        return IsPositive(S);
    }

    public override double Deviation()
    {
        Span<double> x = X, lambda = Central;
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (x[i] / lambda[i] - 1) * (x[i] / lambda[i] - 1);
        }

        return sum;
    }

    public override bool Linearize(double mu)
    {
        LinearizeAtCenter(mu);
        Span<double> x = X, lambda = Central, k = responses, deltaX = DeltaX;
        for (int i = 0; i < x.Length; i++)
        {
            k[i] *= x[i] / lambda[i];
            deltaX[i] = lambda[i] - x[i];
        }

        return true;
    }

    public override bool LinearizeAtCenter(double mu)
    {
        Span<double> s = Slack, lambda = Central, k = responses;
        for (int i = 0; i < k.Length; i++)
        {
            k[i] = Rule(i).Response(lambda[i], s[i], mu);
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
