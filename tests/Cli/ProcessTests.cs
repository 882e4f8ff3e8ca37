using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace FastTsallis.Tests.Cli;

/// <summary>What only a real process shows: its name, its signals and its allocations.</summary>
[Platform("Linux")]
internal sealed class ProcessTests
{
    private static readonly string Executable = Path.Join(AppContext.BaseDirectory, "FastTsallis.Cli");

    [Test]
    public void UnderTheNameCsdpItBehavesAsCsdp()
    {
        using var folder = new ScratchFolder();
        using var process = Start(File.CreateSymbolicLink(folder["csdp"], Executable).FullName, TestData.BaseCase);
        Assert.That(Finish(process), Has.Property("Code").Zero.And.Property("Out").Contain("Success: SDP solved"));
    }

    [Test]
    public void ASignalReturnsTheBestIterate()
    {
        using var folder = new ScratchFolder();
        SdpaFormat.Write(PlantedProblem.Generate(new PlantedOptions { Order = 60, ConstraintCount = 20 }).Problem,
            folder["problem"]);

        // Nothing reads the named pipe until the signal is sent, so the process cannot end before it.
        using var mkfifo = Start("mkfifo", folder["pipe"]);
        Finish(mkfifo);
        using var process = Start(Executable, "solve", folder["problem"], "--json", "--out", folder["pipe"]);
        Assert.That(process.StandardError.ReadLine(), Does.StartWith("iter"));
        using var kill = Start("sh", "-c", $"kill -TERM {process.Id.ToString(CultureInfo.InvariantCulture)}");
        Finish(kill);
        string solution = Task.Run(() => File.ReadAllText(folder["pipe"])).WaitAsync(TimeSpan.FromMinutes(1)).Result;
        var run = Finish(process);
        Assert.That((run.Code, run.Status), Is.AnyOf((10, "cancelled"), (0, "optimal")));
        Assert.That(CliRun.Of("verify", folder["problem"], folder.Write("best", solution), "--json").Number("primalObjective"),
            Is.EqualTo(run.Number("primalObjective")).Within(1e-6).Percent);
    }

    [Test]
    public void BenchFindsNoAllocation()
    {
        using var process = Start(Executable, "bench", TestData.BaseCase, "--repeat", "20", "--json");
        Assert.That(Finish(process).Number("allocatedBytesPerSolve"), Is.Zero);
    }

    [Test]
    public void DemandingAnAbsentOpenBlasSaysWhatToInstall()
    {
        using var process =
            Start("env", "FASTTSALLIS_OPENBLAS=/absent.so", Executable, "solve", TestData.BaseCase, "--backend", "openblas");
        Finish(process).AssertFailed(200, "install");
    }

    [Test]
    public void AnAbsentOpenBlasIsOnlyAWarningOtherwise()
    {
        using var process = Start("env", "FASTTSALLIS_OPENBLAS=/absent.so", Executable, "solve", TestData.BaseCase, "--json");
        var run = Finish(process);
        Assert.That(run.Number("primalObjective"), Is.EqualTo(14.25).Within(1e-5));
        Assert.That(run.Error, Does.Contain("/absent.so"));
    }

    [Test]
    public void TheShellsMemoryLimitCounts()
    {
        using var folder = new ScratchFolder();
        string problem = folder.Write("problem", "1\n1\n-400000000\n1\n1 1 1 1 1\n");
        using var process = Start("sh", "-c", "ulimit -v 4000000 && exec \"$@\"", "sh", Executable, "solve", problem);
        Finish(process).AssertFailed(205, "at least 6.4 GB of memory, and this process can use ");
    }

    [TestCase("2>/dev/full", 0)]
    [TestCase(">/dev/full", 204)]
    public void OnlyAFailureToWriteTheResultIsAnError(string redirection, int code)
    {
        using var process = Start("sh", "-c", $"exec \"$@\" {redirection}", "sh", Executable, "solve", TestData.BaseCase);
        Assert.That(Finish(process).Code, Is.EqualTo(code));
    }

    private static Process Start(string program, params string[] args) => Process.Start(new ProcessStartInfo(program, args)
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["DOTNET_ROOT"] = Path.GetFullPath(RuntimeEnvironment.GetRuntimeDirectory() + "../../..") },
    })!;

    private static CliRun Finish(Process process)
    {
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new CliRun(process.ExitCode, output, error.Result);
    }
}
