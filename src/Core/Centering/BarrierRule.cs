using FastTsallis.Barrier;
using FastTsallis.Simd;

namespace FastTsallis.Centering;

/// <summary>One block's barrier as a rule for eigenvalues: the centre has λ s = μ w t, where t = 1 + η (λ or s)^(1−q).</summary>
internal readonly record struct BarrierRule(double Q, double Eta, double Weight, BarrierSide Side)
{
    /// <summary>t, from the eigenvalue on the barrier's own side.</summary>
    public double StiffeningAt(double own) => Eta == 0 ? 1 : 1 + Eta / Power(own);

    /// <summary>t, from the eigenvalue on the other side.</summary>
    public double StiffeningAcross(double other, double mu) =>
        Eta == 0 ? 1 : TsallisWeights.Solve(Eta * Power(other / (mu * Weight)), Q, double.PositiveInfinity);

    /// <summary>−dλ/ds along the centres with this μ, from the eigenvalue on the barrier's own side.</summary>
    public double Response(double own, double mu)
    {
        double hessian = mu * Weight * (Eta == 0 ? 1 : 1 + Q * Eta / Power(own)) / (own * own);
        return Side == BarrierSide.S ? hessian : 1 / hessian;
    }

    /// <summary>The same for every pair of eigenvalues: the divided differences Kᵢⱼ = −(λᵢ − λⱼ)/(sᵢ − sⱼ).</summary>
    public void Kernel(ReadOnlySpan<double> own, double mu, Span<double> scratch, in MatrixSpan kernel)
    {
        DividedDifferences.Hessian(own, Q, Eta, scratch, kernel);
        VectorKernels.Scale(mu * Weight, kernel.Data, kernel.Data);
        if (Side == BarrierSide.X)
        {
            foreach (ref double value in kernel.Data)
            {
                value = 1 / value;
            }
        }
    }

    /// <summary>value^(q−1).</summary>
    public double Power(double value) => Q == 1.5 ? Math.Sqrt(value) : Q == 2 ? value : Math.Pow(value, Q - 1);
}
