using System.Text.Json;
using static System.FormattableString;

namespace FastTsallis.Gate;

/// <summary>The table of a run, shared by the terminal and the report.</summary>
internal static class ResultTable
{
    public static string[] Headings =>
        ["Case", "Baseline", "Working tree", "Ratio", "98% interval", "Iterations", "Bytes", "Status", "Verdict"];

    public static string[] Row(CaseResult c) =>
    [
        GateCase.Printable(c.Name),
        Duration(c.Baseline.Seconds),
        Duration(c.Candidate.Seconds),
        Invariant($"{c.Ratio.Median:F3}"),
        Invariant($"{c.Ratio.Low:F3} to {c.Ratio.High:F3}"),
        Change($"{c.Baseline.Iterations}", $"{c.Candidate.Iterations}"),
        Change($"{c.Baseline.AllocatedBytes}", $"{c.Candidate.AllocatedBytes}"),
        Change(Kebab(c.Baseline.Status), Kebab(c.Candidate.Status)),
        Kebab($"{c.Verdict}"),
    ];

    public static string Text(GateRun run)
    {
        string[][] rows = [Headings, .. run.Cases.Select(Row)];
        int[] widths = [.. Headings.Select((_, column) => rows.Max(row => row[column].Length))];
        string Line(string[] row) => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd() + "\n";
        return string.Concat(rows.Select(Line));
    }

    private static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    private static string Change(string before, string after) => before == after ? after : $"{before} to {after}";

    private static string Duration(double seconds) =>
        seconds < 1e-3 ? Invariant($"{seconds * 1e6:F1} µs")
        : seconds < 1 ? Invariant($"{seconds * 1e3:F2} ms")
        : Invariant($"{seconds:F2} s");
}
