using System.Globalization;

namespace FastTsallis.Tests.Cli;

public class GenerateCommandTests
{
    [Test]
    public void TheSolverFindsThePrintedOptimum([Values("uniform", "moderate", "heavy-tail", "extreme")] string spectrum)
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("generate", "--spectrum", spectrum, "--seed", "5", "--out", folder["p"], "--solution", folder["s"]);
        double optimum = double.Parse(run.Out.Split("Optimum")[1], CultureInfo.InvariantCulture);
        Assert.That(CliRun.Of("solve", folder["p"], "--json").Number("primalObjective"), Is.EqualTo(optimum).Within(1e-3));
        Assert.That(CliRun.Of("verify", folder["p"], folder["s"], "--json").Status, Is.EqualTo("optimal"));
    }

    [Test]
    public void TheSeedFixesStandardOutput()
    {
        string first = CliRun.Of("generate", "--order", "4").Out;
        Assert.That(first, Is.EqualTo(CliRun.Of("generate", "--order", "4").Out).And.Not.Contain("Optimum"));
        Assert.That(first, Is.Not.EqualTo(CliRun.Of("generate", "--order", "4", "--seed", "2").Out));
    }

    [Test]
    public void MistakesAreNamedAndWriteNothing()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("generate", "--rank", "9", "--out", folder["p"]).AssertFailed(200, "rank");
        CliRun.Of("generate", "--spectrum", "flat").AssertFailed(200, "heavy-tail");
        CliRun.Of("generate", "--out", folder["p"], "--solution", folder["p"]).AssertFailed(200, "different");
        CliRun.Of("generate", "--order", "5000", "--out", folder["p"]).AssertFailed(205, "");
        Assert.That(folder.Names, Is.Empty);
    }
}
