namespace FastTsallis;

/// <summary>What became of one file of a <see cref="FileBatch"/>.</summary>
public sealed record FileOutcome
{
    internal FileOutcome(string file) => File = file;

    /// <summary>The file's path, as it was given or found.</summary>
    public string File { get; }

    /// <summary>The result in the file's own terms. Its status is <see cref="SolveStatus.Unsolved"/> after an error.</summary>
    public SolveResult Result { get; internal init; }

    /// <summary>Why the file could not be read or solved, or null if it was.</summary>
    public string? Error { get; internal init; }

    /// <summary>What the reader and the solver warned of.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Where the solution was written, or null if it was not.</summary>
    public string? SolutionPath { get; internal init; }
}
