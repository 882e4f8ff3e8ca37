namespace FastTsallis;

/// <summary>
/// The barrier's theory as functions. For an eigenvalue λ of X, u = ηλ^(1−q) is the strength of the perturbation there.
/// </summary>
public static class TsallisTheory
{
    /// <summary>ψ(u) = 2(1+qu)^(3/2) − 2 − q(q+1)u. The barrier is self-concordant where this is not negative.</summary>
    public static double SelfConcordanceMargin(double q, double u)
    {
        CheckIndexAndStrength(q, u);

        // Factored in d = √(1+qu) − 1, so that rounding cannot make it negative for q ≤ 2.
        double d = q * u / (1 + Math.Sqrt(1 + q * u));
        return d * (2 * (2 - q) + d * (5 - q + 2 * d));
    }

    /// <summary>R(q,u) = (2 + q(q+1)u) / (2(1+qu)^(3/2)). The barrier is self-concordant where this is at most 1.</summary>
    public static double SelfConcordanceRatio(double q, double u)
    {
        CheckIndexAndStrength(q, u);
        return (2 + q * (q + 1) * u) / (2 * (1 + q * u)) / Math.Sqrt(1 + q * u);
    }

    /// <summary>The u ≥ 0 where ψ is smallest: (((q+1)/3)² − 1)/q for q above 2, and otherwise 0.</summary>
    public static double MarginMinimizer(double q)
    {
        CheckIndex(q);
        return q <= 2 ? 0 : (q - 2) / q * (q + 4) / 9;
    }

    /// <summary>
    /// The u₀ from which ψ is never negative: (((q−1) + √((q−1)(q+7)))² − 16)/(16q) for q above 2, and otherwise 0.
    /// </summary>
    public static double MarginZero(double q)
    {
        CheckIndex(q);
        double root = q - 1 + Math.Sqrt((q - 1) * (q + 7));
        return q <= 2 ? 0 : (root * root - 16) / (16 * q);
    }

    /// <summary>u₀Λ^(q−1): the smallest positive η that keeps ψ from being negative at every eigenvalue up to Λ.</summary>
    public static double SmallestSafeEta(double q, double largestEigenvalue)
    {
        CheckPositive(largestEigenvalue, nameof(largestEigenvalue));
        return MarginZero(q) * Math.Pow(largestEigenvalue, q - 1);
    }

    /// <summary>The local barrier parameter ⟨∇φ, (∇²φ)⁻¹∇φ⟩ = Σ (1+uᵢ)²/(1+quᵢ) at a matrix with these eigenvalues.</summary>
    public static double BarrierParameter(TsallisBarrier barrier, ReadOnlySpan<double> eigenvalues)
    {
        ArgumentNullException.ThrowIfNull(barrier);
        double sum = 0;
        foreach (double eigenvalue in eigenvalues)
        {
            sum += ParameterShare(barrier.Q, Strength(barrier, eigenvalue));
        }

        return sum;
    }

    /// <summary>
    /// The same along the direction X only: n(1+s)²/(1+qs), s the mean of u. It is a lower bound on the parameter.
    /// </summary>
    public static double RadialBarrierParameter(TsallisBarrier barrier, ReadOnlySpan<double> eigenvalues)
    {
        ArgumentNullException.ThrowIfNull(barrier);
        double mean = 0;
        foreach (double eigenvalue in eigenvalues)
        {
            mean += Strength(barrier, eigenvalue) / eigenvalues.Length;
        }

        return eigenvalues.Length * ParameterShare(barrier.Q, mean);
    }

    /// <summary>λ²/(1+qu): the inverse of the Hessian along an eigenvector of X.</summary>
    public static double DirectionalResponse(TsallisBarrier barrier, double eigenvalue)
    {
        ArgumentNullException.ThrowIfNull(barrier);
        return eigenvalue / (1 + barrier.Q * Strength(barrier, eigenvalue)) * eigenvalue;
    }

    /// <summary>ρ(κ) = 1/(1 + ηqκ^(q−1)): the response at the eigenvalue 1/κ over the logarithmic barrier's.</summary>
    public static double Damping(TsallisBarrier barrier, double conditionNumber)
    {
        ArgumentNullException.ThrowIfNull(barrier);
        CheckPositive(conditionNumber, nameof(conditionNumber));
        return 1 / (1 + barrier.Q * Strength(barrier, 1 / conditionNumber));
    }

    /// <summary>u = ηλ^(1−q).</summary>
    internal static double Strength(TsallisBarrier barrier, double eigenvalue)
    {
        CheckPositive(eigenvalue, nameof(eigenvalue));
        return barrier.Eta == 0 ? 0 : barrier.Eta * Math.Pow(eigenvalue, 1 - barrier.Q);
    }

    // (1+u)²/(1+qu), arranged to stay right when u is huge or infinite.
    private static double ParameterShare(double q, double u) => (1 + u) / (q - (q - 1) / (1 + u));

    private static void CheckIndex(double q) => Check(q > 1, q, nameof(q), "above 1");

    private static void CheckPositive(double value, string name) => Check(value > 0, value, name, "positive");

    private static void CheckIndexAndStrength(double q, double u)
    {
        CheckIndex(q);
        Check(u >= 0, u, nameof(u), "at least 0");
    }

    private static void Check(bool valid, double value, string name, string rule)
    {
        if (!valid || !double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(
                name, FormattableString.Invariant($"{name} must be finite and {rule}, but it is {value}."));
        }
    }
}
