using BenchmarkDotNet.Attributes;
using FastTsallis.Gate;

namespace FastTsallis.Perf;

/// <summary>A cold centre, and one derivative of it, against a cold solve. The target for the centre is 5 times.</summary>
[MemoryDiagnoser]
public class CenterBenchmarks : IDisposable
{
    private static readonly CenterTarget Target = CenterTarget.Mu(1e-3);

    private SdpSolver solver = null!;
    private DataChange change = null!;
    private Solution derivative = null!;

    [Params("planted-8", "maxcut-150")]
    public string Problem { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        SdpProblem problem = StandardProblems.Create(Problem);
        (solver, change, derivative) = (new SdpSolver(problem), new DataChange(problem), new Solution(problem));
        change.RightHandSide[0] = 1;
        solver.Reserve();
        solver.Center(Target);
    }

    [GlobalCleanup]
    public void Dispose()
    {
        solver.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public SolveResult Solve() => solver.Solve();

    [Benchmark]
    public SolveResult Center() => solver.Center(Target);

    [Benchmark]
    public void Differentiate() => solver.Differentiate(change, derivative);
}
