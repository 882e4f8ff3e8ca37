using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>Non-negative variables: K = x/s.</summary>
internal sealed class PreciseNonnegativeCone(PreciseContext context, Part part) : PreciseCone(context, part)
{
    private readonly PreciseVector ratios = new(context.Workspace, part.Order);

    public override bool Scale(double mu)
    {
        Span<DoubleDouble> x = X, s = S, k = ratios;
        bool inside = true;
        for (int i = 0; i < x.Length; i++)
        {
            inside &= x[i].High > 0 && s[i].High > 0;
            k[i] = x[i] / s[i];
        }

        return inside;
    }

    public override void Respond(ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> response)
    {
        var k = ratios.Span;
        for (int i = 0; i < k.Length; i++)
        {
            response[i] = k[i] * change[i];
        }
    }

    public override void Aim(double target)
    {
        Span<DoubleDouble> x = X, s = S, dx = DeltaX, ds = DeltaS;
        for (int i = 0; i < x.Length; i++)
        {
            dx[i] = (target - dx[i] * ds[i]) / s[i] - x[i];
        }
    }

    public override (double Primal, double Dual) Shrinkage() => (Shrinkage(X, DeltaX), Shrinkage(S, DeltaS));

    private static double Shrinkage(ReadOnlySpan<DoubleDouble> point, ReadOnlySpan<DoubleDouble> change)
    {
        double largest = 0;
        for (int i = 0; i < point.Length; i++)
        {
            largest = Math.Max(largest, -change[i].High / point[i].High);
        }

        return largest;
    }
}

/// <summary>
/// Free variables, treated as if their bounds were very far away. A large K stands for the infinite one: it leaves Δx/K in the
/// dual residual, far below μ, and costs digits that double-double arithmetic can spare.
/// </summary>
internal sealed class PreciseFreeCone(PreciseContext context, Part part) : PreciseCone(context, part)
{
    private const double Freedom = 1e6;

    private double weight;

    public override bool Scale(double mu)
    {
        weight = Freedom / mu;
        return true;
    }

    public override void Respond(ReadOnlySpan<DoubleDouble> change, Span<DoubleDouble> response)
    {
        var x = X;
        for (int i = 0; i < x.Length; i++)
        {
            response[i] = weight * (1 + x[i].High * x[i].High) * change[i];
        }
    }

    public override void Aim(double target) => DeltaX.Clear();

    public override (double Primal, double Dual) Shrinkage() => (0, 0);
}
