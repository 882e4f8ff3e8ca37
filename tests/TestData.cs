using System.Globalization;

namespace FastTsallis.Tests;

/// <summary>A row of Data/cases/expected.tsv.</summary>
internal sealed record ExpectedCase(string File, string Status, double? Objective, double Tolerance, string Note)
{
    public string Path => TestData.Case(File);

    public override string ToString() => File;
}

internal static class TestData
{
    /// <summary>Three constraints, a 2×2 block and a diagonal block of two. The optimum is 14.25.</summary>
    public static string BaseCase => Case("s00_base.dat-s");

    public static IEnumerable<ExpectedCase> Cases =>
        from line in File.ReadLines(Case("expected.tsv")).Skip(1)
        let cells = line.Split('\t')
        select new ExpectedCase(cells[0], cells[1], Number(cells[2]), Number(cells[3]) ?? 0, cells[5]);

    public static string Case(string name) => Path.Join(AppContext.BaseDirectory, "Data", "cases", name);

    private static double? Number(string cell) => cell.Length == 0 ? null : double.Parse(cell, CultureInfo.InvariantCulture);
}
