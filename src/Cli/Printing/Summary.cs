namespace FastTsallis.Cli;

/// <summary>Results for people: one labelled fact a line.</summary>
internal static class Summary
{
    public static void WriteFact(this TextWriter writer, string label, string value) => writer.WriteLine($"{label,-20} {value}");

    public static void WriteResult(this TextWriter writer, in SolveResult result)
    {
        writer.WritePoint(result.Status, result.PrimalObjective, result.DualObjective, result.Errors, result.CertificateError);
        if (double.IsFinite(result.Mu))
        {
            writer.WriteFact("Mu", Scientific(result.Mu, 6));
            writer.WriteFact("Gap", Scientific(result.Gap, 6));
        }

        writer.WriteFact("Iterations", $"{result.Iterations}");
        writer.WriteFact("Time", $"{Duration(result.Elapsed.TotalSeconds)} ({result.Backend.Name()})");
        if (result.Message is not null)
        {
            writer.WriteFact("Note", result.Message);
        }
    }

    public static void WritePoint(
        this TextWriter writer, SolveStatus status, double primal, double dual, DimacsErrors errors, double certificateError)
    {
        writer.WriteFact("Status", status.Name());
        if (status.IsInfeasible())
        {
            writer.WriteFact("Certificate error", Scientific(certificateError, 1));
            return;
        }

        writer.WriteFact("Primal objective", Scientific(primal, 9));
        writer.WriteFact("Dual objective", Scientific(dual, 9));
        writer.WriteFact("DIMACS errors", errors.Format(decimals: 1));
    }

    public static double[] ToArray(this DimacsErrors errors) =>
    [
        errors.PrimalResidual, errors.PrimalCone, errors.DualResidual, errors.DualCone,
        errors.ObjectiveGap, errors.Complementarity,
    ];

    public static string Format(this DimacsErrors errors, int decimals) =>
        string.Join(' ', Array.ConvertAll(errors.ToArray(), error => Scientific(error, decimals)));

    /// <summary>As C's <c>%.Ne</c>, whose exponent has two digits where .NET's has three.</summary>
    public static string Scientific(double value, int decimals)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }

        string text = (value == 0 ? 0 : value).ToString($"e{decimals}");
        return text[^3] == '0' ? text.Remove(text.Length - 3, 1) : text;
    }

    public static string Duration(double seconds) =>
        seconds >= 1 ? $"{seconds:F2} s" : seconds >= 1e-3 ? $"{seconds * 1e3:F2} ms" : $"{seconds * 1e6:F1} us";

    public static string Bytes(long bytes) =>
        bytes >= 1e9 ? $"{bytes / 1e9:N1} GB" : bytes >= 1e6 ? $"{bytes / 1e6:F1} MB" : $"{bytes / 1e3:F1} kB";
}
