using System.Text.Json;

namespace FastTsallis.Cli;

/// <summary>Where the time of a run went: reading, set-up, and each phase of the solve.</summary>
internal sealed class PhaseProfile
{
    private readonly List<(string Name, double Seconds)> parts;

    public PhaseProfile(SdpSolver solver, TimeSpan reading, TimeSpan setUp)
    {
        parts = [("reading", reading.TotalSeconds), ("setUp", setUp.TotalSeconds)];
        foreach (var phase in Enum.GetValues<SolvePhase>())
        {
            parts.Add((JsonNamingPolicy.CamelCase.ConvertName(phase.ToString()), solver.GetPhaseTime(phase).TotalSeconds));
        }
    }

    public void Write(TextWriter writer)
    {
        double total = parts.Sum(part => part.Seconds);
        writer.WriteLine();
        foreach (var (name, seconds) in parts.Where(part => part.Seconds > 0))
        {
            writer.WriteFact(name, $"{Summary.Duration(seconds),10} {100 * seconds / total,5:F1}%");
        }
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject("profile");
        parts.ForEach(part => json.WriteNumber(part.Name, part.Seconds));
        json.WriteEndObject();
    }
}
