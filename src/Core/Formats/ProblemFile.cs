using FastTsallis.Formats;

namespace FastTsallis;

/// <summary>Reads a problem in any supported format, which is recognised by its content.</summary>
public static class ProblemFile
{
    /// <summary>Reads a file, plain or gzipped.</summary>
    /// <inheritdoc cref="SdpaFormat.Read(string, ICollection{string}, CancellationToken)"/>
    public static SdpProblem Read(string path, ICollection<string>? warnings = null, CancellationToken cancellationToken = default)
    {
        using var stream = InputText.Open(path);
        return Parse(InputText.Load(stream, cancellationToken), path, warnings, cancellationToken);
    }

    /// <summary>Reads a stream, plain or gzipped.</summary>
    /// <inheritdoc cref="SdpaFormat.Read(Stream, ICollection{string}, CancellationToken)"/>
    public static SdpProblem Read(Stream stream, ICollection<string>? warnings = null, CancellationToken cancellationToken = default) =>
        Parse(InputText.Load(stream, cancellationToken), path: null, warnings, cancellationToken);

    private static SdpProblem Parse(ReadOnlySpan<byte> text, string? path, ICollection<string>? warnings, CancellationToken cancellation) =>
        SdpaReader.Read(text, path, warnings, cancellation);
}
