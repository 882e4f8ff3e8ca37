using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Reflection;

namespace FastTsallis.Cli;

/// <summary>Picks the command, runs it, and turns any failure into one message and an exit code.</summary>
internal static class App
{
    private static readonly (string Name, Func<Terminal, Command> Create)[] Commands =
    [
        ("solve", SolveCommand.Create),
        ("sensitivity", SensitivityCommand.Create),
        ("bench", BenchCommand.Create),
        ("batch", BatchCommand.Create),
        ("convert", ConvertCommand.Create),
        ("verify", VerifyCommand.Create),
        ("info", InfoCommand.Create),
        ("generate", GenerateCommand.Create),
        ("experiment", ExperimentCommand.Create),
        ("csdp", CsdpCommand.Describe),
    ];

    public static string Version => typeof(App).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion.Split('+')[0];

    public static int Run(string[] args, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            try
            {
                return Dispatch(args, terminal);
            }
            finally
            {
                terminal.Out.Flush();
            }
        }
        catch (Exception error)
        {
            var failure = CommandException.From(error);
            terminal.Error.WriteLine($"error: {failure.Message}");
            return failure.Code;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        switch (args)
        {
            case ["--version"]:
                terminal.Out.WriteLine(Version);
                return ExitCode.Success;
            case ["csdp", .. var rest] when rest is not ["--help" or "-h"]:
                return CsdpCommand.Run(rest, terminal);
            case []:
                Invoke(Parse(["--help"], terminal), terminal.Error);
                return ExitCode.Usage;
        }

        var parsed = Parse(args, terminal);
        if (parsed.Errors.Count > 0)
        {
            string command = parsed.CommandResult.Parent is null ? "" : parsed.CommandResult.Command.Name + " ";
            throw CommandException.Usage($"{FirstMistake(parsed)} See 'fasttsallis {command}--help'.");
        }

        return Invoke(parsed, terminal.Out);
    }

    private static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root =
            new Command("fasttsallis", "A semidefinite programming solver. --version prints its version.") { new HelpOption() };

        // Only the command that is named is built, because start-up is most of a small solve.
        bool named = Array.Exists(Commands, command => command.Name == args[0]);
        foreach (var (name, create) in Commands)
        {
            if (!named || name == args[0])
            {
                root.Add(create(terminal));
            }
        }

        return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    }

    /// <summary>A misspelt option is taken for the file, and would leave the real file to be blamed.</summary>
    private static string FirstMistake(ParseResult parsed)
    {
        var values = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        string? unknown =
            values.FirstOrDefault(token => token.Value is ['-', _, ..])?.Value ?? parsed.UnmatchedTokens.ElementAtOrDefault(0);
        return unknown is null ? parsed.Errors[0].Message : $"Unknown command or argument '{unknown}'.";
    }

    private static int Invoke(ParseResult parsed, TextWriter output) => parsed.Invoke(new InvocationConfiguration
    {
        Output = output,
        Error = output,
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = null,
    });
}
