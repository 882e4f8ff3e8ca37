using System.Runtime.InteropServices;

namespace FastTsallis.Interop;

/// <summary>The centring functions of fasttsallis.h, reached through guard.c.</summary>
internal static unsafe class CenterExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_center")]
    public static ErrorCode Center(
        ulong solver, CPointer<CTarget> target, CBarrier* barriers, nuint count, Start start, CPointer<CResult> result) =>
        Handles.Solvers.Run(
            solver,
            (target, barriers: new CArray<CBarrier>(barriers, count), start, result),
            static (session, call) => session.Center(
                call.target.Follow("target").ToManaged(), call.barriers, call.start, ref call.result.FollowSized("result")));

    [UnmanagedCallersOnly(EntryPoint = "managed_differentiate")]
    public static ErrorCode Differentiate(ulong solver, CPointer<CChange> change, CPointer<CPoint> derivative) =>
        Handles.Solvers.Run(solver, (change, derivative), static (session, call) =>
            session.Differentiate(call.change.Follow("change"), call.derivative.Follow("derivative")));

    [UnmanagedCallersOnly(EntryPoint = "managed_differentiate_adjoint")]
    public static ErrorCode DifferentiateAdjoint(ulong solver, CPointer<CPoint> gradient, CPointer<CChange> change) =>
        Handles.Solvers.Run(solver, (gradient, change), static (session, call) =>
            session.DifferentiateAdjoint(call.gradient.Follow("gradient"), call.change.Follow("change")));
}
