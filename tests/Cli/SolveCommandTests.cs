using System.IO.Pipes;
using System.Text.Json;
using FastTsallis.Tests.Formats;

namespace FastTsallis.Tests.Cli;

internal sealed class SolveCommandTests
{
    private static readonly string Base = TestData.BaseCase;

    [Test]
    public void ProgressGoesToStandardErrorAndTheSummaryToStandardOutput()
    {
        var run = CliRun.Of("solve", Base);
        Assert.That(run.Code, Is.Zero);
        Assert.That(run.Error, Does.StartWith("iter").And.Contain("\n   1 "));
        Assert.That(run.Out, Does.Match(@"^Status +optimal\s+Primal objective +1\.42(50|49)\d+e\+01"));
        Assert.That(CliRun.Of("solve", Base, "--quiet").Error, Is.Empty);
    }

    [Test]
    public void TheJsonHasEveryPromisedMember()
    {
        var run = CliRun.Of("solve", Base, "--json", "--profile", "--backend", "managed", "--stiffening-limit", "inf");
        Assert.That((run.Status, run.Json.GetProperty("backend").GetString()), Is.EqualTo(("optimal", "managed")));
        Assert.That(new[] { run.Number("primalObjective"), run.Number("dualObjective") }, Is.All.EqualTo(14.25).Within(1e-5));
        Assert.That(run.Json.GetProperty("dimacs").EnumerateArray().Select(e => e.GetDouble()),
            Has.Exactly(6).InRange(-1e-7, 1e-7));
        Assert.That(new[] { run.Number("iterations"), run.Number("seconds"), run.Number("formatVersion") }, Is.All.Positive);
        Assert.That(run.Json.GetProperty("profile").GetProperty("schurAssembly").GetDouble(), Is.Positive);
    }

    [Test]
    public void AnInfeasibleProblemHasNullObjectives()
    {
        var run = CliRun.Of("solve", TestData.Case("s29_unbounded.dat-s"), "--json");
        Assert.That((run.Code, run.Status), Is.EqualTo((1, "primal-infeasible")));
        Assert.That(run.Json.GetProperty("primalObjective").ValueKind, Is.EqualTo(JsonValueKind.Null));
    }

    [TestCase("--max-iterations", "2", 4, "iteration-limit")]
    [TestCase("--time-limit", "0", 10, "time-limit")]
    public void ALimitStillWritesTheBestIterate(string option, string value, int code, string status)
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("solve", Base, option, value, "--json", "--out", folder["best"]);
        Assert.That((run.Code, run.Status), Is.EqualTo((code, status)));
        Assert.That(CliRun.Of("verify", Base, folder["best"], "--json").Number("primalObjective"),
            Is.EqualTo(run.Number("primalObjective")).Within(1e-7).Percent);
    }

    [TestCase(false, "time-limit")]
    [TestCase(true, "cancelled")]
    public void ReadingFromASilentPipeCanBeStopped(bool interrupted, string status)
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        var input = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        using var interrupt = new CancellationTokenSource(interrupted ? 50 : Timeout.Infinite);
        var run =
            CliRun.With(["solve", "-", "--json", "--time-limit", interrupted ? "inf" : "0.1"], input, interrupt: interrupt.Token);
        Assert.That((run.Code, run.Status), Is.EqualTo((10, status)));
    }

    [Test]
    public void AProblemMayComeGzippedOnStandardInputAndItsSolutionGoToStandardOutput()
    {
        var run = CliRun.With(["solve", "-", "--out", "-"], new MemoryStream(SdpaText.Zip(SdpaText.Base)));
        Assert.That(SolutionFormatTests.Parse(SdpaFormat.Read(Base), run.Out).Y.ToArray(),
            Is.EqualTo(new[] { 2.5, 2.5, 2 }).Within(1e-4));
        Assert.That(run.Error, Does.Match("Status +optimal"));
    }

    [Test]
    public void AWarmStartSavesIterations()
    {
        using var folder = new ScratchFolder();
        var cold = CliRun.Of("solve", Base, "--json", "--out", folder["start"]);
        var warm = CliRun.Of("solve", Base, "--json", "--warm-start", folder["start"]);
        Assert.That(warm.Status, Is.EqualTo("optimal"));
        Assert.That(warm.Number("iterations"), Is.LessThan(cold.Number("iterations")));
    }

    [Test]
    public void WarningsAppearOnceEvenWhenQuiet()
    {
        var run = CliRun.Of("solve", TestData.Case("f10_integer_section.dat-s"), "--q", "3", "--quiet", "--json");
        Assert.That(run.Error, Does.Match(@"^warning: .*INTEGER.*\nwarning: .*concordan.*\n$"));
        Assert.That(run.Json.GetProperty("warnings").GetArrayLength(), Is.EqualTo(2));
    }
}
