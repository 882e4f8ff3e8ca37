using System.Runtime.Intrinsics;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>How far a direction may be followed before it leaves the cone, and how precisely that is wanted.</summary>
/// <param name="Ceiling">A little above the longest step that can be of use.</param>
/// <param name="Precision">The relative error allowed in the step and in its distance from the ceiling.</param>
internal readonly record struct BoundarySearch(double Ceiling, double Precision)
{
    /// <summary>Up to this order a few Cholesky factorisations cost less than Lanczos steps.</summary>
    public const int LargestForTrials = 32;

    private const double ShortestOdds = 1e-12;
    private const double FirstSpacing = 3;

    // Four trials cut an interval into five.
    private const double Narrowing = 0.2;
    private static readonly double SecondSpacing = Math.Pow(FirstSpacing, Narrowing);

    /// <summary>The longest step up to <paramref name="limit"/> for which matrix + step · change has a Cholesky factor.</summary>
    public double ByTrials(in MatrixSpan matrix, in MatrixSpan change, double limit, Scratch scratch)
    {
        // Four steps are tried at once. Spacing them evenly in the logarithm of the odds step / (ceiling − step) resolves short
        // steps and nearly full ones equally well.
        double spacing = FirstSpacing, odds = limit / (Ceiling - limit);
        int failures = Failures(matrix, change, odds, spacing, scratch);
        if (failures == 0)
        {
            return limit;
        }

        while (failures == LaneMatrices.Lanes)
        {
            odds /= 2 * Power(spacing, LaneMatrices.Lanes);
            spacing *= 2;
            if (!(odds > ShortestOdds))
            {
                return 0;
            }

            failures = Failures(matrix, change, odds, spacing, scratch);
        }

        odds /= Power(spacing, failures);
        while (spacing > 1 + Precision)
        {
            spacing = spacing == FirstSpacing ? SecondSpacing : Math.Pow(spacing, Narrowing);
            failures = Failures(matrix, change, odds * Power(spacing, LaneMatrices.Lanes), spacing, scratch);
            odds *= Power(spacing, LaneMatrices.Lanes - failures);
        }

        return StepAt(odds);
    }

    /// <summary>The same from the largest eigenvalue of <paramref name="map"/>, which is −L⁻¹ change L⁻ᵀ.</summary>
    public double ByLanczos<TMap>(TMap map, int order, double limit, Scratch scratch)
        where TMap : ISymmetricMap, allows ref struct
    {
        double largest = ExtremeEigenvalue.UpperEstimate(ref map, order, 1 / limit, Precision / 20, scratch.Lanczos);
        return largest * limit <= 1 ? limit : largest > 0 ? 1 / largest : 0;
    }

    private static double Power(double value, int exponent) => exponent == 0 ? 1 : value * Power(value, exponent - 1);

    /// <summary>How many of four steps, from the given odds downwards, fail before one succeeds.</summary>
    private int Failures(in MatrixSpan matrix, in MatrixSpan change, double odds, double spacing, Scratch scratch)
    {
        var ladder = Vector256.Create(odds) / Vector256.Create(1, spacing, spacing * spacing, spacing * spacing * spacing);
        var steps = Ceiling * ladder / (Vector256<double>.One + ladder);
        int definite = LaneMatrices.DefiniteSteps(matrix, change, steps, scratch.Trial);
        return int.TrailingZeroCount(definite | (1 << LaneMatrices.Lanes));
    }

    private double StepAt(double odds) => Ceiling * odds / (1 + odds);
}
