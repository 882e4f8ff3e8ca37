using System.Globalization;

namespace FastTsallis.Samples;

/// <summary>Measurements by method, shown as their means.</summary>
internal sealed class Table(FormattableString title, params string[] columns)
{
    private readonly OrderedDictionary<string, List<double[]>> rows = [];

    public IEnumerable<string> Methods => rows.Keys;

    public string? Summary { get; set; }

    public double this[string method, string column] => rows[method].Average(values => values[Array.IndexOf(columns, column)]);

    public void Add(string method, params double[] values)
    {
        rows.TryAdd(method, []);
        rows[method].Add(values);
    }

    public override string ToString()
    {
        int width = Methods.Max(method => method.Length);
        string Line(string first, Func<string, string> cell) =>
            first.PadRight(width) + string.Concat(columns.Select(column => cell(column).PadLeft(Math.Max(column.Length, 8) + 3)));

        var body = Methods.Select(method => Line(method, column => Format(this[method, column])));
        string[] summary = Summary is null ? [] : [Summary];
        return string.Join(
            Environment.NewLine, [FormattableString.Invariant(title), Line("", column => column), .. body, .. summary, ""]);
    }

    private static string Format(double value) =>
        value.ToString(Math.Abs(value) >= 999.5 ? "F0" : "G3", CultureInfo.InvariantCulture);
}
