namespace FastTsallis.Interop;

/// <summary><c>tsallis_start</c>.</summary>
internal enum Start
{
    Cold,
    Warm,
}

/// <summary><c>tsallis_options</c>.</summary>
internal readonly record struct COptions(
    nuint Size,
    double Q,
    double Eta,
    double StiffeningLimit,
    double Tolerance,
    double TimeLimit,
    int MaxIterations,
    int Threads,
    SearchDirection Direction,
    Backend Backend,
    int KrylovSteps,
    nint Observer,
    nint Context) : ISized
{
    public COptions WithDefaults()
    {
        var defaults = new SolverOptions();
        return new(
            Size, defaults.Barrier.Q, defaults.Barrier.Eta, defaults.StiffeningLimit, defaults.Tolerance, double.PositiveInfinity,
            defaults.MaxIterations, defaults.Threads, defaults.Direction, defaults.Backend, defaults.KrylovSteps, 0, 0);
    }

    public SolverOptions ToManaged(Action cancel) => new()
    {
        Barrier = new TsallisBarrier(Q, Eta),
        StiffeningLimit = StiffeningLimit,
        Tolerance = Tolerance,
        TimeLimit = !(TimeLimit >= 0) ? throw new ArgumentException($"The time limit must be at least 0, but it is {TimeLimit}.")
            : TimeLimit < int.MaxValue ? TimeSpan.FromSeconds(TimeLimit)
            : null,
        MaxIterations = MaxIterations,
        Threads = Threads,
        Direction = Direction,
        Backend = Backend,
        KrylovSteps = KrylovSteps,
        Observer = Observer == 0 ? null : new CObserver(Observer, Context, cancel),
    };
}

/// <summary><c>tsallis_iteration</c>.</summary>
internal readonly record struct CIteration(
    double PrimalObjective, double DualObjective, DimacsErrors Errors, double PrimalStep, double DualStep,
    double Seconds, int Iteration);

/// <summary>Calls a <c>tsallis_observer</c>.</summary>
internal sealed class CObserver(nint function, nint context, Action cancel) : IIterationObserver
{
    public unsafe void OnIteration(in IterationInfo info)
    {
        var iteration = new CIteration(
            info.PrimalObjective, info.DualObjective, info.Errors, info.PrimalStep, info.DualStep, info.Elapsed.TotalSeconds,
            info.Iteration);
        if (((delegate* unmanaged<CIteration*, nint, int>)function)(&iteration, context) != 0)
        {
            cancel();
        }
    }
}

/// <summary><c>tsallis_result</c>.</summary>
internal readonly record struct CResult(
    nuint Size,
    SolveStatus Status,
    int Iterations,
    double PrimalObjective,
    double DualObjective,
    DimacsErrors Errors,
    double Gap,
    double Mu,
    double CertificateError,
    double Seconds,
    Backend Backend,
    nint Message,
    nint Warnings) : ISized
{
    public CResult Describing(in SolveResult result, nint message, nint warnings) => new(
        Size, result.Status, result.Iterations, result.PrimalObjective, result.DualObjective, result.Errors, result.Gap,
        result.Mu, result.CertificateError, result.Elapsed.TotalSeconds, result.Backend, message, warnings);
}
