using System.CommandLine;
using System.Diagnostics;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis bench</c>.</summary>
internal static class BenchCommand
{
    private const int MostRepeats = 100_000_000;

    public static Command Create(Terminal terminal)
    {
        var file = Arguments.Problem();
        var repeat = Arguments.Integer("--repeat", "N", "The number of timed solves. Default 100.");
        var json = Arguments.Json();
        var solverFlags = new SolverFlags();
        var command = new Command("bench", "Set up once, then time repeated solves from a cold start.") { file, repeat, json };
        solverFlags.AddTo(command);
        command.SetAction(parsed =>
        {
            int repeats = parsed.GetValue(repeat) ?? 100;
            if (repeats is < 1 or > MostRepeats)
            {
                throw CommandException.Usage($"--repeat must be from 1 to {MostRepeats:N0}, but it is {repeats}.");
            }

            var options = solverFlags.Read(parsed);
            var input = Inputs.ReadProblem(parsed.GetRequiredValue(file), terminal);
            using var solver = new SdpSolver(input.Problem, options);
            var timing = Measure(solver, repeats, terminal.Interrupt);
            timing = timing with { Last = input.ToStated(timing.Last) };
            terminal.Warn(solver.Warnings);
            Action<Timing, Terminal> print = parsed.GetValue(json) ? PrintJson : PrintSummary;
            print(timing, terminal);
            return timing.Last.Status.ToExitCode();
        });
        return command;
    }

    private static Timing Measure(SdpSolver solver, int repeats, CancellationToken interrupt)
    {
        double[] seconds = new double[repeats];

        // The first solve is not timed: it touches the workspace's pages and may reserve the careful mode's.
        var result = solver.Solve(interrupt);
        long allocated = GC.GetTotalAllocatedBytes(precise: true);
        int done = 0;
        for (; done < repeats; done++)
        {
            long start = Stopwatch.GetTimestamp();
            result = solver.Solve(interrupt);
            seconds[done] = (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
            if (result.Status == SolveStatus.Cancelled)
            {
                break;
            }
        }

        allocated = GC.GetTotalAllocatedBytes(precise: true) - allocated;
        Array.Sort(seconds, 0, done);
        return done == 0
            ? new Timing(result, 0, double.NaN, double.NaN, double.NaN)
            : new Timing(result, done, (seconds[(done - 1) / 2] + seconds[done / 2]) / 2,
                seconds[(int)Math.Ceiling(0.99 * done) - 1], (double)allocated / done);
    }

    private static void PrintJson(Timing timing, Terminal terminal) => JsonOutput.WriteLine(terminal.OutputStream, json =>
    {
        json.WriteString("status", timing.Last.Status.Name());
        json.WriteNumber("iterations", timing.Last.Iterations);
        json.WriteFinite("medianMicroseconds", Math.Round(1e6 * timing.Median, 3));
        json.WriteFinite("p99Microseconds", Math.Round(1e6 * timing.Percentile99, 3));
        json.WriteFinite("allocatedBytesPerSolve", timing.BytesPerSolve);
        json.WriteNumber("solves", timing.Solves);
        json.WriteString("backend", timing.Last.Backend.Name());
    });

    private static void PrintSummary(Timing timing, Terminal terminal)
    {
        terminal.Out.WriteFact("Status", timing.Last.Status.Name());
        terminal.Out.WriteFact("Iterations", $"{timing.Last.Iterations}");
        terminal.Out.WriteFact("Solves", $"{timing.Solves} ({timing.Last.Backend.Name()})");
        terminal.Out.WriteFact("Median", Summary.Duration(timing.Median));
        terminal.Out.WriteFact("99th percentile", Summary.Duration(timing.Percentile99));
        terminal.Out.WriteFact("Allocated", $"{timing.BytesPerSolve:0.##} bytes a solve");
    }

    private sealed record Timing(SolveResult Last, int Solves, double Median, double Percentile99, double BytesPerSolve);
}
