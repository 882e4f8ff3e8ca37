namespace FastTsallis;

/// <summary>OpenBLAS was asked for and cannot be used. The message says why, and what to install.</summary>
public sealed class BackendUnavailableException : NotSupportedException
{
    internal BackendUnavailableException(string message)
        : base(message)
    {
    }
}
