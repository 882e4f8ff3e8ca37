using System.Text.Json;
using static FastTsallis.Cli.Summary;

namespace FastTsallis.Cli.Sensitivity;

/// <summary>A centre beside the logarithmic barrier's at the same gap, which is null if that was not found.</summary>
internal sealed record SensitivityReport(BlockBarrier Barrier, CenterSurvey Tsallis, CenterSurvey? Logarithmic)
{
    private static readonly (string Label, string Member, Func<CenterSurvey, double> Value)[] Measures =
    [
        ("Objective", "primalObjective", survey => survey.Result.PrimalObjective),
        ("Gap", "gap", survey => survey.Result.Gap),
        ("Mu", "mu", survey => survey.Result.Mu),
        ("Smallest eigenvalue", "smallestEigenvalue", survey => survey.SmallestEigenvalue),
        ("Condition number", "conditionNumber", survey => survey.ConditionNumber),
        ("|dM/db|", "sensitivity", survey => survey.Total.Matrix),
        ("|dM^-1/db|", "inverseSensitivity", survey => survey.Total.Inverse),
    ];

    public void Write(TextWriter writer)
    {
        string matrix = Barrier.Side.ToString(), name = $"q {Barrier.Barrier.Q:G4}, eta {Barrier.Barrier.Eta:G4}";
        writer.WriteFact("Status", Tsallis.Result.Status.Name());
        writer.WriteFact("Barrier", $"on {matrix}{(Barrier.RelativeEta ? ", with eta relative to each block's size" : "")}");
        writer.WriteLine();
        writer.WriteLine($"{"",-20} {name,18} {"logarithmic",14} {"ratio",9}");
        foreach (var (label, _, value) in Measures)
        {
            double ours = value(Tsallis), theirs = Logarithmic is null ? double.NaN : value(Logarithmic);
            string title = label.Replace("|dM", $"|d{matrix}", StringComparison.Ordinal);
            writer.WriteLine($"{title,-20} {Scientific(ours, 5),18} {Scientific(theirs, 5),14} {ours / theirs,9:G3}");
        }

        writer.WriteLine();
        writer.WriteLine($"{"Constraint",10} {$"|d{matrix}/db|",12} {$"|d{matrix}^-1/db|",12} {"y",12}");
        foreach (var (number, multiplier, (effect, inverse)) in Tsallis.Ranking)
        {
            writer.WriteLine($"{number,10} {Cell(effect),12} {Cell(inverse),12} {Scientific(multiplier, 3),12}");
        }

        if (Tsallis.IsEstimated)
        {
            writer.WriteLine();
            writer.WriteLine("Random probes gave the totals and chose the constraints, whose figures are exact. See --exact.");
        }

        static string Cell(double effect) => double.IsNaN(effect) ? "dependent" : Scientific(effect, 3);
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("side", Barrier.Side == BarrierSide.X ? "x" : "s");
        json.WriteBoolean("estimated", Tsallis.IsEstimated);
        Write(json, "tsallis", Tsallis);
        Write(json, "logarithmic", Logarithmic);
        json.WriteStartArray("constraints");
        foreach (var (number, multiplier, effect) in Tsallis.Ranking)
        {
            json.WriteStartObject();
            json.WriteNumber("constraint", number);
            json.WriteFinite("sensitivity", effect.Matrix);
            json.WriteFinite("inverseSensitivity", effect.Inverse);
            json.WriteFinite("y", multiplier);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, string name, CenterSurvey? survey)
    {
        if (survey is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        Array.ForEach(Measures, measure => json.WriteFinite(measure.Member, measure.Value(survey)));
        json.WriteEndObject();
    }
}
