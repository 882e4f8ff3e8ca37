using System.Text.Json;

namespace FastTsallis.Tests.Batch;

public class FileBatchTests
{
    private static readonly FileBatchOptions Resume = new() { Existing = ExistingResults.Resume, Workers = 1 };

    private ScratchFolder folder = null!;

    private string Results => folder["results.jsonl"];

    [SetUp]
    public void MakeFolder() => folder = new ScratchFolder();

    [TearDown]
    public void DeleteFolder() => folder.Dispose();

    [Test]
    public void EveryInputGetsOneLineAndItsOwnSolution()
    {
        string first = Problem("a/p.dat-s", 1), second = Problem("b/p.dat-s", 2);
        string broken = folder.Write("broken.dat-s", "1\n1\nx");
        Run([folder.Root, first, folder["missing.dat-s"]], new FileBatchOptions { Workers = 2, SolutionFolder = folder["out"] });
        var lines = Lines().ToDictionary(line => Text(line, "file"));
        Assert.That(lines.Keys, Is.EquivalentTo(new[] { first, second, broken, folder["missing.dat-s"] }));
        Assert.That(Text(lines[broken], "message"), Does.StartWith("line 3"));
        Assert.That(Text(lines[folder["missing.dat-s"]], "status"), Is.EqualTo("error"));
        foreach (var (path, optimum) in new[] { (first, 1), (second, 2) })
        {
            Assert.That(lines[path].GetProperty("primalObjective").GetDouble(), Is.EqualTo(optimum).Within(1e-6));
            var solution = SolutionFormat.Read(SdpaFormat.Read(path), Text(lines[path], "solution"));
            Assert.That(solution.X(0)[0], Is.EqualTo(optimum).Within(1e-6));
        }
    }

    [TestCase("*.dat-s", "a.dat-s")]
    [TestCase("?.*", "a.dat-s b.txt")]
    [TestCase("*/*.dat-s", "x/c.dat-s")]
    [TestCase("**/*.dat-s", "a.dat-s x/c.dat-s x/y/d.dat-s")]
    [TestCase("x/**", "x/c.dat-s x/e.CBF.gz x/y/d.dat-s")]
    [TestCase("x", "x/c.dat-s x/e.CBF.gz x/y/d.dat-s")]
    public void FoldersAndPatternsFindTheirFiles(string input, string expected)
    {
        Array.ForEach(
            ["a.dat-s", "b.txt", ".hidden.dat-s", "x/c.dat-s", "x/y/d.dat-s", "x/e.CBF.gz", "x/notes.txt"],
            name => Problem(name, 1));
        Directory.CreateSymbolicLink(folder["x/y/loop"], folder["x"]);
        Run([folder[input]]);
        Assert.That(Files(), Is.EquivalentTo(expected.Split(' ').Select(name => folder[name])));
    }

    [Test]
    public void ResumingFromACutAtAnyByteLosesAndRepeatsNothing()
    {
        string[] inputs = [folder.Write("2.dat-s", ""), Problem("é \"1\".dat-s", 1)];
        Run(inputs);
        byte[] whole = File.ReadAllBytes(Results);
        for (int length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(Results, whole[..length]);
            Run(inputs, Resume);
            int kept = whole.AsSpan(0, Math.Min(length + 1, whole.Length)).LastIndexOf((byte)'\n') + 1;
            Assert.That(File.ReadAllBytes(Results).AsSpan().StartsWith(whole.AsSpan(0, kept)));
            Assert.That(Files(), Is.EquivalentTo(inputs));
        }
    }

    [Test]
    public void ResumingKnowsAFileByAnySpellingAndIgnoresItsOwnOutput()
    {
        var options = Resume with { SolutionFolder = folder.Root };
        Run([Problem("a.dat-s", 1)], options);
        Run([folder["./*"]], options);
        Assert.That(Files().Count, Is.EqualTo(1));
    }

    [Test]
    public void ResumingWithOtherOptionsWarnsAndKeepsTheLines()
    {
        string[] inputs = [Problem("a.dat-s", 1), Problem("b.dat-s", 2)];
        var loose = Resume with { Solver = new() { Tolerance = 1e-3, StiffeningLimit = double.PositiveInfinity } };
        Run(inputs[..1], loose);

        Assert.That(Run(inputs[..1], loose with { Solver = loose.Solver with { Threads = 2 } }), Is.Empty);
        Assert.That(Run(inputs, Resume).Single(), Does.Match("has the defaults, .* stiffening-limit=Infinity tolerance=0.001"));
        Assert.That(Run(inputs, loose).Single(), Does.Contain("such as the defaults. Those lines (1)"));
        Assert.That(Files(), Is.EqualTo(inputs));
    }

    [Test]
    public void ResumingReadsLinesOfAnyLength([Values(0, 1, 9)] int cut)
    {
        string[] inputs = [Problem("a.dat-s", 1)];
        string line = JsonSerializer.Serialize(new { file = inputs[0], status = "kept", report = new string('x', 3 << 20) });
        File.WriteAllText(Results, (line + "\n")[..^cut]);
        Run(inputs, Resume);
        Assert.That(Text(Lines().Single(), "status"), Is.EqualTo(cut <= 1 ? "kept" : "optimal"));
    }

    [Test]
    public void CancellingLeavesTheRestForAResume()
    {
        string[] inputs = [.. Enumerable.Range(1, 5).Select(k => Problem($"{k}.dat-s", k))];
        using (var batch = new FileBatch(inputs, Results, Resume))
        {
            using var stop = new CancellationTokenSource();
            Assert.That(() => batch.Run(_ => stop.Cancel(), stop.Token), Throws.InstanceOf<OperationCanceledException>());
            Assert.That(batch.Finished, Is.EqualTo(1));
        }

        Run(inputs, Resume);
        Assert.That(Files(), Is.EqualTo(inputs));
    }

    [Test]
    public void ShardsSplitTheInputsInWhateverOrderTheyAreNamed()
    {
        string[] inputs = [.. Enumerable.Range(1, 7).Select(k => Problem($"{k}.dat-s", k))];
        List<int> sizes = [];
        for (int k = 1; k <= 3; k++)
        {
            Array.Reverse(inputs);
            File.Delete(Results);
            Run(inputs, new FileBatchOptions { Shard = (k, 3) });
            File.AppendAllText(folder["all.jsonl"], File.ReadAllText(Results));
            sizes.Add(Files().Count);
        }

        File.Move(folder["all.jsonl"], Results, overwrite: true);
        Assert.That(sizes, Is.EqualTo(new[] { 3, 2, 2 }));
        Assert.That(Files(), Is.EquivalentTo(inputs));
    }

    [TestCase("{\"file\":\"a\",\"status\":\"optimal\"}\n", ExistingResults.Refuse, "already exists")]
    [TestCase("my notes\n", ExistingResults.Resume, "Line 1")]
    [TestCase("my notes", ExistingResults.Resume, "Line 1")]
    [TestCase("{\"my\":\"settings\"}", ExistingResults.Resume, "Line 1")]
    [TestCase("{\"file\":\"a\",\"sta\n{\"file\":\"b\",\"status\":\"error\"}\n", ExistingResults.Resume, "Line 1")]
    [TestCase("\n{\"formatVersion\":2,\"file\":\"a\",\"status\":\"optimal\"}\n", ExistingResults.Resume, "format version 2")]
    [TestCase("1\n1\n1\n1\n", ExistingResults.Overwrite, "does not hold batch results")]
    public void AFileThatCannotBeContinuedIsLeftAlone(string text, ExistingResults existing, string cause)
    {
        File.WriteAllText(Results, text);
        Assert.That(
            () => Run([Problem("a.dat-s", 1)], new() { Existing = existing }),
            Throws.InstanceOf<IOException>().With.Message.Contains(cause));
        Assert.That(File.ReadAllText(Results), Is.EqualTo(text));
    }

    [Test]
    public void SolutionsAreOverwrittenOnlyWhenAsked()
    {
        string[] inputs = [Problem("a.dat-s", 1)];
        var options = new FileBatchOptions { SolutionFolder = folder["out"] };
        Run(inputs, options);
        Assert.That(() => new FileBatch(inputs, folder["other.jsonl"], options), Throws.TypeOf<ResultsExistException>());
        Run(inputs, options with { Existing = ExistingResults.Overwrite });
        Assert.That(Files(), Is.EqualTo(inputs));
    }

    [Test]
    public void TheLongestNameStillGetsItsSolution()
    {
        Run([Problem(string.Concat(Enumerable.Repeat("😀", 63)), 1)], new() { SolutionFolder = folder["out"] });
        Assert.That(Text(Lines().Single(), "solution"), Does.Exist);
    }

    [Test]
    public void ANameThatWasNotUtf8IsExplained()
    {
        Run([folder["latin\uFFFD.dat-s"]]);
        Assert.That(Text(Lines().Single(), "message"), Does.Contain("not valid UTF-8"));
    }

    [TestCase(".", "out", "is a folder, but the results need a file")]
    [TestCase("missing/results", "out", "does not exist")]
    [TestCase("results", "a.dat-s", "is a file, but the solutions need a folder")]
    public void AnOutputThatCannotBeWrittenIsExplained(string results, string solutions, string cause) => Assert.That(
        () => new FileBatch([Problem("a.dat-s", 1)], folder[results], new() { SolutionFolder = folder[solutions] }),
        Throws.InstanceOf<IOException>().With.Message.Contains(cause));

    [Test]
    public void TwoRunsCannotShareAResultsFile()
    {
        string[] inputs = [Problem("a.dat-s", 1)];
        using var running = new FileBatch(inputs, Results);
        Assert.That(() => Run(inputs, Resume), Throws.InstanceOf<IOException>());
    }

    [Test]
    public void ASolutionThatCannotBeWrittenStopsTheRunWithoutALine()
    {
        using (var batch = new FileBatch([Problem("a.dat-s", 1)], Results, new() { SolutionFolder = folder["out"] }))
        {
            Directory.Delete(folder["out"]);
            Assert.That(() => batch.Run(), Throws.InstanceOf<IOException>());
        }

        Assert.That(Files(), Is.Empty);
    }

    private static string Text(JsonElement line, string name) => line.GetProperty(name).GetString()!;

    private string Problem(string name, int optimum)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
        return folder.Write(name, $"1\n1\n1\n{optimum}\n0 1 1 1 1\n1 1 1 1 1\n");
    }

    private IReadOnlyList<string> Run(string[] inputs, FileBatchOptions? options = null)
    {
        using var batch = new FileBatch(inputs, Results, options);
        batch.Run();
        Assert.That(batch.Finished, Is.EqualTo(batch.Total));
        return batch.Warnings;
    }

    private List<JsonElement> Lines() => [.. File.ReadLines(Results).Select(line => JsonElement.Parse(line))];

    private List<string> Files() => Lines().ConvertAll(line => Text(line, "file"));
}
