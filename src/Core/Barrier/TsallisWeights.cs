namespace FastTsallis.Barrier;

/// <summary>The weights t of the Tsallis central path XS = μT, taken from the eigenvalues of S.</summary>
internal static class TsallisWeights
{
    // Newton's error squares, so a step this small leaves only rounding.
    private const double LastStep = 1e-8;
    private const int MaxSteps = 60;

    /// <summary>The root t ≥ 1 of t = 1 + a t^(1−q) for a ≥ 0, clipped at a limit that may be infinite.</summary>
    public static double Solve(double a, double q, double limit)
    {
        if (a <= 0)
        {
            return 1;
        }

        if (double.IsPositiveInfinity(a))
        {
            return limit;
        }

        return q switch
        {
            1.5 => a >= (limit - 1) * Math.Sqrt(limit) ? limit : SolveCubic(a),
            2 => Math.Min(limit, 0.5 + Math.Sqrt(0.25 + a)),
            _ => SolveGeneral(a, q, limit),
        };
    }

    /// <summary>For q = 1.5, s = √t solves s³ − s = a.</summary>
    private static double SolveCubic(double a)
    {
        double s = 1 + a / (2 + a);
        if (a > 2)
        {
            double cubeRoot = Math.Cbrt(a);
            s = cubeRoot + 1 / (3 * cubeRoot);
        }

        for (int i = 0; i < MaxSteps; i++)
        {
            double step = (s * s - 1 - a / s) / (3 * s - 1 / s);
            s -= step;
            if (!(Math.Abs(step) > LastStep * s))
            {
                break;
            }
        }

        return s * s;
    }

    /// <summary>t − 1 − a t^(1−q) is concave and increasing, so Newton's method climbs to the root from below.</summary>
    private static double SolveGeneral(double a, double q, double limit)
    {
        double t = a <= 1 ? 1 : Math.Pow(a, 1 / q);
        for (int i = 0; i < MaxSteps && t < limit; i++)
        {
            double excess = t == 1 ? a : a * Math.Pow(t, 1 - q);
            double step = (1 + excess - t) / (1 + (q - 1) * (excess / t));
            t += step;
            if (!(q * step > LastStep * t))
            {
                break;
            }
        }

        return Math.Min(t, limit);
    }
}
