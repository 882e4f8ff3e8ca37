namespace FastTsallis.Simd;

/// <summary>The largest eigenvalue of a symmetric map, to a few digits, from a few Lanczos steps.</summary>
internal static class ExtremeEigenvalue
{
    private const int MaxSteps = 48;

    // A lone eigenvalue has weight about 1/n in the start vector, and hides behind a cluster for the first few steps.
    private const int FirstRitzTest = 5;

    // A random vector has less than this share of the usual weight 1/n on a given eigenvector about once in 400 times.
    private const double UnlikelyWeight = 1e-5;

    public static int ScratchLength(int order) => checked((int)Lanczos.ScratchLength(order, Math.Min(order, MaxSteps)));

    /// <summary>
    /// An estimate from above: the largest Ritz value plus its residual. It stops once the residual is below
    /// relativeTolerance · max(|value|, floor), or the spectrum is seen to lie under floor. NaN if a product is not finite.
    /// </summary>
    /// <remarks>
    /// The start vector can miss the extreme eigenvector, so the caller must confirm what it does with the answer.
    /// </remarks>
    public static double UpperEstimate<TMap>(
        ref TMap map, int order, double floor, double relativeTolerance, Span<double> scratch)
        where TMap : ISymmetricMap, allows ref struct
    {
        if (order == 0)
        {
            return double.NegativeInfinity;
        }

        var lanczos = new Lanczos(order, Math.Min(order, MaxSteps), scratch);
        FillStart(lanczos.Start);
        var aboveFloor = new WeightAbove(floor);
        double ceiling = double.NegativeInfinity;
        while (true)
        {
            lanczos.Step(ref map);
            if (!lanczos.IsFinite)
            {
                return double.NaN;
            }

            int k = lanczos.Steps;
            double alpha = lanczos.Diagonal[k - 1];
            double coupling = k > 1 ? lanczos.OffDiagonal[k - 2] : 0;
            ceiling = k > 1 ? LargestOfTwoByTwo(ceiling, coupling, alpha) : alpha;
            aboveFloor.Advance(alpha, coupling, lanczos.OffDiagonal[k - 1]);

            bool underFloor = aboveFloor.Bound * order < UnlikelyWeight;
            if (underFloor || !lanczos.CanStep || (k >= FirstRitzTest && (k - FirstRitzTest) % 2 == 0))
            {
                (ceiling, double residual) = LargestRitzPair(lanczos.Diagonal, lanczos.OffDiagonal, ceiling);
                if (lanczos.IsExhausted)
                {
                    return ceiling;
                }

                if (underFloor || !lanczos.CanStep || residual <= relativeTolerance * Math.Max(Math.Abs(ceiling), floor))
                {
                    return underFloor ? Math.Min(ceiling + residual, floor) : ceiling + residual;
                }
            }
        }
    }

    /// <summary>Random signs, and sizes kept away from zero so that no coordinate direction is missed.</summary>
    private static void FillStart(Span<double> start)
    {
        ulong state = 0x9E3779B97F4A7C15;
        foreach (ref double element in start)
        {
            state = state * 6364136223846793005 + 1442695040888963407;
            double uniform = (int)(state >> 32) / (double)int.MaxValue;
            element = uniform + Math.CopySign(0.25, uniform);
        }

        VectorKernels.Scale(1 / VectorKernels.Norm(start), start, start);
    }

    /// <summary>With a above the spectrum of Tₖ₋₁, this is above the spectrum of Tₖ.</summary>
    private static double LargestOfTwoByTwo(double a, double b, double c) =>
        0.5 * (a + c + Math.Sqrt((a - c) * (a - c) + 4 * b * b));

    /// <summary>
    /// Laguerre's iteration on det(xI − T), which falls monotonically and cubically from any x above the spectrum. The
    /// pivots d of xI − T also give the Ritz vector's last element, 1/√dₖ′, so no eigenvector is formed.
    /// </summary>
    private static (double Value, double Residual) LargestRitzPair(
        ReadOnlySpan<double> alpha, ReadOnlySpan<double> beta, double x)
    {
        const int maxIterations = 40;
        int k = alpha.Length;
        double slope = 1;
        for (int iteration = 0; iteration < maxIterations; iteration++)
        {
            double pivot = x - alpha[0];
            double curvature = 0;
            double first = 0;
            double second = 0;
            slope = 1;
            for (int j = 1; ; j++)
            {
                if (!(pivot > 0))
                {
                    // x is an eigenvalue of the leading block to rounding, and later rows can only shrink the residual.
                    return (x, beta[j - 1] / Math.Sqrt(slope));
                }

                double inverse = 1 / pivot;
                double ratio = slope * inverse;
                first += ratio;
                second += ratio * ratio - curvature * inverse;
                if (j == k)
                {
                    break;
                }

                double fill = beta[j - 1] * beta[j - 1] * inverse;
                curvature = fill * (curvature * inverse - 2 * ratio * ratio);
                slope = 1 + fill * ratio;
                pivot = x - alpha[j] - fill;
            }

            double step = k / (first + Math.Sqrt(Math.Max(0, (k - 1) * (k * second - first * first))));
            if (!(step > 1e-14 * Math.Abs(x)) || pivot < 0.01 * beta[k - 1])
            {
                return (x, double.Hypot(beta[k - 1], pivot) / Math.Sqrt(slope));
            }

            x -= step;
        }

        return (x, beta[k - 1]);
    }

    /// <summary>
    /// Bounds the start vector's weight on eigenvalues at or above a level by 1/Σ pⱼ(level)², where p are the Lanczos
    /// polynomials. It holds while the level is above every Ritz value, which is while they all stay positive there.
    /// </summary>
    private struct WeightAbove(double level)
    {
        private double previous;
        private double current = 1;
        private double sumOfSquares = 1;

        public readonly double Bound => current > 0 ? 1 / sumOfSquares : 1;

        public void Advance(double alpha, double coupling, double beta)
        {
            if (current > 0)
            {
                (previous, current) = (current, ((level - alpha) * current - coupling * previous) / beta);
                sumOfSquares += current * current;
            }
        }
    }
}
