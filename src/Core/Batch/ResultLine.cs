using System.Buffers;
using System.Globalization;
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

    /// <summary>The options that bear on a result and are not at their defaults, in text that JSON need not escape.</summary>
    public static string Describe(SolverOptions options) => string.Join(' ', Settings(options).Except(Settings(new())));

    /// <summary>A line's file, format version and options, or null if it is not a whole line of results.</summary>
    public static (string File, int Version, string Options)? Parse(ReadOnlyMemory<byte> line)
    {
        try
        {
            using var document = JsonDocument.Parse(line.Span.StartsWith("\uFEFF"u8) ? line[3..] : line);
            var root = document.RootElement;
            int version = root.TryGetProperty("formatVersion", out var stated) ? stated.GetInt32() : FormatVersion;
            string options = root.TryGetProperty("options", out var described) ? described.ToString() : "";
            return root.TryGetProperty("status", out _) && root.TryGetProperty("file", out var name)
                && name.GetString() is { Length: > 0 } file && !file.Contains('\0')
                ? (file, version, options)
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static IEnumerable<string> Settings(SolverOptions options)
    {
        (string Name, object? Value)[] settings =
        [
            ("q", options.Barrier.Q),
            ("eta", options.Barrier.Eta),
            ("stiffening-limit", options.StiffeningLimit),
            ("tolerance", options.Tolerance),
            ("max-iterations", options.MaxIterations),
            ("time-limit", options.TimeLimit?.TotalSeconds),
            ("direction", options.Direction),
            ("krylov", options.KrylovSteps),
        ];
        return settings.Select(setting => string.Create(CultureInfo.InvariantCulture, $"{setting.Name}={setting.Value}"));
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
