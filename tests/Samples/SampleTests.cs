using FastTsallis.Samples;

namespace FastTsallis.Tests.Samples;

public class SampleTests
{
    [Test]
    public void EveryRepairSpendsTheSameLossAndTheTsallisCenterIsBetterConditioned()
    {
        var table = CorrelationRepair.Run(seeds: 2, loss: 0.3);

        Assert.That(table.Methods.Select(method => table[method, "Loss"]), Has.Exactly(4).EqualTo(0.3).Within(2e-3));
        Assert.That(table["Centre, q = 2, eta = 1", "Condition"], Is.LessThan(table["Centre, eta = 0", "Condition"]));
        Assert.That(table["Optimum with X >> eps I", "Condition"], Is.LessThan(table["Clipped eigenvalues", "Condition"]));
    }

    [Test]
    public void CompletionMeetsItsMisfitAndPredictsUnseenElements()
    {
        var table = MatrixCompletion.Run(seeds: 3);

        Assert.That(table["Least nuclear norm", "Misfit on seen"], Is.EqualTo(0.1 * Math.Sqrt(75)).Within(1e-5));
        Assert.That(table.Methods.Select(method => table[method, "Error on unseen"]), Has.Exactly(3).LessThan(0.5));
    }

    [Test]
    public void LogarithmicCenterOfTheNetworkIsTheGraphicalLasso([Range(1, 3)] int seed)
    {
        const double penalty = 0.12;
        var (_, correlations) = NetworkInference.Draw(new Random(seed));

        var theta = NetworkInference.Infer(correlations, penalty, TsallisBarrier.Logarithmic);

        // Θ⁻¹ − R is the penalty times a subgradient of Σ|Θᵢⱼ| over i ≠ j.
        var subgradient = (theta.Inverse() - correlations) / penalty;
        var pairs = theta.EnumerateIndexed().Where(item => item.Item1 != item.Item2).ToList();
        var edges = pairs.FindAll(item => Math.Abs(item.Item3) > 1e-2);
        Assert.That(subgradient.Diagonal(), Is.All.Zero.Within(1e-4));
        Assert.That(subgradient.Enumerate(), Is.All.InRange(-1, 1));
        Assert.That(
            edges.Select(edge => subgradient[edge.Item1, edge.Item2] * Math.Sign(edge.Item3)), Is.All.EqualTo(1).Within(0.01));
        Assert.That(edges, Has.Count.InRange(1, pairs.Count * 3 / 4));
    }

    [Test]
    public void ControlLoopMatchesRiccatiWithoutAllocating([Values("Cold start", "Warm start")] string method)
    {
        var table = ControlLoop.Run(steps: 5, deadline: TimeSpan.FromMinutes(1));

        Assert.That(table[method, "Error of gain"], Is.LessThan(1e-3));
        Assert.That(table[method, "Bytes"], Is.Zero);
        Assert.That(table[method, "Share late"], Is.Zero);
    }

    [Test]
    public void WarmStartsSaveIterationsAndReachTheSameAnswer()
    {
        var table = WarmStarts.Run(seeds: 3);

        Assert.That(WarmStarts.MedianRatio(table), Is.LessThanOrEqualTo(0.6));
        Assert.That(table.Methods.Select(sample => table[sample, "Objective difference"]), Is.All.LessThan(1e-6));
        Assert.That(table.Methods.Select(sample => table[sample, "Answer difference"]), Is.All.LessThan(1e-3));
    }

    [TestCase("correlation 0.2 0.4", 0, "0.4 above the least distance")]
    [TestCase("completion", 0, "Alternating ridge regression")]
    [TestCase("network", 0, "Inverse with a ridge")]
    [TestCase("control", 0, "Riccati iteration")]
    [TestCase("warm-starts", 0, "Median ratio")]
    [TestCase("correlation 0.001", 0, "NaN")]
    [TestCase("correlation much", 2, "Usage")]
    public void ProgramPrintsEachSample(string command, int exitCode, string expected)
    {
        using var output = new StringWriter();
        int actual = FastTsallis.Samples.Program.Run(command.Split(' '), output, output, seeds: 1);

        Assert.That(actual, Is.EqualTo(exitCode), output.ToString);
        Assert.That(output.ToString(), Does.Contain(expected));
    }
}
