using System.CommandLine;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis csdp</c>. As in CSDP there are no flags, and errors go to standard output.</summary>
internal static class CsdpCommand
{
    /// <summary>The command as the help shows it.</summary>
    public static Command Describe(Terminal _) => new("csdp", "Behave as CSDP does. A link named csdp does the same.")
    {
        Arguments.Problem("PROBLEM"),
        new Argument<string>("SOLUTION") { Description = "Where to write the solution.", Arity = ArgumentArity.ZeroOrOne },
        new Argument<string>("START") { Description = "An initial solution.", Arity = ArgumentArity.ZeroOrOne },
    };

    public static int Run(string[] args, Terminal terminal)
    {
        terminal.Out.NewLine = "\n";
        if (args.Length is < 1 or > 3)
        {
            terminal.Out.WriteLine($"{Banner()}\n \nUsage: \n\ncsdp <input problem> [<final solution>] [<initial solution>]");
            return ExitCode.Usage;
        }

        try
        {
            return Solve(args[0], args.ElementAtOrDefault(1), args.ElementAtOrDefault(2), terminal);
        }
        catch (Exception error)
        {
            var failure = CommandException.From(error);
            terminal.Out.WriteLine(failure.Message);
            return failure.Code;
        }
    }

    private static string Banner() => $"CSDP 6.2.0 interface, FastTsallis {App.Version}";

    private static int Solve(string problemPath, string? solutionPath, string? startPath, Terminal terminal)
    {
        var settings = CsdpSettings.Read(terminal.SettingsFolder, terminal.Out);
        var printer = settings.Prints ? terminal.Out : TextWriter.Null;
        List<string> warnings = [];
        var problem = Inputs.ReadProblem(problemPath, terminal, warnings, terminal.Interrupt).Stated;
        var start = startPath is null ? null : ReadStart(problem, startPath, terminal);
        if (solutionPath is not null)
        {
            Outputs.Check(solutionPath, problemPath);
        }

        var report = new CsdpReport(printer);
        using var solver = new SdpSolver(problem, settings.ToOptions() with { Observer = settings.Prints ? report : null });
        printer.WriteLine(Banner());
        warnings.ForEach(warning => printer.WriteLine($"Warning: {warning}"));
        var result = start is null ? solver.Solve(terminal.Interrupt) : solver.SolveFrom(start, terminal.Interrupt);
        var measures = CsdpMeasures.Of(problem, result.Errors);
        int code = result.Status.ToExitCode();
        report.WriteResult(result, measures, code);
        if (solutionPath is not null)
        {
            Outputs.WriteSolution(solutionPath, terminal, solver.CopySolution());
        }

        return code;
    }

    private static Solution ReadStart(SdpProblem problem, string path, Terminal terminal)
    {
        try
        {
            return Inputs.ReadSolution(problem, path, terminal, terminal.Interrupt);
        }
        catch (CommandException error)
        {
            throw new CommandException(ExitCode.UnreadableStart, error.Message);
        }
    }
}
