using System.Text;
using FastTsallis.Batching;

namespace FastTsallis.Interop;

/// <summary>What a batch handle names: a locked results file, and the inputs that have no line in it.</summary>
internal sealed class BatchSession : Session
{
    private readonly OwnedText name = new();
    private readonly OwnedText warnings = new();
    private readonly ResultsFile results;
    private readonly string[] pending = [];

    public BatchSession(string path, ExistingResults existing, ReadOnlySpan<CString> inputs, in COptions given, string? solutions)
    {
        if (!Enum.IsDefined(existing))
        {
            throw new ArgumentException($"Unknown choice {existing} for existing results.");
        }

        var solver = given.ToManaged(Cancel);
        if (inputs.IsEmpty)
        {
            FileBatch.TrySolverOptions(solver);
            results = new ResultsFile(path, existing, solver, _ => { });
            warnings.Set(string.Join('\n', results.Warnings));
            return;
        }

        var options = new FileBatchOptions { Solver = solver, Existing = existing, SolutionFolder = solutions };
        var batch = new FileBatch(inputs.ToArray().Select(input => input.Read("an input")), path, options);
        (results, pending) = (batch.Results, [.. batch.Pending]);
        warnings.Set(string.Join('\n', batch.Warnings));
    }

    public nint Warnings => warnings.Address;

    public nint Pending(nuint index) => index < (nuint)pending.Length ? name.Set(pending[index]) : 0;

    public void Append(string line)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + '\n');
        if (line.Contains('\n') || ResultLine.Parse(bytes) is null)
        {
            throw new ArgumentException("A line must be one JSON object with a file and a status, and no line end.");
        }

        results.Append(bytes);
    }

    protected override void Release() => results.Dispose();
}

/// <summary>What a worker handle names: the command line's own batch worker.</summary>
internal sealed class WorkerSession : Session
{
    private readonly OwnedText line = new();
    private readonly FileSolver solver;

    public WorkerSession(in COptions given, string? solutions)
    {
        var options = given.ToManaged(Cancel);
        FileBatch.TrySolverOptions(options);
        solver = new FileSolver(options, solutions);
    }

    public nint Solve(string path)
    {
        try
        {
            return line.Set(Encoding.UTF8.GetString(ResultLine.Format(solver.Solve(path, Token))).TrimEnd('\n'));
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
    }

    protected override void Release() => solver.Dispose();
}
