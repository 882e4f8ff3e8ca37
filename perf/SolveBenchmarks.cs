using BenchmarkDotNet.Attributes;
using FastTsallis.Gate;

namespace FastTsallis.Perf;

/// <summary>Whole cold solves on a solver that is already set up. The ratio is the price of the Tsallis weights.</summary>
[MemoryDiagnoser]
public class SolveBenchmarks : IDisposable
{
    private SdpSolver logarithmic = null!, tsallis = null!;

    public static IEnumerable<string> Problems => StandardProblems.Names;

    [ParamsSource(nameof(Problems))]
    public string Problem { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        SdpProblem problem = StandardProblems.Create(Problem);
        logarithmic = new SdpSolver(problem, new SolverOptions { Barrier = new TsallisBarrier(TsallisBarrier.Default.Q, 0) });
        tsallis = new SdpSolver(problem);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        logarithmic.Dispose();
        tsallis.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public SolveResult Logarithmic() => logarithmic.Solve();

    [Benchmark]
    public SolveResult Tsallis() => tsallis.Solve();
}
