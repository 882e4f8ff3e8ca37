using System.Collections.Concurrent;

namespace FastTsallis.Interop;

/// <summary>The objects that C holds. A handle is a serial number, so a stale one can never name a newer object.</summary>
internal static class Handles
{
    private static ulong last;

    public static Table<(SdpProblem Problem, OwnedText Warnings)> Problems { get; } = new("problem");

    public static Table<SolverSession> Solvers { get; } = new("solver");

    public static Table<BatchSession> Batches { get; } = new("batch");

    public static Table<WorkerSession> Workers { get; } = new("worker");

    public static ulong AddProblem(SdpProblem problem, IEnumerable<string> warnings)
    {
        var text = new OwnedText();
        text.Set(string.Join('\n', warnings));
        return Problems.Add((problem, text));
    }

    internal sealed class Table<T>(string kind)
    {
        private readonly ConcurrentDictionary<ulong, T> items = new();

        public T this[ulong handle] => items.TryGetValue(handle, out var item) ? item : throw Stale(handle);

        public ulong Add(T item)
        {
            ulong handle = Interlocked.Increment(ref last);
            items[handle] = item;
            return handle;
        }

        public T Remove(ulong handle) => items.TryRemove(handle, out var item) ? item : throw Stale(handle);

        private InteropException Stale(ulong handle) =>
            new(ErrorCode.Handle, $"Handle {handle} is not a {kind}: it was destroyed, or never was one.");
    }
}
