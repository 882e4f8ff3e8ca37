using System.Diagnostics;

namespace FastTsallis.Cli;

/// <summary>
/// A batch's progress bar and summary. On a screen the bar is redrawn in place; a log gets a line now and then.
/// </summary>
internal sealed class BatchReport
{
    private const int BarWidth = 24;
    private const int LineWidth = 76;
    private const int ErrorsShown = 20;

    private readonly FileBatch batch;
    private readonly Terminal terminal;
    private readonly bool showsProgress;
    private readonly bool redrawsInPlace;
    private readonly int finishedBefore;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly SortedDictionary<SolveStatus, int> counts = [];
    private TimeSpan nextDrawing;
    private int errors;

    public BatchReport(FileBatch batch, Terminal terminal, bool showsProgress)
    {
        this.batch = batch;
        this.terminal = terminal;
        this.showsProgress = showsProgress;
        redrawsInPlace = showsProgress && terminal.ErrorIsScreen();
        finishedBefore = batch.Finished;
        Draw();
    }

    public void Add(FileOutcome outcome)
    {
        if (outcome.Error is null)
        {
            counts[outcome.Result.Status] = counts.GetValueOrDefault(outcome.Result.Status) + 1;
        }
        else if (++errors <= ErrorsShown)
        {
            string message = string.Concat($"error: {outcome.File}: {outcome.Error}".Select(c => char.IsControl(c) ? '?' : c));
            terminal.Error.WriteLine(redrawsInPlace ? $"\r{message,-LineWidth}" : message);
            nextDrawing = redrawsInPlace ? TimeSpan.Zero : nextDrawing;
        }

        if (clock.Elapsed >= nextDrawing || batch.Finished == batch.Total)
        {
            Draw();
        }
    }

    public void Finish(string resultsPath)
    {
        if (redrawsInPlace)
        {
            terminal.Error.WriteLine();
        }

        var output = terminal.Out;
        output.WriteFact("Inputs", $"{batch.Total}");
        WriteCount("Done before", finishedBefore);
        foreach (var (status, count) in counts)
        {
            WriteCount(status.Name(), count);
        }

        WriteCount("error", errors);
        WriteCount("Left for --resume", batch.Total - batch.Finished);
        output.WriteFact("Time", Summary.Duration(clock.Elapsed.TotalSeconds));
        output.WriteFact("Results", resultsPath);
    }

    private void WriteCount(string label, int count)
    {
        if (count > 0)
        {
            terminal.Out.WriteFact(label, $"{count}");
        }
    }

    private void Draw()
    {
        nextDrawing = clock.Elapsed + TimeSpan.FromSeconds(redrawsInPlace ? 0.1 : 10);
        if (!showsProgress || batch.Total == 0)
        {
            return;
        }

        int filled = (int)((long)BarWidth * batch.Finished / batch.Total);
        string line = $"[{new string('#', filled),-BarWidth}] {batch.Finished}/{batch.Total}{TimeLeft()}";
        terminal.Error.Write(redrawsInPlace ? $"\r{line,-LineWidth}" : line + Environment.NewLine);
    }

    private string TimeLeft()
    {
        int solved = batch.Finished - finishedBefore, left = batch.Total - batch.Finished;
        double seconds = clock.Elapsed.TotalSeconds * left / solved;
        return solved == 0 || left == 0 ? ""
            : seconds < 120 ? $", about {Math.Ceiling(seconds)} s left"
            : seconds < 7200 ? $", about {seconds / 60:F0} min left"
            : $", about {seconds / 3600:F1} h left";
    }
}
