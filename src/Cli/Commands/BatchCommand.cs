using System.CommandLine;
using System.Globalization;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis batch</c>.</summary>
internal sealed class BatchCommand(Terminal terminal)
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "Problem files, folders to search, or quoted patterns with *, ? and **.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> results =
        Arguments.Path("--results", "FILE.jsonl", "Append one JSON line for each input. Required.");
    private readonly Option<string> solutions = Arguments.Path("--solutions", "DIR", "Write each solution into this folder.");
    private readonly Option<int?> workers =
        Arguments.Integer("--workers", "N", "The files solved at once. Default one for each processor.");
    private readonly Option<bool> resume = Arguments.Flag("--resume", "Solve only the inputs that have no line yet.");
    private readonly Option<bool> overwrite = Arguments.Flag("--overwrite", "Discard earlier results and start again.");
    private readonly Option<string> shard = Arguments.Path("--shard", "K/N", "Solve the K-th of N parts, with K from 1.");
    private readonly Option<bool> quiet = Arguments.Flag("--quiet", "Print no progress.");
    private readonly SolverFlags solverFlags = new();

    public static Command Create(Terminal terminal)
    {
        var batch = new BatchCommand(terminal);
        var command = new Command("batch", "Solve many files. After Ctrl-C or a kill, --resume goes on.")
        {
            batch.inputs, batch.results, batch.solutions, batch.workers, batch.resume, batch.overwrite, batch.shard, batch.quiet,
        };
        batch.solverFlags.AddTo(command);
        command.SetAction(batch.Run);
        return command;
    }

    private static (int Number, int Count) ParseShard(string text) =>
        text.Split('/') is [var k, var n]
        && int.TryParse(k, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(n, CultureInfo.InvariantCulture, out int count)
            ? (number, count)
            : throw CommandException.Usage($"--shard needs K/N, such as 1/4, not '{text}'.");

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetValue(results) is { Length: > 0 } given && !Outputs.IsStandardOutput(given)
            ? given
            : throw CommandException.Usage("batch needs --results with the name of a file.");
        using var batch = Open(parsed, path);
        terminal.Warn(batch.Warnings);
        var report = new BatchReport(batch, terminal, showsProgress: !parsed.GetValue(quiet));
        try
        {
            batch.Run(report.Add, terminal.Interrupt);
            return ExitCode.Success;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Stopped;
        }
        finally
        {
            report.Finish(path);
        }
    }

    private FileBatch Open(ParseResult parsed, string path)
    {
        string[] named = parsed.GetRequiredValue(inputs);

        // A misspelt option would otherwise pass for a missing file, and the whole batch would run without it.
        if (Array.Find(named, name => name.StartsWith('-') && !Path.Exists(name)) is { } unknown)
        {
            throw CommandException.Usage($"Unknown argument '{unknown}'. See 'fasttsallis batch --help'.");
        }

        try
        {
            return new FileBatch(named, path, ReadOptions(parsed));
        }
        catch (FileNotFoundException error) when (error.FileName is null)
        {
            throw new CommandException(ExitCode.UnreadableInput, error.Message);
        }
        catch (ResultsExistException error)
        {
            const string advice = "Add --resume to go on or --overwrite to start again, or choose another name.";
            throw new CommandException(ExitCode.CannotWrite, $"{error.Message} {advice}");
        }
    }

    private FileBatchOptions ReadOptions(ParseResult parsed) => new()
    {
        Solver = solverFlags.Read(parsed),
        Workers = parsed.GetValue(workers),
        SolutionFolder = parsed.GetValue(solutions),
        Shard = ParseShard(parsed.GetValue(shard) ?? "1/1"),
        Existing = (parsed.GetValue(resume), parsed.GetValue(overwrite)) switch
        {
            (true, true) => throw CommandException.Usage("--resume and --overwrite cannot be used together."),
            (true, _) => ExistingResults.Resume,
            (_, true) => ExistingResults.Overwrite,
            _ => ExistingResults.Refuse,
        },
    };
}
