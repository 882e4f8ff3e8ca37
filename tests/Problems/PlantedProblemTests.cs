using FastTsallis.Tests.Barrier;

namespace FastTsallis.Tests.Problems;

public class PlantedProblemTests
{
    [Test]
    public void ThePlantedPointIsOptimal([Values] PlantedSpectrum spectrum, [Values(1, 2, 9)] int order)
    {
        var planted = PlantedProblem.Generate(new() { Order = order, Spectrum = spectrum, Seed = 7 });
        double[] x = planted.Solution.X(0).ToArray(), s = planted.Solution.S(0).ToArray();
        double[] slack = Dense(planted.Problem.Objective, order);
        Assert.That(Spectral.Dot(slack, x), Is.EqualTo(planted.Optimum).Within(1e-10));
        for (int k = 0; k < planted.Problem.ConstraintCount; k++)
        {
            double[] a = Dense(planted.Problem.GetConstraint(k), order);
            Assert.That(Spectral.Dot(a, x), Is.EqualTo(planted.Problem.RightHandSide[k]).Within(1e-11));
            slack = [.. slack.Zip(a, (c, value) => c - planted.Solution.Y[k] * value)];
        }

        Assert.That(slack, Is.EqualTo(s).Within(1e-12));
        Assert.That(Spectral.Dot(x, s), Is.Zero.Within(1e-12));
    }

    [TestCase(PlantedSpectrum.Moderate, null, 10 + 0.1)]
    [TestCase(PlantedSpectrum.HeavyTail, null, 100 + 1e-2)]
    [TestCase(PlantedSpectrum.HeavyTail, 50.0, 100 + 2)]
    [TestCase(PlantedSpectrum.Extreme, null, 100 + 1e-6)]
    public void TheFirstConstraintFixesTheTrace(PlantedSpectrum spectrum, double? condition, double trace)
    {
        var planted = PlantedProblem.Generate(new() { Order = 4, Spectrum = spectrum, ConditionNumber = condition });
        Assert.That(planted.Problem.RightHandSide[0], Is.EqualTo(trace).Within(1e-12));
        Assert.That((planted.Rank, planted.Problem.ConstraintCount), Is.EqualTo((2, 5)));
    }

    [Test]
    public void TheSeedFixesTheProblem()
    {
        Assert.That(PlantedProblem.Generate(new() { Order = 6, Seed = 1 }).Optimum, Is.EqualTo(-8.5602831888717).Within(1e-11));
        Assert.That(PlantedProblem.Generate(new() { Order = 6, Seed = 2 }).Optimum, Is.Not.EqualTo(-8.56).Within(0.01));
    }

    [Test]
    public void BadOptionsAreNamed()
    {
        static void Refused(PlantedOptions options, string word) =>
            Assert.That(() => PlantedProblem.Generate(options), Throws.ArgumentException.With.Message.Contains(word));

        Refused(new() { Order = 0 }, "order");
        Refused(new() { Order = 4, Rank = 5 }, "rank");
        Refused(new() { Order = 4, ConstraintCount = 11 }, "constraints");
        Refused(new() { Order = 4, Spectrum = (PlantedSpectrum)9 }, "spectrum");
        Refused(new() { Order = 4, ConditionNumber = 10 }, "heavy-tail");
        Refused(new() { Order = 4, Spectrum = PlantedSpectrum.HeavyTail, ConditionNumber = double.NaN }, "condition number");
        Assert.That(() => PlantedProblem.Generate(new() { Order = int.MaxValue }), Throws.TypeOf<ProblemTooLargeException>());
    }

    private static double[] Dense(ReadOnlySpan<MatrixEntry> entries, int order)
    {
        double[] matrix = new double[order * order];
        foreach (var (_, row, column, value) in entries)
        {
            matrix[row * order + column] = matrix[column * order + row] = value;
        }

        return matrix;
    }
}
