using System.Text.Json;

namespace FastTsallis;

/// <summary>Results as the command line and batch files spell them. A number that is not finite is null.</summary>
public static class ResultJson
{
    /// <summary>The name of a status, such as <c>primal-infeasible</c>.</summary>
    public static string Name(this SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Centered => "centered",
        SolveStatus.PrimalInfeasible => "primal-infeasible",
        SolveStatus.DualInfeasible => "dual-infeasible",
        SolveStatus.NearOptimal => "near-optimal",
        SolveStatus.IterationLimit => "iteration-limit",
        SolveStatus.Stalled => "stalled",
        SolveStatus.TimeLimit => "time-limit",
        SolveStatus.Cancelled => "cancelled",
        SolveStatus.NoCenter => "no-center",
        _ => "unverified",
    };

    /// <summary>The name of a back end, such as <c>openblas</c>.</summary>
    public static string Name(this Backend backend) => backend switch
    {
        Backend.OpenBlas => "openblas",
        Backend.Managed => "managed",
        _ => "auto",
    };

    /// <summary>Writes a result's members into an open object. Later versions may add members.</summary>
    public static void WriteResult(this Utf8JsonWriter json, in SolveResult result)
    {
        json.WritePoint(result.Status, result.PrimalObjective, result.DualObjective, result.Errors, result.CertificateError);
        json.WriteNumber("iterations", result.Iterations);
        json.WriteNumber("seconds", result.Elapsed.TotalSeconds);
        json.WriteString("backend", result.Backend.Name());
        if (result.Status is SolveStatus.Centered or SolveStatus.NoCenter || double.IsFinite(result.Mu))
        {
            WriteFinite(json, "mu", result.Mu);
            WriteFinite(json, "gap", result.Gap);
        }

        if (result.Message is not null)
        {
            json.WriteString("message", result.Message);
        }
    }

    /// <summary>Writes the members that describe a point or a certificate into an open object.</summary>
    public static void WritePoint(
        this Utf8JsonWriter json, SolveStatus status, double primal, double dual, DimacsErrors errors, double certificateError)
    {
        ArgumentNullException.ThrowIfNull(json);
        json.WriteString("status", status.Name());
        WriteFinite(json, "primalObjective", primal);
        WriteFinite(json, "dualObjective", dual);
        json.WriteStartArray("dimacs");
        var (e1, e2, e3, e4, e5, e6) = errors;
        foreach (double error in (ReadOnlySpan<double>)[e1, e2, e3, e4, e5, e6])
        {
            WriteFinite(json, error);
        }

        json.WriteEndArray();
        if (status is SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible)
        {
            WriteFinite(json, "certificateError", certificateError);
        }
    }

    private static void WriteFinite(Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        WriteFinite(json, value);
    }

    private static void WriteFinite(Utf8JsonWriter json, double value)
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
}
