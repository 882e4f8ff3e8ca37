using BenchmarkDotNet.Attributes;
using FastTsallis.LinearAlgebra;
using FastTsallis.Native;
using FastTsallis.Simd;

namespace FastTsallis.Perf;

/// <summary>
/// X^(−1.5) v by ten Lanczos steps against LAPACK's dsyevd. The targets are 20 times at n = 150 and 100 at n = 500.
/// </summary>
[MemoryDiagnoser]
public class KrylovBenchmarks
{
    private const double Power = -1.5;

    private double[] x = [], v = [], result = [], eigenvectors = [], eigenvalues = [], coordinates = [], scratch = [];
    private KrylovPower krylov = null!;

    [Params(150, 500)]
    public int Order { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        BackendSelector.UseOpenBlas(Backend.OpenBlas, Order, 0);
        var options =
            new PlantedOptions { Order = Order, Rank = Order, ConstraintCount = 1, Spectrum = PlantedSpectrum.Moderate };
        x = PlantedProblem.Generate(options).Solution.X(0).ToArray();
        var random = new PlantedRandom(2);
        v = [.. Enumerable.Range(0, Order).Select(_ => random.Gaussian())];
        (result, eigenvalues, coordinates) = (new double[Order], new double[Order], new double[Order]);
        (eigenvectors, scratch) = (new double[x.Length], new double[Lapack.EigenScratchLength(Order)]);
        krylov = new KrylovPower(Order, new KrylovOptions { MaxSteps = 10 });
    }

    [Benchmark]
    public void Dsyevd()
    {
        using var lease = BackendSelector.Enter(useOpenBlas: true);
        x.CopyTo(eigenvectors, 0);
        var matrix = new NativeMatrix(eigenvectors, Order, Order, Order);
        OpenBlasLoader.Shared.Library!.Lapack.Eigen(matrix, eigenvalues, wantVectors: true, scratch);
        var basis = new MatrixSpan(eigenvectors, Order, Order);
        MatrixKernels.MultiplyVector(1, basis, Op.Transposed, v, 0, coordinates);
        for (int i = 0; i < Order; i++)
        {
            coordinates[i] *= Math.Pow(eigenvalues[i], Power);
        }

        MatrixKernels.MultiplyVector(1, basis, Op.Plain, coordinates, 0, result);
    }

    [Benchmark(Baseline = true)]
    public KrylovResult Lanczos() => krylov.Apply(x, Power, v, result);
}
