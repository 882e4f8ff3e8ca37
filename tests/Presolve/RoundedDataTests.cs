using System.Globalization;
using FastTsallis.Tests.Solving;
using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Presolve;

/// <summary>Data that went through arithmetic or a short print format before it reached the solver.</summary>
public class RoundedDataTests
{
    private const int Seeds = 100;

    [Test]
    public void ResidueWhereZerosBelongChangesNothing([Values(1e-16, 1e-30, 5e-216)] double residue, [Values] bool inObjective)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var planted = new RandomConic(seed, [new(BlockKind.Psd, 4), new(BlockKind.Nonnegative, 6)], 6, density: 0.4);
            var builder = new SdpProblemBuilder();
            Array.ForEach(planted.Blocks, block => builder.AddBlock(block.Kind, block.Size));
            builder.AddObjectiveEntries(planted.Objective);
            foreach (var (rightHandSide, entries) in planted.Rows)
            {
                var taken = entries.Select(entry => entry with { Value = 0 });
                var gaps = planted.Objective.Select(entry => entry with { Value = 0 }).Except(taken);
                builder.AddConstraint(rightHandSide, [.. entries, .. gaps.Select(at => at with { Value = Noise() })]);
            }

            // A variable that equals another, at no cost.
            int extra = builder.AddBlock(BlockKind.Nonnegative, 1);
            builder.AddConstraint(Noise(), new(1, 0, 0, 1), new(extra, 0, 0, -1));
            builder.AddObjectiveEntries(new MatrixEntry(extra, 0, 0, inObjective ? Noise() : 0));

            AssertClose(SolveChecked(builder.Build()).PrimalObjective, planted.Optimum, 1e-5);

            double Noise() => residue * (2 * random.NextDouble() - 1);
        }
    }

    [Test]
    public void DependentRowsThatWereRoundedAreNeverCalledInfeasible([Values(7, 9, 12, 15)] int digits)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var planted = new RandomConic(seed, [new(BlockKind.Psd, 5), new(BlockKind.Nonnegative, 3)], 6).WithDependentRows(2);
            for (int k = 0; k < planted.Rows.Count; k++)
            {
                planted.Rows[k] = (Printed(planted.Rows[k].RightHandSide, digits), planted.Rows[k].Entries);
            }

            using var solver = new SdpSolver(planted.Build());
            var result = solver.Solve();

            Assert.That(result.Status, Is.AnyOf(SolveStatus.Optimal, SolveStatus.NearOptimal), $"seed {seed}: {result}");
            AssertClose(result.PrimalObjective, planted.Optimum, 1e-4);
        }
    }

    [TestCase(1e-6, SolveStatus.NearOptimal)]
    [TestCase(1e-4, SolveStatus.PrimalInfeasible)]
    public void AMismatchCountsAsInfeasibleOnlyBeyondPrintedDigits(double mismatch, SolveStatus expected)
    {
        var builder = new SdpProblemBuilder();
        builder.AddObjectiveBlock(builder.AddBlock(BlockKind.Nonnegative, 2), [1, 2]);
        builder.AddConstraint(1, new(0, 0, 0, 1), new(0, 1, 1, 1));
        builder.AddConstraint(1 + mismatch, new(0, 0, 0, 1), new(0, 1, 1, 1));
        using var solver = new SdpSolver(builder.Build());

        var result = solver.Solve();

        Assert.That(result.Status, Is.EqualTo(expected));
        Assert.That(result.Message?.Contains("disagree in the last digits") ?? false, Is.EqualTo(mismatch < 1e-5));
    }

    [TestCase(1e-17, SolveStatus.Optimal)]
    [TestCase(1e-3, SolveStatus.PrimalInfeasible)]
    public void AnEmptyRowMayEqualARoundedZero(double rightHandSide, SolveStatus expected)
    {
        var builder = CycleCut(5);
        builder.AddConstraint(rightHandSide);
        SolveChecked(builder.Build(), expected: expected);
    }

    [Test]
    public void ABoundIsHugeBesideTinyData([Values(1e-6, 1e-9)] double unit, [Range(0, 4)] int seed)
    {
        var planted = new RandomConic(seed, [new(BlockKind.Psd, 5)], 6);
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 5);
        builder.AddObjectiveEntries(planted.Objective);
        planted.Rows.ForEach(row => builder.AddConstraint(unit * row.RightHandSide, row.Entries));
        builder.AddConstraint(1e6, new(0, 0, 0, 1), new(builder.AddBlock(BlockKind.Nonnegative, 1), 0, 0, 1));

        AssertClose(SolveChecked(builder.Build()).PrimalObjective / unit, planted.Optimum, 1e-5);
    }

    private static double Printed(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
