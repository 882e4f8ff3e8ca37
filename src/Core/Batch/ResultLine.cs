using System.Buffers;
using System.Text.Json;

namespace FastTsallis.Batching;

/// <summary>A line of a results file: one JSON object.</summary>
internal static class ResultLine
{
    public const int FormatVersion = 1;

    /// <summary>The line in UTF-8, with its line end.</summary>
    public static byte[] Format(FileOutcome outcome)
    {
        var line = new ArrayBufferWriter<byte>(512);
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", FormatVersion);
            json.WriteString("file", outcome.File);
            WriteOutcome(json, outcome);
            json.WriteEndObject();
        }

        return [.. line.WrittenSpan, (byte)'\n'];
    }

    /// <summary>A line's file and format version, or null if it is not a whole line of results.</summary>
    public static (string File, int Version)? Parse(ReadOnlyMemory<byte> line)
    {
        try
        {
            using var document = JsonDocument.Parse(line.Span.StartsWith("\uFEFF"u8) ? line[3..] : line);
            var root = document.RootElement;
            int version = root.TryGetProperty("formatVersion", out var stated) ? stated.GetInt32() : FormatVersion;
            return root.TryGetProperty("status", out _) && root.TryGetProperty("file", out var name)
                && name.GetString() is { Length: > 0 } file && !file.Contains('\0')
                ? (file, version)
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static void WriteOutcome(Utf8JsonWriter json, FileOutcome outcome)
    {
        if (outcome.Error is not null)
        {
            json.WriteString("status", "error");
            json.WriteString("message", outcome.Error);
            return;
        }

        json.WriteResult(outcome.Result);
        json.WriteStartArray("warnings");
        foreach (string warning in outcome.Warnings)
        {
            json.WriteStringValue(warning);
        }

        json.WriteEndArray();
        if (outcome.SolutionPath is not null)
        {
            json.WriteString("solution", outcome.SolutionPath);
        }
    }
}
