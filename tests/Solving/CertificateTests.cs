using static FastTsallis.Tests.Solving.Examples;

namespace FastTsallis.Tests.Solving;

public class CertificateTests
{
    [Test]
    public void ANegativeTraceIsProvedInfeasibleInEveryCone([Range(0, 19)] int seed)
    {
        var planted = RandomConic.Mixed(seed, EveryKind);
        planted.Rows[0] = (-1, planted.Rows[0].Entries);
        var result = SolveChecked(planted.Build(), expected: SolveStatus.PrimalInfeasible);
        Assert.That(result.CertificateError, Is.LessThan(1e-7));
        Assert.That(result.PrimalObjective, Is.NaN);
    }

    [Test]
    public void AnUnboundedObjectiveGetsARay([Values] BlockKind kind, [Values] ObjectiveSense sense)
    {
        var builder = new SdpProblemBuilder { Sense = sense };
        builder.AddBlock(kind, 3);
        builder.AddBlock(BlockKind.Nonnegative, 1);
        builder.AddObjectiveEntries(new MatrixEntry(0, 0, 0, sense == ObjectiveSense.Maximize ? 1 : -1));
        builder.AddConstraint(1, new(0, 2, 2, 1), new(1, 0, 0, 1));
        SolveChecked(builder.Build(), expected: SolveStatus.DualInfeasible);
    }

    [Test]
    public void ContradictoryRowsAreProvedInfeasibleAtOnce([Range(0, 19)] int seed)
    {
        var planted = RandomConic.Mixed(seed, EveryKind);
        planted.Rows.Add((planted.Rows[^1].RightHandSide + 0.01, planted.Rows[^1].Entries));
        var result = SolveChecked(planted.WithDependentRows(2).Build(), expected: SolveStatus.PrimalInfeasible);
        Assert.That(result.Iterations, Is.EqualTo(1));
    }

    [Test]
    public void EqualFreeColumnsWithUnequalCostsGiveARay()
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Free, 2);
        builder.AddBlock(BlockKind.Nonnegative, 1);
        builder.AddObjectiveEntries(new(0, 0, 0, 1), new(0, 1, 1, 2), new(1, 0, 0, 3));
        builder.AddConstraint(1, new(0, 0, 0, 1), new(0, 1, 1, 1), new(1, 0, 0, 1));
        SolveChecked(builder.Build(), expected: SolveStatus.DualInfeasible);
    }
}
