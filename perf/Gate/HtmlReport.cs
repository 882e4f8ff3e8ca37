using System.Net;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using static System.FormattableString;

namespace FastTsallis.Gate;

/// <summary>A page with no scripts or outside files: the last run's table, and a plot and list of the runs before it.</summary>
internal static class HtmlReport
{
    private const int RunsShown = 50;

    public static string Render(GateRun run, IReadOnlyList<GateRun> history)
    {
        (int Number, GateRun Run)[] shown = [.. history.Select((past, i) => (i + 1, past)).TakeLast(RunsShown)];
        IEnumerable<(bool, string[])> runs = shown.AsEnumerable().Reverse().Select(h => (!h.Run.Passed, new[]
        {
            $"{h.Number}", Invariant($"{h.Run.Time:u}"), Short(h.Run.Baseline), Short(h.Run.Candidate), h.Run.Summary,
        }));
        return $$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <title>FastTsallis regression gate</title>
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { padding: .25rem .75rem; text-align: left; border-bottom: 1px solid #ddd; }
            .failed { background: #fde8e8; font-weight: 600; }
            </style>
            </head>
            <body>
            <h1>{{run.Summary}}</h1>
            <p>Working tree {{Encode(Short(run.Candidate))}} against {{Encode(Short(run.Baseline))}}, with a tolerance of
            {{Invariant($"{100 * run.Tolerance:0.##}")}}%. {{Encode(run.Machine)}}.</p>
            {{Table(ResultTable.Headings, run.Cases.Select(c => (c.Failed, ResultTable.Row(c))))}}
            <h2>History</h2>
            <p>Each point is a case's time over that of the same run's baseline. Lower is faster;
            the dashed line is the tolerance.</p>
            {{Plot(run, shown)}}
            {{Table(["Run", "Time", "Baseline", "Working tree", "Outcome"], runs)}}
            </body>
            </html>

            """;
    }

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    private static string Short(string revision) => revision.Length >= 40 ? revision[..10] + revision[40..] : revision;

    private static string Table(string[] headings, IEnumerable<(bool Failed, string[] Cells)> rows)
    {
        static string Cells(string tag, string[] cells) => string.Concat(cells.Select(cell => $"<{tag}>{Encode(cell)}</{tag}>"));
        IEnumerable<string> lines =
            rows.Select(row => $"<tr{(row.Failed ? " class=\"failed\"" : "")}>{Cells("td", row.Cells)}</tr>\n");
        return $"<table>\n<tr>{Cells("th", headings)}</tr>\n{string.Concat(lines)}</table>";
    }

    private static string Plot(GateRun run, (int Number, GateRun Run)[] history)
    {
        var plot = new PlotModel { Legends = { new Legend { LegendPlacement = LegendPlacement.Outside } } };
        double step = Math.Max(1, Math.Ceiling(history.Length / 12.0));
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "Run", MajorStep = step, MinorStep = 1 });
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Title = "Time ratio", MajorGridlineStyle = LineStyle.Dot });
        (plot.Axes[0].MinimumRange, plot.Axes[1].MinimumRange) = (1.5, 0.25);
        (plot.Axes[0].MinimumPadding, plot.Axes[0].MaximumPadding) = (0.05, 0.05);
        (plot.Axes[1].MinimumPadding, plot.Axes[1].MaximumPadding) = (0.1, 0.1);
        plot.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = 1 + run.Tolerance });
        foreach (string name in run.Cases.Select(c => c.Name))
        {
            // OxyPlot reads _{ and ^{ as subscript and superscript, unless a zero-width space parts them.
            string title = GateCase.Printable(name).Replace("{", "\u200B{", StringComparison.Ordinal);
            var series = new LineSeries { Title = title, MarkerType = MarkerType.Circle };
            series.Points.AddRange(history.SelectMany(h =>
                h.Run.Cases.Where(c => c.Name == name).Select(c => new DataPoint(h.Number, c.Ratio.Median))));
            plot.Series.Add(series);
        }

        string svg = SvgExporter.ExportToString(plot, 960, 420, isDocument: false);
        return svg[svg.IndexOf("<svg", StringComparison.Ordinal)..];
    }
}
