using System.CommandLine;
using System.Diagnostics;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis solve</c>.</summary>
internal sealed class SolveCommand(Terminal terminal)
{
    // Reading and set-up get at least this long, so that a tiny limit on a small file still returns an iterate.
    private const double ShortestPreparationSeconds = 0.25;
    private const double LongestTimerSeconds = 1e6;

    private readonly Argument<string> file = Arguments.Problem();
    private readonly Option<string> output =
        Arguments.Path("--out", "SOLUTION", "Write the solution or certificate in CSDP's layout.");
    private readonly Option<string> warmStart = Arguments.Path("--warm-start", "SOLUTION", "Start from this solution file.");
    private readonly Option<bool> json = Arguments.Json();
    private readonly Option<bool> quiet = Arguments.Flag("--quiet", "Print no progress.");
    private readonly Option<bool> profile = Arguments.Flag("--profile", "Show the time spent in each phase.");
    private readonly CenterFlags centerFlags = new();
    private readonly SolverFlags solverFlags = new();
    private readonly List<string> warnings = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public static Command Create(Terminal terminal)
    {
        var solve = new SolveCommand(terminal);
        var command = new Command("solve", "Solve a problem, or find a centre of it. Ctrl-C returns the best iterate.")
        {
            solve.file, solve.output, solve.json, solve.quiet, solve.profile, solve.warmStart,
        };
        solve.centerFlags.AddTo(command);
        solve.solverFlags.AddTo(command);
        command.SetAction(solve.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var options = solverFlags.Read(parsed) with
        {
            Profile = parsed.GetValue(profile),
            Observer = parsed.GetValue(quiet) ? null : new IterationTable(terminal.Error),
        };
        var center = centerFlags.ReadOptional(parsed, options.Barrier);
        CheckOutput(parsed);
        if (Prepare(parsed, center, options) is not var (input, start, prepared, reading))
        {
            return ReportStopped(parsed);
        }

        using var solver = prepared;
        var setUp = clock.Elapsed - reading;
        Warn(solver.Warnings);
        var result = (center?.Target, start) switch
        {
            ({ } target, null) => solver.Center(target, center!.Barriers(input), terminal.Interrupt),
            ({ } target, _) => solver.CenterFrom(start, target, center!.Barriers(input), terminal.Interrupt),
            (_, null) => solver.Solve(terminal.Interrupt),
            _ => solver.SolveFrom(start, terminal.Interrupt),
        };
        Warn(solver.Warnings);
        try
        {
            if (parsed.GetValue(output) is { } path)
            {
                Outputs.WriteSolution(path, terminal, input.ToStated(solver.CopySolution()));
            }
        }
        finally
        {
            // A full disk must not cost the user the objective as well.
            Report(parsed, solver, input.ToStated(result), options.Profile ? new PhaseProfile(solver, reading, setUp) : null);
        }

        return input.ToStated(result).Status.ToExitCode();
    }

    private void CheckOutput(ParseResult parsed)
    {
        if (parsed.GetValue(output) is not { } path)
        {
            return;
        }

        if (Outputs.IsStandardOutput(path) && parsed.GetValue(json))
        {
            throw CommandException.Usage("The solution and --json cannot both go to standard output.");
        }

        Outputs.Check(path, parsed.GetValue(file));
    }

    /// <summary>Reads and sets up. Returns null if the time limit or Ctrl-C came first.</summary>
    private (ProblemFile Input, Solution? Start, SdpSolver Solver, TimeSpan Reading)? Prepare(
        ParseResult parsed, CenterRequest? center, SolverOptions options)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt);
        if (options.TimeLimit is { TotalSeconds: < LongestTimerSeconds and var seconds })
        {
            stop.CancelAfter(TimeSpan.FromSeconds(Math.Max(seconds, ShortestPreparationSeconds)));
        }

        try
        {
            List<string> found = [];
            var input = Inputs.ReadProblem(parsed.GetRequiredValue(file), terminal, found, stop.Token);
            input = center?.FormOf(input) ?? input;
            Warn(found);
            var start = parsed.GetValue(warmStart) is { } path
                ? input.FromStated(Inputs.ReadSolution(input.Stated, path, terminal, stop.Token))
                : null;
            var reading = clock.Elapsed;
            options = options with { TimeLimit = Remaining(options.TimeLimit) };
            return (input, start, new SdpSolver(input.Problem, options, stop.Token), reading);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private TimeSpan? Remaining(TimeSpan? limit) =>
        limit is { } whole ? TimeSpan.FromTicks(Math.Max(0, (whole - clock.Elapsed).Ticks)) : null;

    private void Warn(IReadOnlyList<string> messages)
    {
        foreach (string message in messages)
        {
            if (!warnings.Contains(message))
            {
                warnings.Add(message);
                terminal.Warn(message);
            }
        }
    }

    private int ReportStopped(ParseResult parsed)
    {
        const string note = "Stopped while reading or setting up, so there is no iterate and no solution was written.";
        var status = terminal.Interrupt.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.TimeLimit;
        if (parsed.GetValue(json))
        {
            JsonOutput.WriteLine(terminal.OutputStream, members => members.WriteStopped(status, clock.Elapsed, note));
        }
        else
        {
            SummaryWriter(parsed).WriteFact("Status", status.Name());
            SummaryWriter(parsed).WriteFact("Note", note);
        }

        return status.ToExitCode();
    }

    private void Report(ParseResult parsed, SdpSolver solver, SolveResult result, PhaseProfile? phases)
    {
        if (!parsed.GetValue(quiet))
        {
            terminal.Error.WriteLine(solver.Presolve.IsEmpty ? "" : $"{solver.Presolve}{Environment.NewLine}");
        }

        if (parsed.GetValue(json))
        {
            JsonOutput.WriteLine(terminal.OutputStream, members =>
            {
                members.WriteResult(result);
                members.WriteStrings("warnings", warnings);
                phases?.Write(members);
            });
        }
        else
        {
            SummaryWriter(parsed).WriteResult(result);
            phases?.Write(SummaryWriter(parsed));
        }
    }

    private TextWriter SummaryWriter(ParseResult parsed) =>
        Outputs.IsStandardOutput(parsed.GetValue(output)) ? terminal.Error : terminal.Out;
}
