using System.Globalization;
using System.Net;
using System.Text;

namespace FastTsallis.Cli.Experiments;

/// <summary>One page that needs no other file: the verdicts, then each experiment's claim, method, charts and tables.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff }
        body { max-width: 1080px; margin: 2em auto; padding: 0 1em }
        h2 { margin-top: 2em; padding-top: 1em; border-top: 1px solid #ccc }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: .4em 1.2em } dt { font-weight: 600 } dd { margin: 0 }
        img { max-width: 100%; margin: .5em 8px 0 0 }
        .scroll { overflow-x: auto } table { border-collapse: collapse; font-size: 14px; margin: .5em 0 }
        th, td { padding: .3em .7em; border-bottom: 1px solid #e2e2e2; text-align: left; vertical-align: top }
        th { vertical-align: bottom; border-bottom-color: #888 } .number { text-align: right; font-variant-numeric: tabular-nums }
        td.number, .data td { white-space: nowrap } summary { cursor: pointer; margin-top: 1em }
        b { white-space: nowrap } .Holds { color: #0a6b3d } .HoldsInPart { color: #8a5a00 } .DoesNotHold { color: #b3261e }
        """;

    public static string Render(IReadOnlyList<(string Id, Finding Finding)> findings, int seed) => $"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <title>The Tsallis barrier: experiments</title><style>{Style}</style></head><body>
        <h1>The Tsallis barrier: experiments</h1>
        <p>The experiments of Monteiro and da Silva, <i>A Perturbed q-Tsallis Self-Concordant Barrier for Spectrally Robust
        Semidefinite Programming</i>, run on FastTsallis with seed {seed.ToString(CultureInfo.InvariantCulture)}, q = 1.5 and
        tolerance 1e-7. The problems are planted with rank r = n/2. The paper gives neither its spectra nor its number of
        constraints, so compare trends, not absolute values. A <i>unique</i> optimum has r(r+1)/2 + n − r constraints, and an
        optimal <i>face</i> has r(r+1)/4. In the charts the paper's lines are dashed, ours are solid, and a
        bar spans all the seeds.</p>
        <table><tr><th>Experiment</th><th>Claim</th><th>Measured</th><th>Verdict</th></tr>
        {string.Concat(findings.Select(item => SummaryRow(item.Id, item.Finding)))}</table>
        {string.Concat(findings.Select(item => Section(item.Id, item.Finding)))}</body></html>

        """;

    private static string SummaryRow(string id, Finding finding) => $"""
        <tr><td><a href="#{id}">{Escape(finding.Title)}</a></td><td>{Escape(finding.Claim)}</td>
        <td>{Escape(finding.Measured)}</td><td>{Badge(finding)}</td></tr>

        """;

    private static string Section(string id, Finding finding) => $"""
        <h2 id="{id}">{Escape(finding.Title)}</h2>
        <dl><dt>Claim</dt><dd>{Escape(finding.Claim)}</dd><dt>Method</dt><dd>{Escape(finding.Method)}</dd>
        <dt>Rule</dt><dd>{Escape(finding.Rule)}</dd><dt>Verdict</dt><dd>{Badge(finding)}. {Escape(finding.Measured)}</dd></dl>
        {string.Concat(finding.Charts.Select(Image))}
        {string.Concat(finding.Tables.Select((table, index) => Details(table, open: index == 0)))}
        """;

    private static string Badge(Finding finding) => $"""<b class="{finding.Verdict}">{finding.VerdictText}</b>""";

    // As images and not inline, because every chart uses the same ids for its clipping paths.
    private static string Image(Chart chart)
    {
        string data = Convert.ToBase64String(Encoding.UTF8.GetBytes(chart.ToSvg()));
        return $"""<img alt="{Escape(chart.Title)}" src="data:image/svg+xml;base64,{data}">""";
    }

    private static string Details(Table table, bool open)
    {
        object[] first = table.Rows.First();
        string Row(IEnumerable<object> cells, string tag) => "<tr>" + string.Concat(cells.Select((cell, column) =>
            $"<{tag}{(first[column] is string ? "" : " class=\"number\"")}>{Escape(Display(cell))}</{tag}>")) + "</tr>\n";

        return $"""
            <details{(open ? " open" : "")}><summary>{Escape(table.Caption)} (<a href="{table.Name}.csv">CSV</a>)</summary>
            <div class="scroll"><table class="data">
            {Row(table.Columns.Select(column => column.Replace('_', ' ')), "th")}
            {string.Concat(table.Rows.Select(row => Row(row, "td")))}
            </table></div></details>

            """;
    }

    private static string Display(object cell) => cell switch
    {
        double.NaN => "–",
        double number when number != 0 && Math.Abs(number) is < 1e-3 or >= 1e5 => Table.Format(cell, "0.#e0"),
        double number when Math.Abs(number) >= 100 => Table.Format(cell, "0"),
        double number when number != 1 && Math.Abs(number - 1) is > 1e-6 and < 1e-4 => Table.Format(cell, "g7"),
        > 1.0 and < 1.1 => Table.Format(cell, "g4"),
        _ => Table.Format(cell, "g3"),
    };

    private static string Escape(string text) => WebUtility.HtmlEncode(text);
}
