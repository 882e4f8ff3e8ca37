using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FastTsallis.Cli.Experiments;

/// <summary>A point with its spread over seeds.</summary>
internal readonly record struct Mark(double X, double Y, double Low, double High)
{
    public static Mark Exact(double x, double y) => new(x, y, y, y);

    public static Mark Median(double x, Sample sample) => new(x, sample.Median, sample.Min, sample.Max);

    public static Mark Mean(double x, Sample sample) => new(x, sample.Mean, sample.Min, sample.Max);
}

/// <summary>One line. The paper's lines are dashed, and ours are solid.</summary>
internal sealed record Curve(string? Title, int Color, IEnumerable<Mark> Marks, bool IsPaper = false);

internal sealed record Scale(string Title, bool IsLogarithmic = false, double Min = double.NaN, double Max = double.NaN)
{
    public static Scale Log(string title) => new(title, IsLogarithmic: true);
}

/// <summary>A line chart with range bars, drawn as SVG.</summary>
internal sealed record Chart(string Name, string Title, Scale X, Scale Y, IEnumerable<Curve> Curves)
{
    private const string Font = "Helvetica, Arial, Liberation Sans, sans-serif";

    // OxyPlot can only guess the width of text, and guesses short, so legend entries would touch or be cut off.
    private const string LegendSlack = "     ";

    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#444444"];

    public string ToSvg()
    {
        var model = new PlotModel { Title = Title, TitleFontSize = 14, DefaultFont = Font, Background = OxyColors.White };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 20,
            LegendPadding = 12,
            LegendMargin = 0,
            LegendItemSpacing = 14,
        });
        model.Axes.Add(MakeAxis(X, AxisPosition.Bottom));
        model.Axes.Add(MakeAxis(Y, AxisPosition.Left));
        foreach (var curve in Curves)
        {
            Draw(model, curve);
        }

        return SvgExporter.ExportToString(model, 520, 380, isDocument: true);
    }

    private static Axis MakeAxis(Scale scale, AxisPosition position)
    {
        Axis axis = scale.IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = scale.Title;
        axis.Minimum = scale.Min;
        axis.Maximum = scale.Max;
        axis.MinimumPadding = axis.MaximumPadding = 0.06;
        axis.AxisTitleDistance = 16;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#E6E6E6");
        axis.LabelFormatter = value =>
            value.ToString(value is > 0 and < 1e-3 or >= 1e4 ? "0.#e0" : "0.####", CultureInfo.InvariantCulture);
        return axis;
    }

    private void Draw(PlotModel model, Curve curve)
    {
        var color = OxyColor.Parse(Palette[curve.Color % Palette.Length]);
        var bars = new LineSeries { Color = OxyColor.FromAColor(90, color), StrokeThickness = 3 };
        var line = new LineSeries
        {
            Title = curve.Title is null ? null : curve.Title + LegendSlack,
            Color = color,
            LineStyle = curve.IsPaper ? LineStyle.Dash : LineStyle.Solid,
            MarkerType = MarkerType.Circle,
            MarkerStroke = color,
            MarkerFill = curve.IsPaper ? OxyColors.White : color,
        };

        // A missing value is NaN, which leaves a gap in the line.
        foreach (var (x, y, low, high) in curve.Marks)
        {
            line.Points.Add(Point(x, y));
            bars.Points.AddRange([Point(x, low), Point(x, high), DataPoint.Undefined]);
        }

        model.Series.Add(bars);
        model.Series.Add(line);
    }

    // An error of exactly 0 has no place on a logarithmic axis, so it is drawn at the level of rounding.
    private DataPoint Point(double x, double y) => new(x, Y.IsLogarithmic ? Math.Max(y, 1e-16) : y);
}
