using System.Text.Json;
using System.Text.Json.Nodes;
using FastTsallis.Tests.Formats;

namespace FastTsallis.Tests.Cli;

public class BatchCommandTests
{
    [Test]
    public void ALineIsTheSolveObjectPlusItsFileAndOptions()
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("batch", TestData.BaseCase, TestData.Case("r10_nan.dat-s"), "--results", folder["r"], "--eta", "0");
        Assert.That(run.Code, Is.Zero);
        Assert.That(run.Out, Does.Match(@"Inputs +2\s+optimal +1\s+error +1\s"));
        Assert.That(run.Error, Does.Contain("] 2/2").And.Contain("r10_nan.dat-s: line"));

        var line = JsonNode.Parse(
            File.ReadLines(folder["r"]).Single(text => text.Contains("optimal", StringComparison.Ordinal)))!.AsObject();
        var solved = JsonNode.Parse(CliRun.Of("solve", TestData.BaseCase, "--json", "--eta", "0").Out)!;
        Assert.That((string?)line["options"], Is.EqualTo("eta=0"));
        Assert.That(line.Remove("file") && line.Remove("options"));
        line["seconds"] = solved["seconds"]!.DeepClone();
        Assert.That(JsonNode.DeepEquals(line, solved), line.ToJsonString());
    }

    [Test]
    public void ResultsAreKeptUnlessResumedOrOverwritten()
    {
        using var folder = new ScratchFolder();
        string[] command = ["batch", TestData.BaseCase, "--results", folder["r"], "--quiet"];
        Assert.That(CliRun.Of(command).Error, Is.Empty);
        string first = File.ReadAllText(folder["r"]);
        CliRun.Of(command).AssertFailed(204, "--resume");
        Assert.That(CliRun.Of([.. command, "--resume"]).Out, Does.Match("Done before +1"));
        Assert.That(File.ReadAllText(folder["r"]), Is.EqualTo(first));
        Assert.That(CliRun.Of([.. command, "--overwrite", "--max-iterations", "1"]).Code, Is.Zero);
        Assert.That(
            JsonElement.Parse(File.ReadAllText(folder["r"])).GetProperty("status").GetString(), Is.EqualTo("iteration-limit"));
    }

    [Test]
    public void AnInterruptedRunWritesNoLineForWhatItDidNotFinish()
    {
        using var folder = new ScratchFolder();
        var run =
            CliRun.With(["batch", CbfText.MixedPath, "--results", folder["r"]], interrupt: new CancellationToken(canceled: true));
        Assert.That((run.Code, File.ReadAllText(folder["r"])), Is.EqualTo((10, "")));
        Assert.That(run.Out, Does.Match("Left for --resume +1"));
    }

    [TestCase("--shard 0/2", "from 1 to N")]
    [TestCase("--shard 3/2", "from 1 to N")]
    [TestCase("--shard half", "such as 1/4")]
    [TestCase("--workers 0", "worker count")]
    [TestCase("--resume --overwrite", "together")]
    [TestCase("--resum", "Unknown")]
    [TestCase("--krylov 5 --direction hkm", "Nesterov")]
    public void WrongUsageWritesNothing(string options, string cause)
    {
        using var folder = new ScratchFolder();
        CliRun.Of(["batch", TestData.BaseCase, "--results", folder["r"], .. options.Split(' ')]).AssertFailed(200, cause);
        Assert.That(folder.Names, Is.Empty);
    }

    [Test]
    public void APatternThatMatchesNothingIsAnError()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("batch", folder["*.cbf"], "--results", folder["r"]).AssertFailed(201, "No file matches");
    }
}
