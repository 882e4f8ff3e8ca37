namespace FastTsallis.Cli;

/// <summary>
/// Writes the files that commands name. A failure becomes a <see cref="CommandException"/> that names the file.
/// </summary>
internal static class Outputs
{
    public static bool IsStandardOutput(string? path) => path is "-" or "/dev/stdout";

    /// <summary>Fails before any long work if the path cannot be written, or is the problem's own file.</summary>
    public static void Check(string path, string? problemPath = null)
    {
        if (IsStandardOutput(path))
        {
            return;
        }

        Guard(path, () => OutputFile.EnsureWritable(path));
        if (File.Exists(problemPath) && File.Exists(path) && RealPath(problemPath) == RealPath(path))
        {
            throw new CommandException(ExitCode.CannotWrite, $"cannot write '{path}': it is the problem's own file.");
        }
    }

    public static void Write(string path, Terminal terminal, Action<Stream> write) => Guard(path, () =>
    {
        if (IsStandardOutput(path))
        {
            write(terminal.OutputStream);
        }
        else
        {
            OutputFile.Write(path, write);
        }
    });

    public static void WriteSolution(string path, Terminal terminal, Solution solution) =>
        Write(path, terminal, stream => SolutionFormat.Write(solution, stream));

    private static string RealPath(string path) => new FileInfo(path).ResolveLinkTarget(true)?.FullName ?? Path.GetFullPath(path);

    private static void Guard(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException(ExitCode.CannotWrite, $"cannot write '{path}': {error.Message}");
        }
    }
}
