namespace FastTsallis.Cli.Sensitivity;

/// <summary>A constraint, counted from 1, with its multiplier and its exact effects.</summary>
internal readonly record struct RankedConstraint(int Number, double Multiplier, Effect Effect);

/// <summary>The conditioning and the sensitivity of one centre.</summary>
/// <param name="Result">How it was found.</param>
/// <param name="SmallestEigenvalue">The least of any block.</param>
/// <param name="ConditionNumber">The largest of any block.</param>
/// <param name="Total">The root of the sum of the constraints' squared effects.</param>
/// <param name="IsEstimated">Whether the total, and the choice of the ranked constraints, come from random probes.</param>
/// <param name="Ranking">The constraints with the largest effect on the matrix, in descending order.</param>
internal sealed record CenterSurvey(
    SolveResult Result, double SmallestEigenvalue, double ConditionNumber,
    Effect Total, bool IsEstimated, RankedConstraint[] Ranking)
{
    /// <summary>Surveys the centre that the solver holds, over one block or all of them.</summary>
    public static CenterSurvey Take(
        SdpSolver solver, SolveResult result, CenterRequest request, (int Top, bool Exact) depth, CancellationToken cancellation)
    {
        var problem = solver.Problem;
        int[] blocks = request.Block is { } only ? [only] : [.. Enumerable.Range(0, problem.Blocks.Length)];

        // η does not act on a second-order cone, so one counts only if it is all there is.
        var spectra = blocks.Where(block => problem.Blocks[block].Kind != BlockKind.Free)
            .GroupBy(block => problem.Blocks[block].Kind is BlockKind.SecondOrder or BlockKind.RotatedSecondOrder)
            .OrderBy(group => group.Key).Take(1).SelectMany(group => group.Select(solver.GetCenterSpectrum)).ToArray();
        using var effects = new ConstraintEffects(solver, request.Barrier.Side, blocks, cancellation);

        // Estimates pick more candidates than are wanted, and exact derivatives rank those.
        long candidates = 3L * depth.Top;
        bool estimated = !depth.Exact && problem.ConstraintCount > 2 * (2 * ConstraintEffects.Probes + candidates);
        var rows = Enumerable.Range(0, problem.ConstraintCount);
        Effect[] all = estimated ? effects.Estimate() : [.. rows.Select(effects.Exact)];
        var ranking = (estimated ? rows.OrderByDescending(k => all[k].Matrix).Take((int)candidates) : rows)
            .Select(k => new RankedConstraint(k + 1, effects.Multipliers[k], estimated ? effects.Exact(k) : all[k]))
            .OrderByDescending(ranked => ranked.Effect.Matrix);
        return new CenterSurvey(
            result,
            spectra.Length > 0 ? spectra.Min(spectrum => spectrum.SmallestEigenvalue) : double.NaN,
            spectra.Length > 0 ? spectra.Max(spectrum => spectrum.ConditionNumber) : double.NaN,
            new Effect(Norm(all.Select(effect => effect.Matrix)), Norm(all.Select(effect => effect.Inverse))),
            estimated,
            [.. ranking.Take(depth.Top)]);
    }

    private static double Norm(IEnumerable<double> values) => values.Where(double.IsFinite).ToArray() is { Length: > 0 } known
        ? Math.Sqrt(known.Sum(value => value * value))
        : double.NaN;
}
