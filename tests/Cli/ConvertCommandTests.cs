using FastTsallis.Tests.Formats;

namespace FastTsallis.Tests.Cli;

public class ConvertCommandTests
{
    [Test]
    public void SdpaSurvivesARoundTripThroughCbf()
    {
        using var folder = new ScratchFolder();
        Assert.That(CliRun.Of("convert", TestData.BaseCase, folder["a.cbf.gz"]), Is.EqualTo(new CliRun(0, "", "")));
        Assert.That(File.ReadAllBytes(folder["a.cbf.gz"])[0], Is.EqualTo(0x1F));
        var back = CliRun.Of("convert", folder["a.cbf.gz"], "-", "--to", "sdpa");
        Assert.That(Optimum(folder.Write("b.dat-s", back.Out)), Is.EqualTo(14.25).Within(1e-5));
    }

    [Test]
    public void EveryConeAndTheConstantReachSdpaWithTheSameOptimum()
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("convert", CbfText.MixedPath, folder["a.dat-s"]);
        Assert.That(
            run.Error, Does.Contain("change places").And.Contain("free").And.Contain("second-order").And.Contain("constant"));
        Assert.That(Optimum(folder["a.dat-s"]), Is.EqualTo(CbfText.MixedOptimum).Within(1e-5));
    }

    [Test]
    public void TheSmallerFormSaysThatItsSignChanges()
    {
        using var folder = new ScratchFolder();
        const string text = "VER|1|OBJSENSE|MIN|PSDVAR|1|20|CON|1 1|L= 1|OBJFCOORD|1|0 0 0 3|FCOORD|1|0 0 0 0 1|BCOORD|1|0 -2";
        string input = folder.Write("a.cbf", text.Replace('|', '\n'));
        Assert.That(
            CliRun.Of("convert", input, folder["large.dat-s"]).Error,
            Does.Contain("210 constraints. With --smaller it would have 1."));
        Assert.That(CliRun.Of("convert", input, folder["small.dat-s"], "--smaller").Error, Does.Contain("opposite sign"));
        Assert.That(Optimum(folder["small.dat-s"]), Is.EqualTo(-6).Within(1e-5));
    }

    [Test]
    public void AFailureLeavesEveryFileAsItWas()
    {
        using var folder = new ScratchFolder();
        string kept = folder.Write("kept.cbf", CbfText.Mixed);
        CliRun.Of("convert", kept, folder["a.txt"]).AssertFailed(200, "--to");
        CliRun.Of("convert", kept, kept).AssertFailed(204, "own file");
        CliRun.Of("convert", TestData.Case("r10_nan.dat-s"), kept).AssertFailed(201, "line");
        Assert.That(folder.Names, Is.EqualTo(new[] { "kept.cbf" }));
        Assert.That(File.ReadAllText(kept), Is.EqualTo(CbfText.Mixed));
    }

    private static double Optimum(string path) => CliRun.Of("solve", path, "--json").Number("primalObjective");
}
