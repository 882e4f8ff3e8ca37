using System.CommandLine;
using System.Runtime.InteropServices;

namespace FastTsallis.Gate;

/// <summary>Exits with 0 if the working tree passes, 1 if it has regressed and 2 if the two could not be compared.</summary>
internal static class GateCommand
{
    private static int Main(string[] args)
    {
        var baseline = new Option<string>("--baseline") { Description = "The git revision to compare with.", Required = true };
        var problems = new Option<string[]>("--problems") { Description = "A problem file, or a folder of them, to add." };
        var tolerance = new Option<double>("--tolerance") { Description = "Percent let pass.", DefaultValueFactory = _ => 5 };
        var output = new Option<string>("--out") { Description = "Results folder.", DefaultValueFactory = _ => "artifacts/perf" };
        var command = new RootCommand("Compares the working tree with a git revision.") { baseline, problems, tolerance, output };
        command.SetAction((parsed, interrupt) => Task.Run(() =>
        {
            try
            {
                var request = new Request(
                    parsed.GetRequiredValue(baseline),
                    parsed.GetValue(problems) ?? [],
                    parsed.GetValue(tolerance) / 100,
                    parsed.GetRequiredValue(output));
                return Run(request, interrupt) ? 0 : 1;
            }
            catch (Exception e)
                when (e is GateException or IOException or UnauthorizedAccessException or OperationCanceledException)
            {
                Console.Error.WriteLine($"error: {(interrupt.IsCancellationRequested ? "Interrupted." : e.Message)}");
                return 2;
            }
        }, CancellationToken.None));
        ParseResult arguments = command.Parse(args);
        int exitCode = arguments.InvokeAsync().GetAwaiter().GetResult();
        return arguments.Errors.Count > 0 ? 2 : exitCode;
    }

    private static bool Run(Request request, CancellationToken interrupt)
    {
        if (request.Tolerance is not (>= 0 and <= 10))
        {
            throw new GateException("--tolerance must be a percentage from 0 to 1000.");
        }

        var history = new History(Path.Combine(request.Output, "history"));
        string report = Path.Combine(request.Output, "report.html");
        OutputFile.EnsureWritable(report);

        GateRun run = Compare(request, interrupt);
        string saved = history.Add(run);
        string page = HtmlReport.Render(run, history.Read(warning => Console.Error.WriteLine($"warning: {warning}")));
        OutputFile.Write(report, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(page)));
        Console.WriteLine($"{ResultTable.Text(run)}\n{run.Summary}\nResults: {saved}\nReport:  {report}");
        return run.Passed;
    }

    private static GateRun Compare(Request request, CancellationToken interrupt)
    {
        var repository = new Repository(Environment.CurrentDirectory);
        string commit = repository.Resolve(request.Baseline), working = repository.DescribeWorkingTree();
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("fasttsallis-gate-");
        try
        {
            GateCase[] cases = [.. GateCase.WriteStandard(scratch.FullName), .. GateCase.FromPaths(request.Problems)];
            Console.Error.WriteLine($"Building {commit[..10]} and the working tree.");
            (string before, string after) = repository.BuildProbes(commit, scratch.FullName);
            var race = new Race(cases, request.Tolerance, isBaseline => new Probe(isBaseline ? before : after, cases));
            IReadOnlyList<CaseResult> results = race.Run(Console.Error.WriteLine, interrupt);
            string machine = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}, "
                + $"{Environment.ProcessorCount} cores, {RuntimeInfo.VectorBits}-bit vectors, "
                + $"OpenBLAS kernel {RuntimeInfo.OpenBlasKernel ?? "none"}";
            return new(GateRun.CurrentVersion, DateTimeOffset.UtcNow, commit, working, machine, request.Tolerance, results);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private sealed record Request(string Baseline, string[] Problems, double Tolerance, string Output);
}
