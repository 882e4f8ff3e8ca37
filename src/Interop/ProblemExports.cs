using System.IO.Compression;
using System.Runtime.InteropServices;

namespace FastTsallis.Interop;

/// <summary>The problem functions of fasttsallis.h, reached through guard.c.</summary>
internal static unsafe class ProblemExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_last_error")]
    public static nint LastError() => Boundary.LastError.Address;

    [UnmanagedCallersOnly(EntryPoint = "managed_problem_create")]
    public static ErrorCode Create(
        ObjectiveSense sense, double constant, Block* blocks, nuint blockCount, double* b, nuint constraintCount,
        CEntry* entries, nuint entryCount, CPointer<ulong> problem) => Boundary.Run(
        (sense, constant, problem,
            data: new CProblemData(new(blocks, blockCount), new(b, constraintCount), new(entries, entryCount))),
        static call => call.problem.Follow("problem") = Handles.AddProblem(call.data.Build(call.sense, call.constant), []));

    [UnmanagedCallersOnly(EntryPoint = "managed_problem_read")]
    public static ErrorCode Read(CString path, CPointer<ulong> problem) => Boundary.Run((path, problem), static call =>
    {
        List<string> warnings = [];
        call.problem.Follow("problem") = Handles.AddProblem(ProblemFile.Read(call.path.Read("path"), warnings), warnings);
    });

    [UnmanagedCallersOnly(EntryPoint = "managed_problem_write")]
    public static ErrorCode Write(ulong problem, CString path) => Boundary.Run((problem, path), static call =>
    {
        string path = call.path.Read("path");
        var problem = Handles.Problems[call.problem].Problem;
        bool isZipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        Action<SdpProblem, Stream> write =
            path.EndsWith(isZipped ? ".cbf.gz" : ".cbf", StringComparison.OrdinalIgnoreCase) ? CbfFormat.Write : SdpaFormat.Write;
        OutputFile.Write(path, stream =>
        {
            using var zipped = isZipped ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
            write(problem, zipped ?? stream);
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "managed_problem_get_info")]
    public static ErrorCode GetInfo(ulong problem, CPointer<CProblemInfo> info) => Boundary.Run((problem, info), static call =>
    {
        ref var info = ref call.info.FollowSized("info");
        var (problem, warnings) = Handles.Problems[call.problem];
        info = info.Describing(problem, warnings.Address);
    });

    [UnmanagedCallersOnly(EntryPoint = "managed_problem_get_data")]
    public static ErrorCode GetData(
        ulong problem, Block* blocks, nuint blockCount, double* b, nuint constraintCount, CEntry* entries, nuint entryCount) =>
        Boundary.Run(
            (problem, data: new CProblemData(new(blocks, blockCount), new(b, constraintCount), new(entries, entryCount))),
            static call => call.data.Fill(Handles.Problems[call.problem].Problem));

    [UnmanagedCallersOnly(EntryPoint = "managed_problem_destroy")]
    public static ErrorCode Destroy(ulong problem) => Boundary.Run(problem, static handle => Handles.Problems.Remove(handle));
}
