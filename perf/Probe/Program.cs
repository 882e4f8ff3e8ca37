using System.Globalization;
using FastTsallis;
using FastTsallis.Probe;

// Times solves for the regression gate, through the public API only, so that it builds with any revision of the library.
// The arguments are pairs of η and a problem file. Each request "CASE REPEATS" gets "SECONDS BYTES ITERATIONS STATUS".
var solvers = new SdpSolver?[args.Length / 2];
using var clock = new RunningClock();
while (Console.ReadLine()?.Split(' ') is [string caseText, string repeatsText])
{
    int index = int.Parse(caseText, CultureInfo.InvariantCulture), repeats = int.Parse(repeatsText, CultureInfo.InvariantCulture);
    try
    {
        Console.WriteLine(Measure(solvers[index] ??= SetUp(args[2 * index], args[2 * index + 1]), repeats));
    }
    catch (Exception failure)
    {
        Console.WriteLine($"error {failure.Message.ReplaceLineEndings(" ")}");
    }
}

string Measure(SdpSolver solver, int repeats)
{
    SolveResult result = default;
    long bytes = GC.GetTotalAllocatedBytes(precise: true);
    clock.Start();
    for (int i = 0; i < repeats; i++)
    {
        result = solver.Solve();
    }

    double seconds = clock.Stop() / repeats;
    bytes = (GC.GetTotalAllocatedBytes(precise: true) - bytes + repeats - 1) / repeats;
    return FormattableString.Invariant($"{seconds:R} {bytes} {result.Iterations} {result.Status}");
}

static SdpSolver SetUp(string eta, string path)
{
    var barrier = new TsallisBarrier(TsallisBarrier.Default.Q, double.Parse(eta, CultureInfo.InvariantCulture));
    return new SdpSolver(ProblemFile.Load(path).Problem, new SolverOptions { Barrier = barrier });
}
