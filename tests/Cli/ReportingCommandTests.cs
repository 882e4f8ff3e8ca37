namespace FastTsallis.Tests.Cli;

internal sealed class ReportingCommandTests
{
    private static readonly string Base = TestData.BaseCase;

    [Test]
    public void BenchRepeatsTheColdSolve()
    {
        var run = CliRun.Of("bench", Base, "--repeat", "5", "--json", "--eta", "0");
        Assert.That((run.Code, run.Status, run.Number("solves")), Is.EqualTo((0, "optimal", 5.0)));
        Assert.That(run.Number("iterations"), Is.EqualTo(CliRun.Of("solve", Base, "--json", "--eta", "0").Number("iterations")));
        Assert.That(run.Number("medianMicroseconds"), Is.Positive.And.AtMost(run.Number("p99Microseconds")));
    }

    [Test]
    public void VerifyJudgesByTheToleranceGiven()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("solve", Base, "--out", folder["rough"], "--max-iterations", "1");
        CliRun.Of("solve", Base, "--out", folder["fine"]);
        Assert.That(CliRun.Of("verify", Base, folder["fine"]),
            Has.Property("Code").Zero.And.Property("Out").Match("Status +optimal"));
        Assert.That(CliRun.Of("verify", Base, folder["fine"], "--tolerance", "1e-20").Code, Is.EqualTo(7));
        Assert.That(CliRun.Of("verify", Base, folder["rough"], "--json").Status, Is.EqualTo("unverified"));
    }

    [Test]
    public void InfoShowsAProblemsStructureAndMemory()
    {
        Assert.That(CliRun.Of("info", Base).Out, Does.Contain("2: 1 x psd 2, 1 x nonnegative 2").And.Contain("3 in C, 5 in A"));
        Assert.That(CliRun.Of("info", Base, "--json").Number("memoryBytes"),
            Is.EqualTo(SdpSolver.EstimateMemory(SdpaFormat.Read(Base))));
    }

    [Test]
    public void InfoShowsTheMachine()
    {
        Assert.That(CliRun.Of("info").Out, Does.Contain($"{RuntimeInfo.VectorBits} bits").And.Contain("BLAS"));
        Assert.That(CliRun.Of("info", "--json").Json.GetProperty("openBlasKernel").GetString(),
            Is.EqualTo(RuntimeInfo.OpenBlasKernel));
    }
}
