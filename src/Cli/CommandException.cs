namespace FastTsallis.Cli;

/// <summary>Ends a command with one message and an exit code.</summary>
internal sealed class CommandException(int code, string message) : Exception(message)
{
    public int Code => code;

    public static CommandException Usage(string message) => new(ExitCode.Usage, message);

    /// <summary>What the user is told of any exception.</summary>
    public static CommandException From(Exception error) => error switch
    {
        CommandException known => known,
        ProblemTooLargeException => new(ExitCode.TooLarge, error.Message),
        OutOfMemoryException => new(ExitCode.TooLarge, "The problem is too large: the process ran out of memory."),
        OperationCanceledException => new(ExitCode.Stopped, "Cancelled."),
        ArgumentException argument =>
            Usage(error.Message.Replace($" (Parameter '{argument.ParamName}')", "", StringComparison.Ordinal)),
        NotSupportedException => Usage(error.Message),
        IOException or UnauthorizedAccessException => new(ExitCode.CannotWrite, $"cannot write: {error.Message}"),
        _ => new(ExitCode.InternalError, $"internal error ({error.GetType().Name}): {error.Message}"),
    };
}
