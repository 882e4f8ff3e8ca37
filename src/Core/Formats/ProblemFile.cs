using FastTsallis.Formats;

namespace FastTsallis;

/// <summary>A problem from a file in any supported format, which is recognised by its content.</summary>
/// <remarks>
/// A CBF file may be much smaller as its dual. Solve <see cref="Problem"/>, and pass what comes back through
/// <see cref="ToStated(SolveResult)"/> and <see cref="ToStated(Solution)"/> to have it in the file's own terms.
/// </remarks>
public sealed class ProblemFile
{
    private readonly Lazy<StandardForm>? stated;
    private readonly Lazy<StandardForm>? dual;

    internal ProblemFile(SdpProblem problem) => Problem = problem;

    private ProblemFile(ConicProgram program)
    {
        stated = new Lazy<StandardForm>(() => new StandardForm(program));
        dual = new Lazy<StandardForm>(() => new StandardForm(program.Dual()));
        IsDualized = program.DualIsSmaller;
        Problem = (IsDualized ? dual : stated).Value.Problem;
    }

    /// <summary>The problem to solve: the file's own, or its dual if that is smaller. Both have the same optimum.</summary>
    public SdpProblem Problem { get; }

    /// <summary>Whether <see cref="Problem"/> is the dual of the file's problem, so that X and S have changed places.</summary>
    public bool IsDualized { get; }

    /// <summary>The problem as the file states it, with the file's variables in X.</summary>
    public SdpProblem Stated => stated?.Value.Problem ?? Problem;

    /// <summary>
    /// The file's problem if it maximises, and otherwise its dual: the form whose optimum the SDPA format keeps.
    /// </summary>
    public SdpProblem Maximizing =>
        Problem.Sense == ObjectiveSense.Maximize ? Problem : (IsDualized ? stated : dual)!.Value.Problem;

    /// <summary>Reads a file, plain or gzipped, and prepares the smaller of its two forms.</summary>
    /// <inheritdoc cref="SdpaFormat.Read(string, ICollection{string}, CancellationToken)"/>
    public static ProblemFile Load(
        string path, ICollection<string>? warnings = null, CancellationToken cancellationToken = default)
    {
        using var stream = InputText.Open(path);
        return Parse(InputText.Load(stream, cancellationToken), path, warnings, cancellationToken);
    }

    /// <summary>Reads a stream, plain or gzipped, and prepares the smaller of its two forms.</summary>
    /// <inheritdoc cref="SdpaFormat.Read(Stream, ICollection{string}, CancellationToken)"/>
    public static ProblemFile Load(
        Stream stream, ICollection<string>? warnings = null, CancellationToken cancellationToken = default) =>
        Parse(InputText.Load(stream, cancellationToken), path: null, warnings, cancellationToken);

    /// <summary>Reads a file, plain or gzipped, as the problem that it states.</summary>
    /// <inheritdoc cref="SdpaFormat.Read(string, ICollection{string}, CancellationToken)"/>
    public static SdpProblem Read(
        string path, ICollection<string>? warnings = null, CancellationToken cancellationToken = default) =>
        Load(path, warnings, cancellationToken).Stated;

    /// <summary>Reads a stream, plain or gzipped, as the problem that it states.</summary>
    /// <inheritdoc cref="SdpaFormat.Read(Stream, ICollection{string}, CancellationToken)"/>
    public static SdpProblem Read(
        Stream stream, ICollection<string>? warnings = null, CancellationToken cancellationToken = default) =>
        Load(stream, warnings, cancellationToken).Stated;

    /// <summary>
    /// The same file with <see cref="Stated"/> as the problem to solve, so that its blocks and rows keep their numbers.
    /// </summary>
    public ProblemFile AsStated() => IsDualized ? new ProblemFile(Stated) : this;

    /// <summary>
    /// Turns a result of <see cref="Problem"/> into one of <see cref="Stated"/>, by exchanging the sides if need be.
    /// </summary>
    public SolveResult ToStated(SolveResult result)
    {
        var (primalResidual, primalCone, dualResidual, dualCone, gap, complementarity) = result.Errors;
        return !IsDualized ? result : result with
        {
            Status = result.Status switch
            {
                SolveStatus.PrimalInfeasible => SolveStatus.DualInfeasible,
                SolveStatus.DualInfeasible => SolveStatus.PrimalInfeasible,
                var other => other,
            },
            PrimalObjective = result.DualObjective,
            DualObjective = result.PrimalObjective,
            Errors = new DimacsErrors(dualResidual, dualCone, primalResidual, primalCone, gap, complementarity),
        };
    }

    /// <summary>
    /// Turns a point or ray of <see cref="Problem"/> into one of <see cref="Stated"/>. It may be the same object.
    /// </summary>
    public Solution ToStated(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return IsDualized ? stated!.Value.FromDual(dual!.Value, solution) : solution;
    }

    /// <summary>Turns a point of <see cref="Stated"/> into one of <see cref="Problem"/>. It may be the same object.</summary>
    public Solution FromStated(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return IsDualized ? dual!.Value.FromDual(stated!.Value, solution) : solution;
    }

    private static ProblemFile Parse(
        ReadOnlySpan<byte> text, string? path, ICollection<string>? warnings, CancellationToken cancellation) =>
        CbfReader.Recognizes(text, path)
            ? new ProblemFile(CbfReader.Read(text, warnings, cancellation))
            : new ProblemFile(SdpaReader.Read(text, path, warnings, cancellation));
}
