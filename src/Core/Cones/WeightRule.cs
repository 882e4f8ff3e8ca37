using FastTsallis.Barrier;

namespace FastTsallis.Cones;

/// <summary>The Tsallis weight of one eigenvalue, and the choice of method.</summary>
internal sealed class WeightRule
{
    public const int TermCount = 2;

    // Two terms cannot follow the weights over a wider range than this.
    private const double LargestShiftedLimit = 100;

    private readonly (double Coefficient, double Shift)[] terms = new (double, double)[TermCount];

    public WeightRule(SolverOptions options)
    {
        Barrier = options.Barrier;
        Limit = options.StiffeningLimit;
        Method = Barrier.Eta == 0 || Limit == 1 ? WeightMethod.None
            : options.KrylovSteps > 0 ? WeightMethod.Krylov
            : Limit > LargestShiftedLimit ? WeightMethod.Exact
            : WeightMethod.Shifted;
        for (int k = 0; k < TermCount && Method == WeightMethod.Shifted; k++)
        {
            // Each term lifts the weight from one level to the next, around the eigenvalue whose exact weight lies midway.
            double from = Math.Pow(Limit, (double)k / TermCount), to = Math.Pow(Limit, (k + 1.0) / TermCount);
            double middle = (from + to) / 2;
            terms[k] = (to - from, Math.Min(1e100, middle * Math.Pow((middle - 1) / Barrier.Eta, 1 / (Barrier.Q - 1))));
        }
    }

    public WeightMethod Method { get; }

    public TsallisBarrier Barrier { get; }

    public double Limit { get; }

    /// <summary>The pairs (cₖ, dₖ) of <see cref="WeightMethod.Shifted"/>.</summary>
    public ReadOnlySpan<(double Coefficient, double Shift)> Terms => terms;

    /// <summary>The weight of a pair of eigenvalues of X and S. Only <see cref="WeightMethod.Krylov"/> reads x.</summary>
    public double Weight(double x, double s, double mu) => Method switch
    {
        WeightMethod.Shifted =>
            1 + s * (terms[0].Coefficient / (s + terms[0].Shift * mu) + terms[1].Coefficient / (s + terms[1].Shift * mu)),
        WeightMethod.Exact => TsallisWeights.Solve(Barrier.Eta * Math.Pow(s / mu, Barrier.Q - 1), Barrier.Q, Limit),
        WeightMethod.Krylov => Math.Min(Limit, 1 + Barrier.Eta * Math.Pow(x, 1 - Barrier.Q)),
        _ => 1,
    };

    /// <summary>The root of μ Σ t(μ) = gap over the eigenvalues of S, where a zero stands for a weight of 1.</summary>
    public double FindMu(ReadOnlySpan<double> spectrum, double gap)
    {
        // The sum grows more slowly than 1/μ, so this contracts, by a factor of at most (q − 1)/q.
        double mu = gap / spectrum.Length, previous = double.PositiveInfinity;
        for (int round = 0; round < 100 && previous > 1.001 * mu; round++)
        {
            double sum = 0;
            foreach (double s in spectrum)
            {
                sum += Weight(0, s, mu);
            }

            previous = mu;
            mu = gap / sum;
        }

        return mu;
    }
}
