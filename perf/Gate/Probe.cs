using System.Diagnostics;
using System.Globalization;

namespace FastTsallis.Gate;

/// <summary>One solve's share of a timed run of solves.</summary>
internal sealed record Sample(double Seconds, long AllocatedBytes, int Iterations, string Status);

/// <summary>One revision of the solver, ready to be timed.</summary>
internal interface IProbe : IDisposable
{
    Sample Measure(int caseIndex, int repeats);

    /// <summary>Keeps it on one processor, where the system allows that; the number is taken modulo those available.</summary>
    void Pin(int processor);
}

/// <summary>A running perf/Probe.</summary>
internal sealed class Probe : IProbe
{
    private readonly Process process;
    private readonly IReadOnlyList<GateCase> cases;

    public Probe(string program, IReadOnlyList<GateCase> cases)
    {
        this.cases = cases;
        IEnumerable<string> problems = cases.SelectMany(c => new[] { c.Eta.ToString(CultureInfo.InvariantCulture), c.File });
        var start = new ProcessStartInfo("dotnet", [program, .. problems]);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        process = Process.Start(start)!;
    }

    public Sample Measure(int caseIndex, int repeats)
    {
        process.StandardInput.WriteLine($"{caseIndex} {repeats}");
        string reply = process.StandardOutput.ReadLine() ?? "error the solver's process ended.";
        CultureInfo plain = CultureInfo.InvariantCulture;
        return reply.Split(' ') is [not "error" and var seconds, var bytes, var iterations, var status]
            && double.TryParse(seconds, plain, out double time)
            ? new(time, long.Parse(bytes, plain), int.Parse(iterations, plain), status)
            : throw new GateException($"{cases[caseIndex].Name}: {GateCase.Printable(reply.Split("error ", 2)[^1])}");
    }

    public void Pin(int processor)
    {
        if (OperatingSystem.IsLinux() || OperatingSystem.IsWindows())
        {
            long mask = process.ProcessorAffinity;
            int[] allowed = [.. Enumerable.Range(0, 64).Where(bit => ((mask >> bit) & 1) != 0)];
            if (allowed.Length > 1)
            {
                process.ProcessorAffinity = (nint)(1L << allowed[processor % allowed.Length]);
            }
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
