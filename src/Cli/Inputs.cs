namespace FastTsallis.Cli;

/// <summary>Reads the files that commands name. A failure becomes a <see cref="CommandException"/> that names the file.</summary>
internal static class Inputs
{
    public static bool IsStandardInput(string path) => path is "-" or "/dev/stdin";

    /// <summary>Reads a problem in any format and prints its warnings.</summary>
    public static ProblemFile ReadProblem(string path, Terminal terminal, CancellationToken cancellation = default)
    {
        List<string> warnings = [];
        var problem = ReadProblem(path, terminal, warnings, cancellation);
        terminal.Warn(warnings);
        return problem;
    }

    public static ProblemFile ReadProblem(
        string path, Terminal terminal, ICollection<string> warnings, CancellationToken cancellation) =>
        Read(path, () => IsStandardInput(path)
            ? ProblemFile.Load(terminal.OpenInput(), warnings, cancellation)
            : ProblemFile.Load(path, warnings, cancellation), cancellation);

    public static Solution ReadSolution(
        SdpProblem problem, string path, Terminal terminal, CancellationToken cancellation = default) =>
        Read(path, () => IsStandardInput(path)
            ? SolutionFormat.Read(problem, terminal.OpenInput(), cancellation)
            : SolutionFormat.Read(problem, path, cancellation), cancellation);

    private static T Read<T>(string path, Func<T> read, CancellationToken cancellation)
    {
        try
        {
            return cancellation.CanBeCanceled && MayBlock(path) ? Abandonable(read, cancellation) : read();
        }
        catch (Exception error)
            when (error is MalformedFileException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException(ExitCode.UnreadableInput, Explain(path, error));
        }
    }

    /// <summary>Pipes and terminals, which have no length, can wait for ever in a call that no token reaches.</summary>
    private static bool MayBlock(string path) =>
        IsStandardInput(path) || new FileInfo(path) is { Exists: true } and ({ Length: 0 } or { LinkTarget: not null });

    private static T Abandonable<T>(Func<T> read, CancellationToken cancellation) =>
        Task.Factory.StartNew(read, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation).GetAwaiter().GetResult();

    private static string Explain(string path, Exception error) => error switch
    {
        MalformedFileException => $"{(IsStandardInput(path) ? "standard input" : path)}: {error.Message}",
        _ when Directory.Exists(path) => $"cannot read '{path}': it is a folder.",
        FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
            $"cannot read '{path}': there is no such file.",
        UnauthorizedAccessException => $"cannot read '{path}': permission is denied.",
        _ => $"cannot read '{path}': {error.Message}",
    };
}
