using System.Xml.Linq;
using FastTsallis.Cli.Experiments;

namespace FastTsallis.Tests.Cli;

public class ExperimentCommandTests
{
    [Test]
    public void WritesTablesPlotsAndOneReport()
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("experiment", "g", "E", "--out", folder.Root);
        Assert.That(run.Code, Is.Zero);
        Assert.That(run.Error, Does.Contain("100%"));
        Assert.That(run.Out, Does.Contain("E: self-concordance. Holds.").And.Contain("1.089").And.Contain("G: damping. Holds."));
        Assert.That(folder.Names, Is.EqualTo(new[] { "E.csv", "E.svg", "G.csv", "G.svg", "report.html" }));
        Assert.That(File.ReadAllLines(folder["G.csv"])[3], Does.StartWith("100,0.0625,0.06172,0.06"));
        Assert.That(XDocument.Load(folder["G.svg"]).Root!.Name.LocalName, Is.EqualTo("svg"));
        Assert.That(File.ReadAllText(folder["report.html"]), Does.Contain("id=\"E\"").And.Contain("data:image/svg+xml"));
    }

    [Test]
    public void AtEqualGapEveryCenterIsBetterConditioned()
    {
        using var folder = new ScratchFolder();
        Assert.That(CliRun.Of("experiment", "gap", "--out", folder.Root).Out, Does.StartWith("Equal gap: conditioning. Holds."));
        string[][] rows = [.. File.ReadLines(folder["gap.csv"]).Select(line => line.Split(','))];
        IEnumerable<string> Column(string name) => rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)]);
        Assert.That(Column("not_centered"), Has.Exactly(24).EqualTo("0"));
        Assert.That(Column("condition_max"), Has.All.StartsWith("0."));
    }

    [Test]
    public void TheSeedFixesTheTables()
    {
        using var folder = new ScratchFolder();
        string Table(string seed)
        {
            CliRun.Of("experiment", "C", "--seed", seed, "--quiet", "--out", folder["new"]);
            return File.ReadAllText(folder["new/C-distance.csv"]);
        }

        string first = Table("3");
        Assert.That(first, Is.EqualTo(Table("3")).And.Not.EqualTo(Table("4")));
    }

    [Test]
    public void MistakesAreNamedBeforeAnyWork()
    {
        using var folder = new ScratchFolder();
        CliRun.Of("experiment", "H", "--out", folder["new"]).AssertFailed(200, "'H'");
        CliRun.Of("experiment", "all").AssertFailed(200, "--out");
        CliRun.Of("experiment", "all", "--out", folder.Write("file", "")).AssertFailed(204, "folder");
        Assert.That(folder.Names, Is.EqualTo(new[] { "file" }));
    }

    [Test]
    public void AnInterruptedExperimentWritesNoTable()
    {
        using var folder = new ScratchFolder();
        var run = CliRun.With(["experiment", "all", "--quiet", "--out", folder.Root], interrupt: new CancellationToken(true));
        run.AssertFailed(10, "Cancelled");
        Assert.That(folder.Names, Is.Empty);
    }

    [Test]
    public void VerdictsCountCases() => Assert.That(
        new[] { Finding.Judge(true, true), Finding.Judge(true, false), Finding.Judge(false, false), Finding.Judge() },
        Is.EqualTo(new[] { Verdict.Holds, Verdict.HoldsInPart, Verdict.DoesNotHold, Verdict.DoesNotHold }));

    [Test]
    public void StatisticsLeaveOutFailedSeeds()
    {
        var sample = new Sample([7, double.NaN, 1, 2, 2]);
        Assert.That((sample.Count, sample.Min, sample.Median, sample.Mean, sample.Max), Is.EqualTo((4, 1.0, 2.0, 3.0, 7.0)));
        Assert.That(sample.Deviation, Is.EqualTo(Math.Sqrt(22 / 3.0)).Within(1e-15));
        Assert.That(new Sample([double.NaN]).Median, Is.NaN);
    }
}
