using BenchmarkDotNet.Attributes;
using FastTsallis.Simd;

namespace FastTsallis.Perf;

/// <summary>The divided-difference kernel against the same formulas in scalar code. The target is 3 times.</summary>
[MemoryDiagnoser]
public class DividedDifferenceBenchmarks
{
    private double[] eigenvalues = [], scratch = [], m = [];

    [Params(50, 200)]
    public int Order { get; set; }

    /// <summary>
    /// Whether half the eigenvalues nearly coincide, as in an iterate of low rank, so that the series is in use.
    /// </summary>
    [Params(false, true)]
    public bool Clustered { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        eigenvalues =
            [.. Enumerable.Range(0, Order).Select(i => Clustered && 2 * i < Order ? 1e-3 + 1e-9 * i : Math.Pow(1.05, i))];
        scratch = new double[DividedDifferences.ScratchLength(Order)];
        m = new double[Order * Order];
    }

    [Benchmark]
    public void Scalar() => DividedDifferences.HessianScalar(eigenvalues, 1.5, 1, scratch, new MatrixSpan(m, Order, Order));

    [Benchmark(Baseline = true)]
    public void Simd() => DividedDifferences.Hessian(eigenvalues, 1.5, 1, scratch, new MatrixSpan(m, Order, Order));
}
