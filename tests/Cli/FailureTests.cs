namespace FastTsallis.Tests.Cli;

internal sealed class FailureTests
{
    private static readonly string Base = TestData.BaseCase;

    [TestCase("--q 1", "q must be finite and above 1")]
    [TestCase("--q 1,5", "--q needs a number")]
    [TestCase("--eta -1", "eta must be finite and at least 0")]
    [TestCase("--eta nan", "eta must be finite")]
    [TestCase("--tolerance 0", "tolerance")]
    [TestCase("--time-limit -1", "time limit")]
    [TestCase("--time-limit nan", "time limit")]
    [TestCase("--threads 0", "thread count")]
    [TestCase("--max-iterations 1.5", "a whole number")]
    [TestCase("--direction aho", "auto|nt|hkm")]
    [TestCase("--frobnicate", "'--frobnicate'")]
    [TestCase("--q", "--q")]
    [TestCase("--out --json", "--out needs a path")]
    [TestCase("--json --out -", "standard output")]
    public void ABadOptionIsAUsageError(string options, string cause) =>
        CliRun.Of(["solve", Base, .. options.Split(' ')]).AssertFailed(200, cause);

    [TestCase("slove x", "'slove'")]
    [TestCase("solve", "'FILE'")]
    [TestCase("solve --jsn x", "'--jsn'")]
    [TestCase("bench x --repeat 0", "--repeat")]
    public void ABadCommandIsAUsageError(string line, string cause) => CliRun.Of(line.Split(' ')).AssertFailed(200, cause);

    [Test]
    public void HelpListsTheCommands()
    {
        Assert.That(CliRun.Of("--help"), Has.Property("Code").Zero.And.Property("Out").Contain("verify"));
        Assert.That(CliRun.Of("solve", "--help"), Has.Property("Code").Zero.And.Property("Out").Contain("--warm-start"));
        Assert.That(CliRun.Of(), Has.Property("Code").EqualTo(200).And.Property("Error").Contain("verify"));
    }

    [Test]
    public void UnreadableInputNamesTheFile()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("solve", folder["absent"], "--json").AssertFailed(201, "absent': there is no such file");
        CliRun.Of("solve", folder.Root).AssertFailed(201, "it is a folder");
        CliRun.Of("solve", "").AssertFailed(201, "no such file");
        CliRun.Of("info", TestData.Case("r10_nan.dat-s")).AssertFailed(201, "r10_nan.dat-s: line 11: ");
        CliRun.Of("solve", Base, "--warm-start", folder.Write("short", "1 2\n")).AssertFailed(201, "short: line 1: ");
    }

    [Test]
    public void AnUnwritablePathIsReportedBeforeTheSolve()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("solve", Base, "--out", folder["missing/solution"]).AssertFailed(204, "does not exist");
    }

    [Test]
    public void NeitherTheProblemNorAnOlderSolutionIsDestroyed()
    {
        using var folder = new ScratchFolder();
        string problem = folder.Write("problem", "broken");
        CliRun.Of("solve", problem, "--out", problem).AssertFailed(204, "the problem's own file");
        CliRun.Of("solve", problem, "--out", folder.Write("solution", "old")).AssertFailed(201, "line 1");
        Assert.That((File.ReadAllText(problem), File.ReadAllText(folder["solution"])), Is.EqualTo(("broken", "old")));
    }

    [Test]
    public void AHugeProblemIsRefusedWithTheAmountNeeded()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("solve", folder.Write("huge", "1\n1\n1000000\n1\n1 1 1 1 1\n")).AssertFailed(205, "16,000.0 GB");
    }
}
