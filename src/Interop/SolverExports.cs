using System.Runtime.InteropServices;

namespace FastTsallis.Interop;

/// <summary>The solver functions of fasttsallis.h, reached through guard.c.</summary>
internal static unsafe class SolverExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_default_options")]
    public static ErrorCode DefaultOptions(CPointer<COptions> options) => Boundary.Run(options, static pointer =>
    {
        ref var options = ref pointer.FollowSized("options");
        options = options.WithDefaults();
    });

    [UnmanagedCallersOnly(EntryPoint = "managed_solver_create")]
    public static ErrorCode Create(ulong problem, CPointer<COptions> options, CPointer<ulong> solver) => Boundary.Run(
        (problem, options, solver),
        static call => call.solver.Follow("solver") =
            Handles.Solvers.Add(new SolverSession(Handles.Problems[call.problem].Problem, call.options.FollowSized("options"))));

    [UnmanagedCallersOnly(EntryPoint = "managed_solver_destroy")]
    public static ErrorCode Destroy(ulong solver) => Handles.Solvers.Destroy(solver);

    [UnmanagedCallersOnly(EntryPoint = "managed_set_b")]
    public static ErrorCode SetB(ulong solver, double* b, nuint count) => Handles.Solvers.Run(
        solver,
        new CArray<double>(b, count),
        static (session, b) => session.Solver.SetRightHandSide(b.Open("b", session.Solver.Problem.ConstraintCount)));

    [UnmanagedCallersOnly(EntryPoint = "managed_set_constant")]
    public static ErrorCode SetConstant(ulong solver, double constant) =>
        Handles.Solvers.Run(solver, constant, static (session, constant) => session.Solver.SetObjectiveConstant(constant));

    [UnmanagedCallersOnly(EntryPoint = "managed_set_entries")]
    public static ErrorCode SetEntries(ulong solver, CEntry* entries, nuint count) => Handles.Solvers.Run(
        solver, new CArray<CEntry>(entries, count), static (session, entries) => session.SetEntries(entries.Open("entries")));

    [UnmanagedCallersOnly(EntryPoint = "managed_set_problem")]
    public static ErrorCode SetProblem(ulong solver, ulong problem) =>
        Handles.Solvers.Run(solver, problem, static (session, problem) => session.SetProblem(Handles.Problems[problem].Problem));

    [UnmanagedCallersOnly(EntryPoint = "managed_solve")]
    public static ErrorCode Solve(ulong solver, Start start, CPointer<CResult> result) => Handles.Solvers.Run(
        solver, (start, result), static (session, call) => session.Solve(call.start, ref call.result.FollowSized("result")));

    [UnmanagedCallersOnly(EntryPoint = "managed_solve_from")]
    public static ErrorCode SolveFrom(ulong solver, CPointer<CPoint> start, CPointer<CResult> result) => Handles.Solvers.Run(
        solver,
        (start, result),
        static (session, call) => session.SolveFrom(call.start.Follow("start"), ref call.result.FollowSized("result")));

    [UnmanagedCallersOnly(EntryPoint = "managed_cancel")]
    public static ErrorCode Cancel(ulong solver) => Boundary.Run(solver, static handle => Handles.Solvers[handle].Cancel());

    [UnmanagedCallersOnly(EntryPoint = "managed_get_solution")]
    public static ErrorCode GetSolution(ulong solver, CPointer<CPoint> point) =>
        Handles.Solvers.Run(solver, point, static (session, point) => session.CopySolution(point.Follow("point")));

    [UnmanagedCallersOnly(EntryPoint = "managed_write_solution")]
    public static ErrorCode WriteSolution(ulong solver, CString path) =>
        Handles.Solvers.Run(solver, path, static (session, path) => session.WriteSolution(path.Read("path")));
}
