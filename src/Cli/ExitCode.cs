namespace FastTsallis.Cli;

/// <summary>The exit codes, which follow CSDP's. Those of a solve's outcome are in <see cref="Statuses"/>.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Stopped = 10;
    public const int Usage = 200;
    public const int UnreadableInput = 201;
    public const int UnreadableStart = 202;
    public const int CannotWrite = 204;
    public const int TooLarge = 205;
    public const int InternalError = 206;
}
