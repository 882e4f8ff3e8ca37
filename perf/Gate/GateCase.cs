namespace FastTsallis.Gate;

/// <summary>A problem file and the η to solve it with.</summary>
internal sealed record GateCase(string Name, string File, double Eta)
{
    private static readonly string[] Extensions = [".dat-s", ".dat", ".cbf", ".dat-s.gz", ".dat.gz", ".cbf.gz"];

    /// <summary>Writes the standard problems as files, so that both revisions read the same numbers.</summary>
    public static IReadOnlyList<GateCase> WriteStandard(string folder)
    {
        List<GateCase> cases = [];
        foreach (string name in StandardProblems.Names)
        {
            string file = Path.Combine(folder, name + ".dat-s");
            SdpaFormat.Write(StandardProblems.Create(name), file);
            cases.Add(new(name, file, TsallisBarrier.Default.Eta));
            if (StandardProblems.IsAlsoLogarithmic(name))
            {
                cases.Add(new(name + " (eta 0)", file, 0));
            }
        }

        return cases;
    }

    /// <summary>
    /// The user's files, and the problem files directly in the user's folders, each once and named by its path.
    /// </summary>
    public static IReadOnlyList<GateCase> FromPaths(IEnumerable<string> paths) =>
    [
        .. paths.SelectMany(Expand).Select(Path.GetFullPath).Distinct()
            .Select(file => new GateCase(Printable(Path.GetRelativePath(".", file)), file, TsallisBarrier.Default.Eta)),
    ];

    /// <summary>Replaces the characters that would steer a terminal or that XML cannot hold.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(r => System.Text.Rune.IsControl(r) || r.Value is 0xFFFE or 0xFFFF ? "?" : $"{r}"));

    private static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
        {
            return System.IO.File.Exists(path)
                ? [path]
                : throw new GateException($"There is no file or folder '{Printable(path)}'.");
        }

        string[] files = [.. Directory.EnumerateFiles(path).Where(IsProblem).Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new GateException($"'{Printable(path)}' holds no .dat-s, .dat or .cbf file.");
    }

    private static bool IsProblem(string file) => Extensions.Any(end => file.EndsWith(end, StringComparison.OrdinalIgnoreCase));
}
