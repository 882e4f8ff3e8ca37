using System.Text.Json;
using FastTsallis.Gate;

namespace FastTsallis.Tests.Perf;

public class GateRecordTests
{
    private const string Name = "<b>&\"x_{1}\u0007.dat-s";

    private static readonly GateRun Run = new(
        GateRun.CurrentVersion,
        new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero),
        "old",
        "new",
        "machine",
        0.05,
        [new(Name, Verdict.MoreIterations, new(1.0 / 3, 0, 9, "Optimal"), new(0.4, 0, 10, "Optimal"), [1.1, 1.2, 1.0 / 0.7])]);

    [Test]
    public void ARunSurvivesJson()
    {
        Assert.That(GateRun.FromJson(Run.ToJson()), Is.EqualTo(Run).UsingPropertiesComparer());
        Assert.That(Run.ToJson(), Does.Contain("\"formatVersion\": 1").And.Contain("\"more-iterations\""));
    }

    [TestCase("{\"formatVersion\": 2}", "format version is 2")]
    [TestCase("{\"formatVersion\": 1}", "missing required")]
    [TestCase("null", "format version")]
    public void OtherJsonIsRefused(string text, string cause) =>
        Assert.That(() => GateRun.FromJson(text), Throws.InstanceOf<JsonException>().With.Message.Contain(cause));

    [Test]
    public void TheHistoryKeepsEveryRunAndSkipsADamagedFile()
    {
        using var folder = new ScratchFolder();
        var history = new History(folder.Root);
        history.Add(Run with { Time = Run.Time.AddDays(1), Candidate = "later" });
        history.Add(Run);
        File.WriteAllText(Path.Combine(folder.Root, "cut.json"), Run.ToJson()[..99]);
        List<string> warnings = [];
        Assert.That(history.Read(warnings.Add).Select(run => run.Candidate), Is.EqualTo(new[] { "new", "later" }));
        Assert.That(warnings, Has.One.Contain("cut.json"));
    }

    [Test]
    public void ANameStaysTextInTheTableAndThePlot()
    {
        string page = HtmlReport.Render(Run, [Run, Run]);
        Assert.That(page, Does.Not.Contain("<b>"));
        Assert.That(page, Does.Contain("<td>&lt;b&gt;&amp;&quot;x_{1}?.dat-s</td>"));
        Assert.That(page, Does.Match("<text[^>]*>&lt;b&gt;&amp;\"x_\u200B\\{1}\\?.dat-s</text>"));
    }

    [Test]
    public void UsersFilesAreFoundOnceEach()
    {
        using var folder = new ScratchFolder();
        string problem = Path.Combine(folder.Root, "a b.dat-s");
        File.WriteAllText(Path.Combine(folder.Root, "notes.txt"), "");
        Assert.That(() => GateCase.FromPaths([folder.Root]), Throws.TypeOf<GateException>().With.Message.Contain("holds no"));
        Assert.That(() => GateCase.FromPaths([problem]), Throws.TypeOf<GateException>().With.Message.Contain("no file"));
        File.WriteAllText(problem, "");
        Assert.That(GateCase.FromPaths([folder.Root, problem]).Select(c => c.File), Is.EqualTo(new[] { problem }));
    }
}
