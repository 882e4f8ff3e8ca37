using System.CommandLine;
using System.Text;
using FastTsallis.Cli.Experiments;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis experiment</c>.</summary>
internal static class ExperimentCommand
{
    private const string EqualGap = "gap";

    private static readonly (string Id, Func<Lab, Finding> Run)[] Studies =
    [
        ("A", SensitivityStudy.RunA),
        ("B", IterationStudy.RunB),
        ("C", IterationStudy.RunC),
        ("D", SensitivityStudy.RunD),
        ("E", ConcordanceStudy.Run),
        ("F", KrylovStudy.Run),
        ("G", DampingStudy.Run),
        (EqualGap, EqualGapStudy.Run),
    ];

    public static Command Create(Terminal terminal)
    {
        var names = new Argument<string[]>("EXPERIMENT")
        {
            Description = "One or more of A to G, gap (the comparison at equal duality gap, which A and D include), or all.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = Arguments.Path("--out", "DIR", "The folder for the tables, the plots and report.html.");
        var seed = Arguments.Integer("--seed", "SEED", "The same seed gives the same tables. Default 1.");
        var quiet = Arguments.Flag("--quiet", "Show no progress.");
        folder.Required = true;
        var command = new Command("experiment", "Run the paper's experiments and write a report.") { names, folder, seed, quiet };
        command.SetAction(parsed => Run(
            Select(parsed.GetRequiredValue(names)),
            parsed.GetRequiredValue(folder),
            parsed.GetValue(seed) ?? 1,
            parsed.GetValue(quiet) ? TextWriter.Null : terminal.Error,
            terminal));
        return command;
    }

    private static (string Id, Func<Lab, Finding> Run)[] Select(string[] names)
    {
        var wanted = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        if (names.Except([.. Studies.Select(study => study.Id), "all"], wanted.Comparer).FirstOrDefault() is { } unknown)
        {
            throw CommandException.Usage($"There is no experiment '{unknown}'. Choose from A to G, {EqualGap} and all.");
        }

        if (wanted.Overlaps(["A", "D"]))
        {
            wanted.Add(EqualGap);
        }

        return Array.FindAll(Studies, study => wanted.Overlaps([study.Id, "all"]));
    }

    private static int Run(
        (string Id, Func<Lab, Finding> Run)[] studies, string folder, int seed, TextWriter progress, Terminal terminal)
    {
        void Write(string name, string text) =>
            Outputs.Write(Path.Join(folder, name), terminal, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

        string report = Path.Join(folder, "report.html");
        CreateFolder(folder);
        Outputs.Check(report);
        List<(string Id, Finding Finding)> findings = [];
        foreach (var (id, run) in studies)
        {
            Finding finding;
            using (var bar = new ProgressBar(progress, id, redraw: !Console.IsErrorRedirected))
            {
                finding = run(new Lab(seed, bar.Report, terminal.Interrupt));
            }

            // Everything is written as it comes, so that an interrupted run keeps what it finished.
            findings.Add((id, finding));
            Array.ForEach(finding.Tables, table => Write($"{table.Name}.csv", table.ToCsv()));
            Array.ForEach(finding.Charts, chart => Write($"{chart.Name}.svg", chart.ToSvg()));
            Write("report.html", HtmlReport.Render(findings, seed));
        }

        foreach (var (_, finding) in findings)
        {
            terminal.Out.WriteLine($"{finding.Title}. {finding.VerdictText}.\n  {finding.Measured}");
        }

        terminal.Out.WriteLine($"Report: {report}");
        return ExitCode.Success;
    }

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException(ExitCode.CannotWrite, $"cannot make the folder '{folder}': {error.Message}");
        }
    }
}
