namespace FastTsallis.Cli.Experiments;

/// <summary>A one-line bar. On a terminal it is redrawn in place; in a log it appears once, when the work ends.</summary>
internal sealed class ProgressBar(TextWriter writer, string label, bool redraw) : IDisposable
{
    private const int Width = 40;

    private int percent = -1;
    private string line = "";

    public void Report(int done, int total)
    {
        if (100 * done / total == percent)
        {
            return;
        }

        percent = 100 * done / total;
        line = $"{label,-3} [{new string('#', Width * done / total),-Width}] {percent,3}%";
        if (redraw)
        {
            writer.Write($"\r{line}");
        }
    }

    public void Dispose() => writer.WriteLine(redraw ? "" : line);
}
