using System.Text.Json;

namespace FastTsallis.Cli;

/// <summary>The JSON that commands print: one versioned object a line, with null for a number that is not finite.</summary>
internal static class JsonOutput
{
    private const int FormatVersion = 1;

    /// <summary>Writes one object and its line end in a single call to the stream.</summary>
    public static void WriteLine(Stream stream, Action<Utf8JsonWriter> writeMembers)
    {
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteNumber("formatVersion", FormatVersion);
            json.WriteEndObject();
        }

        line.WriteByte((byte)'\n');
        line.WriteTo(stream);
    }

    /// <summary>The members of a result, for a run that was stopped before it had a point.</summary>
    public static void WriteStopped(this Utf8JsonWriter json, SolveStatus status, TimeSpan elapsed, string message)
    {
        const double none = double.NaN;
        json.WritePoint(status, none, none, new DimacsErrors(none, none, none, none, none, none), none);
        json.WriteNumber("iterations", 0);
        json.WriteNumber("seconds", elapsed.TotalSeconds);
        json.WriteNull("backend");
        json.WriteString("message", message);
    }

    public static void WriteFinite(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteFiniteValue(value);
    }

    public static void WriteFiniteValue(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }
}
