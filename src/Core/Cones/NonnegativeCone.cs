using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;

namespace FastTsallis.Cones;

/// <summary>All the non-negative scalars. K = diag(x/s) for every choice of direction.</summary>
internal sealed class NonnegativeCone : VectorCone
{
    private readonly WeightRule weights;
    private readonly WorkVector ratios;

    public NonnegativeCone(ConeContext context, int partIndex)
        : base(context, partIndex) => (weights, ratios) = (context.Weights, context.Workspace.Vector(Part.Order));

    public override bool Factor(Scratch scratch)
    {
        Span<double> x = X, s = S;
        for (int i = 0; i < x.Length; i++)
        {
            if (!(x[i] > 0 && s[i] > 0))
            {
                return false;
            }
        }

        return true;
    }

    public override bool Scale(Scratch scratch)
    {
        Span<double> x = X, s = S, center = Center, k = ratios;
        for (int i = 0; i < x.Length; i++)
        {
            center[i] = 1 / s[i];
            k[i] = x[i] * center[i];
        }

        return true;
    }

    public override int Spectrum(Span<double> eigenvalues, Scratch scratch)
    {
        S.CopyTo(eigenvalues);
        return Part.Order;
    }

    public override double Weigh(double mu, Scratch scratch)
    {
        Span<double> x = X, s = S, center = Center;
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double weight = weights.Weight(x[i], s[i], mu);
            center[i] = weight / s[i];
            sum += weight;
        }

        return sum;
    }

    public override void AddToSchur(int piece, SchurMatrix schur, Scratch scratch)
    {
        var k = ratios.Span;
        for (int j = 0; j < k.Length; j++)
        {
            Columns.AddOuterProduct(j, k[j], schur);
        }
    }

    protected override void AddScaled(double alpha, ReadOnlySpan<double> change, Span<double> result)
    {
        var k = ratios.Span;
        for (int i = 0; i < k.Length; i++)
        {
            result[i] += alpha * k[i] * change[i];
        }
    }

    protected override void SecondOrderTerm(Span<double> result)
    {
        Span<double> deltaX = DeltaX, deltaS = DeltaS, s = S;
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = deltaX[i] * deltaS[i] / s[i];
        }
    }

    protected override double StepToBoundary(ReadOnlySpan<double> point, ReadOnlySpan<double> change, double limit)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (point[i] + limit * change[i] < 0)
            {
                limit = -point[i] / change[i];
            }
        }

        return limit;
    }
}
