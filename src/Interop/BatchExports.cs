using System.Runtime.InteropServices;

namespace FastTsallis.Interop;

/// <summary>The batch functions of fasttsallis.h, reached through guard.c.</summary>
internal static unsafe class BatchExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_batch_open")]
    public static ErrorCode Open(
        CString results, ExistingResults existing, CString* inputs, nuint count, CPointer<COptions> options, CString solutions,
        CPointer<ulong> batch) => Boundary.Run(
            (results, existing, inputs: new CArray<CString>(inputs, count), options, solutions, batch),
            static call => call.batch.Follow("batch") = Handles.Batches.Add(new BatchSession(
                call.results.Read("results"), call.existing, call.inputs.Open("inputs"), call.options.FollowSized("options"),
                call.solutions.Optional)));

    [UnmanagedCallersOnly(EntryPoint = "managed_batch_get_warnings")]
    public static ErrorCode GetWarnings(ulong batch, CPointer<nint> warnings) =>
        Handles.Batches.Run(batch, warnings, static (session, warnings) => warnings.Follow("warnings") = session.Warnings);

    [UnmanagedCallersOnly(EntryPoint = "managed_batch_get_pending")]
    public static ErrorCode GetPending(ulong batch, nuint index, CPointer<nint> file) => Handles.Batches.Run(
        batch, (index, file), static (session, call) => call.file.Follow("file") = session.Pending(call.index));

    [UnmanagedCallersOnly(EntryPoint = "managed_batch_append")]
    public static ErrorCode Append(ulong batch, CString line) =>
        Handles.Batches.Run(batch, line, static (session, line) => session.Append(line.Read("line")));

    [UnmanagedCallersOnly(EntryPoint = "managed_batch_close")]
    public static ErrorCode Close(ulong batch) => Handles.Batches.Destroy(batch);

    [UnmanagedCallersOnly(EntryPoint = "managed_worker_create")]
    public static ErrorCode CreateWorker(CPointer<COptions> options, CString solutions, CPointer<ulong> worker) => Boundary.Run(
        (options, solutions, worker),
        static call => call.worker.Follow("worker") =
            Handles.Workers.Add(new WorkerSession(call.options.FollowSized("options"), call.solutions.Optional)));

    [UnmanagedCallersOnly(EntryPoint = "managed_worker_solve")]
    public static ErrorCode Solve(ulong worker, CString file, CPointer<nint> line) => Handles.Workers.Run(
        worker, (file, line), static (session, call) => call.line.Follow("line") = session.Solve(call.file.Read("file")));

    [UnmanagedCallersOnly(EntryPoint = "managed_worker_destroy")]
    public static ErrorCode DestroyWorker(ulong worker) => Handles.Workers.Destroy(worker);
}
