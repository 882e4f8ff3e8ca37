namespace FastTsallis;

/// <summary>A batch would overwrite an earlier run's results or solutions. See <see cref="FileBatchOptions.Existing"/>.</summary>
public sealed class ResultsExistException : IOException
{
    internal ResultsExistException(string path)
        : base($"'{path}' already exists, and was left unchanged.")
    {
    }
}
