namespace FastTsallis.Interop;

/// <summary><c>tsallis_error</c>.</summary>
internal enum ErrorCode
{
    Ok,
    Null,
    Handle,
    Length,
    Argument,
    State,
    Busy,
    File,
    Format,
    Memory,
    Backend,
    Processor,
    Internal,
}

/// <summary>Misuse that only a C caller can commit.</summary>
internal sealed class InteropException(ErrorCode code, string message) : Exception(message)
{
    public ErrorCode Code => code;

    public static InteropException Null(string name) => new(ErrorCode.Null, $"{name} is NULL.");
}

/// <summary>
/// Turns exceptions into error codes. Arguments travel as a value and not in a closure, so a call allocates nothing.
/// </summary>
internal static class Boundary
{
    [ThreadStatic]
    private static OwnedText? lastError;

    public static OwnedText LastError => lastError ??= new OwnedText();

    public static ErrorCode Run<T>(T arguments, Action<T> call)
    {
        try
        {
            call(arguments);
            return ErrorCode.Ok;
        }
        catch (Exception exception)
        {
            return Record(exception);
        }
    }

    /// <summary>Runs a call that needs a session to itself.</summary>
    public static ErrorCode Run<TSession, T>(
        this Handles.Table<TSession> table, ulong handle, T arguments, Action<TSession, T> call)
        where TSession : Session => Run((table, handle, arguments, call), static outer =>
        {
            var session = outer.table[outer.handle];
            session.Enter();
            try
            {
                outer.call(session, outer.arguments);
            }
            finally
            {
                session.Leave();
            }
        });

    public static ErrorCode Destroy<TSession>(this Handles.Table<TSession> table, ulong handle)
        where TSession : Session =>
        table.Run(handle, (table, handle), static (_, call) => call.table.Remove(call.handle).Dispose());

    private static ErrorCode Record(Exception exception)
    {
        var code = CodeOf(exception);
        try
        {
            LastError.Set(code == ErrorCode.Internal ? exception.ToString() : exception.Message);
            return code;
        }
        catch (OutOfMemoryException)
        {
            return ErrorCode.Memory;
        }
    }

    private static ErrorCode CodeOf(Exception exception) => exception switch
    {
        InteropException misuse => misuse.Code,
        ProblemTooLargeException or OutOfMemoryException => ErrorCode.Memory,
        FormatException or InvalidDataException => ErrorCode.Format,
        IOException or UnauthorizedAccessException => ErrorCode.File,
        BackendUnavailableException => ErrorCode.Backend,
        ArgumentException or NotSupportedException => ErrorCode.Argument,
        InvalidOperationException => ErrorCode.State,
        _ => ErrorCode.Internal,
    };
}
