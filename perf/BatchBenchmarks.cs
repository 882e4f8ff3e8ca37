using BenchmarkDotNet.Attributes;

namespace FastTsallis.Perf;

/// <summary>
/// A batch of problems with one pattern. The ratio of one worker's time to two workers' should be at least 1.8.
/// </summary>
[SimpleJob(warmupCount: 6, iterationCount: 12)]
public class BatchBenchmarks
{
    private SdpProblem[] problems = [];

    [Params(6, 16)]
    public int Order { get; set; }

    [GlobalSetup]
    public void Setup() => problems =
        [.. Enumerable.Range(1, 400).Select(seed => PlantedProblem.Generate(new() { Order = Order, Seed = seed }).Problem)];

    [Benchmark]
    public int OneWorker() => Solve(workers: 1);

    [Benchmark(Baseline = true)]
    public int TwoWorkers() => Solve(workers: 2);

    private int Solve(int workers)
    {
        int iterations = 0;
        SdpBatch.Solve(problems, item => iterations += item.Result.Iterations, options: new BatchOptions { Workers = workers });
        return iterations;
    }
}
