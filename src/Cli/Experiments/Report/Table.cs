using System.Globalization;

namespace FastTsallis.Cli.Experiments;

/// <summary>
/// A table of text and numbers. NaN stands for a value that does not exist, such as one the paper does not give.
/// </summary>
internal sealed record Table(string Name, string Caption, string[] Columns, IEnumerable<object[]> Rows)
{
    public static string Format(object cell, string numberFormat) => cell switch
    {
        double.NaN => "",
        double number => number.ToString(numberFormat, CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>No cell comes from the user or holds a comma, so none needs quoting.</summary>
    public string ToCsv() =>
        string.Concat(Rows.Prepend([.. Columns]).Select(row => string.Join(',', row.Select(cell => Format(cell, "g7"))) + "\n"));
}
