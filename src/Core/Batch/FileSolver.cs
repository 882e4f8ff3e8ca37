using System.Text;

namespace FastTsallis.Batching;

/// <summary>
/// One worker of a batch over files. A bad input is an outcome; only cancellation and a failure to write throw.
/// </summary>
internal sealed class FileSolver(SolverOptions options, string? solutionFolder) : IDisposable
{
    /// <summary>At four bytes a character, and with the hash, this is within the 255 bytes that a name can have.</summary>
    private const int LongestName = 56;

    private readonly SolverCache cache = new(options);

    /// <summary>
    /// The input's name and a hash of its full path, so that the name depends on no other input and collides with none.
    /// </summary>
    public static string SolutionPath(string folder, string file)
    {
        ulong hash = 14695981039346656037;
        foreach (byte unit in Encoding.UTF8.GetBytes(Path.GetFullPath(file)))
        {
            hash = (hash ^ unit) * 1099511628211; // FNV-1a
        }

        return Path.Join(folder, $"{string.Concat(Path.GetFileName(file).EnumerateRunes().Take(LongestName))}.{hash:x16}.sol");
    }

    public FileOutcome Solve(string path, CancellationToken cancellation) =>
        Solve(path, warnings => ProblemFile.Load(path, warnings, cancellation), cancellation);

    /// <summary>Solves a problem that is already in memory, under the name that its line will carry.</summary>
    public FileOutcome Solve(string name, SdpProblem problem, CancellationToken cancellation) =>
        Solve(name, _ => new ProblemFile(problem), cancellation);

    public void Dispose() => cache.Dispose();

    private static string Explain(string path, Exception error) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException when path.Contains('\uFFFD') =>
            "the path is not valid UTF-8, so it cannot be opened. Rename it.",
        FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
        UnauthorizedAccessException => Directory.Exists(path) ? "the folder cannot be read." : "permission is denied.",
        OutOfMemoryException => "the problem is too large: the process ran out of memory.",
        _ => error.Message,
    };

    private FileOutcome Solve(string name, Func<List<string>, ProblemFile> load, CancellationToken cancellation)
    {
        List<string> warnings = [];
        var outcome = new FileOutcome(name) { Warnings = warnings };
        Solution? solution;
        try
        {
            var file = load(warnings);
            var solver = cache.GetSolver(file.Problem);
            outcome = outcome with { Result = file.ToStated(solver.Solve(cancellation)) };
            cancellation.ThrowIfCancellationRequested();
            warnings.AddRange(solver.Warnings);
            solution = solutionFolder is null ? null : file.ToStated(solver.CopySolution());
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return outcome with { Result = default, Error = Explain(name, error) };
        }

        if (solution is null)
        {
            return outcome;
        }

        // The solution goes first, so that every line's solution exists whenever the run is killed.
        string path = SolutionPath(solutionFolder!, name);
        SolutionFormat.Write(solution, path);
        return outcome with { SolutionPath = path };
    }
}
