using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastTsallis.Gate;

/// <summary>One run of the gate, as it is stored.</summary>
internal sealed record GateRun(
    int FormatVersion,
    DateTimeOffset Time,
    string Baseline,
    string Candidate,
    string Machine,
    double Tolerance,
    IReadOnlyList<CaseResult> Cases)
{
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public bool Passed => !Cases.Any(c => c.Failed);

    [JsonIgnore]
    public string Summary =>
        !Passed ? $"Failed: {Cases.Count(c => c.Failed)} of {Cases.Count} cases regressed."
        : Cases.Any(c => c.Verdict == Verdict.Inconclusive) ? "Passed, but the machine was too noisy to judge every case."
        : "Passed.";

    /// <exception cref="JsonException">The text is not a run in a format that this version reads.</exception>
    public static GateRun FromJson(string text)
    {
        if (JsonSerializer.Deserialize<Header>(text, Json)?.FormatVersion is var version and not CurrentVersion)
        {
            throw new JsonException($"Its format version is {version}, and this gate reads version {CurrentVersion}.");
        }

        GateRun run = JsonSerializer.Deserialize<GateRun>(text, Json)!;
        return run.Cases.All(c => c is { Ratios.Count: > 0 }) ? run : throw new JsonException("A case has no ratios.");
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    private sealed record Header(int FormatVersion);
}
