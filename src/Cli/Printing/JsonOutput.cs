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

    /// <summary>The members of <c>solve --json</c>.</summary>
    public static void WriteResult(this Utf8JsonWriter json, in SolveResult result)
    {
        json.WritePoint(result.Status, result.PrimalObjective, result.DualObjective, result.Errors, result.CertificateError);
        json.WriteEffort(result.Iterations, result.Elapsed, result.Backend.Name());
        if (result.Status is SolveStatus.Centered or SolveStatus.NoCenter || double.IsFinite(result.Mu))
        {
            json.WriteFinite("mu", result.Mu);
            json.WriteFinite("gap", result.Gap);
        }

        if (result.Message is not null)
        {
            json.WriteString("message", result.Message);
        }
    }

    /// <summary>The same members, for a run that was stopped before it had a point.</summary>
    public static void WriteStopped(this Utf8JsonWriter json, SolveStatus status, TimeSpan elapsed, string message)
    {
        const double none = double.NaN;
        json.WritePoint(status, none, none, new DimacsErrors(none, none, none, none, none, none), none);
        json.WriteEffort(0, elapsed, null);
        json.WriteString("message", message);
    }

    public static void WritePoint(
        this Utf8JsonWriter json, SolveStatus status, double primal, double dual, DimacsErrors errors, double certificateError)
    {
        json.WriteString("status", status.Name());
        json.WriteFinite("primalObjective", primal);
        json.WriteFinite("dualObjective", dual);
        json.WriteStartArray("dimacs");
        Array.ForEach(errors.ToArray(), json.WriteFiniteValue);
        json.WriteEndArray();
        if (status.IsInfeasible())
        {
            json.WriteFinite("certificateError", certificateError);
        }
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

    private static void WriteEffort(this Utf8JsonWriter json, int iterations, TimeSpan elapsed, string? backend)
    {
        json.WriteNumber("iterations", iterations);
        json.WriteNumber("seconds", elapsed.TotalSeconds);
        json.WriteString("backend", backend);
    }
}
