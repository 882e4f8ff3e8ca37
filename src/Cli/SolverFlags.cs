using System.CommandLine;
using static FastTsallis.Cli.Arguments;

namespace FastTsallis.Cli;

/// <summary>The options that make a <see cref="SolverOptions"/>. The library checks their ranges.</summary>
internal sealed class SolverFlags
{
    private readonly Option<double?> q = Number("--q", "Q", "The barrier's entropic index, above 1. Default 1.5.");
    private readonly Option<double?> eta =
        Number("--eta", "ETA", "The barrier's perturbation; 0 is the logarithmic barrier. Default 1.");
    private readonly Option<double?> limit = Number("--stiffening-limit", "L|inf", "The cap on the Tsallis weights. Default 30.");
    private readonly Option<double?> tolerance = Number("--tolerance", "T", "The bound on the six DIMACS errors. Default 1e-7.");
    private readonly Option<int?> iterations = Integer("--max-iterations", "N", "Stop after this many iterations.");
    private readonly Option<double?> seconds = Number("--time-limit", "SECONDS", "Stop after this time.");
    private readonly Option<int?> threads = Integer("--threads", "N", "The threads that one solve may use. Default 1.");
    private readonly Option<int?> krylov = Integer("--krylov", "K", "Build the Tsallis weights with K Lanczos steps a column.");

    private readonly Option<SearchDirection?> direction = Choice("--direction", "The search direction.",
        ("auto", SearchDirection.Auto), ("nt", SearchDirection.NesterovTodd), ("hkm", SearchDirection.Hkm));

    private readonly Option<Backend?> backend = Choice("--backend", "Who does the large dense linear algebra.",
        ("auto", Backend.Auto), ("openblas", Backend.OpenBlas), ("managed", Backend.Managed));

    public void AddTo(Command command)
    {
        Option[] all = [q, eta, limit, tolerance, iterations, seconds, threads, direction, krylov, backend];
        Array.ForEach(all, command.Add);
    }

    public SolverOptions Read(ParseResult parsed)
    {
        var defaults = new SolverOptions();
        return new SolverOptions
        {
            Barrier = new TsallisBarrier(parsed.GetValue(q) ?? defaults.Barrier.Q, parsed.GetValue(eta) ?? defaults.Barrier.Eta),
            StiffeningLimit = parsed.GetValue(limit) ?? defaults.StiffeningLimit,
            Tolerance = parsed.GetValue(tolerance) ?? defaults.Tolerance,
            MaxIterations = parsed.GetValue(iterations) ?? defaults.MaxIterations,
            TimeLimit = ToTimeLimit(parsed.GetValue(seconds)),
            Threads = parsed.GetValue(threads) ?? defaults.Threads,
            Direction = parsed.GetValue(direction) ?? defaults.Direction,
            KrylovSteps = parsed.GetValue(krylov) ?? defaults.KrylovSteps,
            Backend = parsed.GetValue(backend) ?? defaults.Backend,
        };
    }

    private static TimeSpan? ToTimeLimit(double? seconds) => seconds switch
    {
        null or > int.MaxValue => null,
        >= 0 => TimeSpan.FromSeconds(seconds.Value),
        _ => throw CommandException.Usage($"The time limit must be at least 0 seconds, but it is {seconds}."),
    };
}
