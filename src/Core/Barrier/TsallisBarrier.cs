namespace FastTsallis;

/// <summary>The perturbed q-Tsallis barrier φ(X) = −log det X + η/(q−1) · (tr X^(1−q) − n).</summary>
public sealed record TsallisBarrier
{
    /// <summary>Makes a barrier.</summary>
    /// <param name="q">The entropic index, above 1. Self-concordance is guaranteed up to 2.</param>
    /// <param name="eta">The strength of the perturbation, at least 0. With 0 this is the logarithmic barrier.</param>
    public TsallisBarrier(double q, double eta)
    {
        if (!(q > 1 && double.IsFinite(q)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(q), FormattableString.Invariant($"q must be finite and above 1, but it is {q}."));
        }

        if (!(eta >= 0 && double.IsFinite(eta)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(eta), FormattableString.Invariant($"eta must be finite and at least 0, but it is {eta}."));
        }

        Q = q;
        Eta = eta;
    }

    /// <summary>q = 1.5 and η = 1.</summary>
    public static TsallisBarrier Default { get; } = new(1.5, 1);

    /// <summary>η = 0: the classical −log det X.</summary>
    public static TsallisBarrier Logarithmic { get; } = new(1.5, 0);

    /// <summary>The entropic index q.</summary>
    public double Q { get; }

    /// <summary>The strength η of the perturbation.</summary>
    public double Eta { get; }

    /// <summary>Whether φ is self-concordant on the whole cone: q ≤ 2 or η = 0.</summary>
    public bool IsSelfConcordant => Q <= 2 || Eta == 0;
}
