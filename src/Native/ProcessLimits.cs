using System.Runtime.InteropServices;

namespace FastTsallis.Native;

/// <summary>Limits that the system puts on this process and that the runtime does not report.</summary>
internal static unsafe class ProcessLimits
{
    private const int LinuxAddressSpace = 9;

    /// <summary>The bytes that <c>ulimit -v</c> allows, or <see cref="long.MaxValue"/> if there is no such limit.</summary>
    public static long AddressSpace
    {
        get
        {
            if (!OperatingSystem.IsLinux()
                || !NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "getrlimit", out nint entry))
            {
                return long.MaxValue;
            }

            nuint* softAndHard = stackalloc nuint[2];
            bool known = ((delegate* unmanaged<int, nuint*, int>)entry)(LinuxAddressSpace, softAndHard) == 0;
            return known ? (long)Math.Min(softAndHard[0], (ulong)long.MaxValue) : long.MaxValue;
        }
    }
}
