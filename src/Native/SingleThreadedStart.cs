using System.Runtime.InteropServices;

namespace FastTsallis.Native;

/// <summary>
/// As it loads, OpenBLAS starts a thread for each core, and each spins for a while. Only OPENBLAS_NUM_THREADS can prevent that,
/// so this sets it to 1 for the length of the load. Changing the C environment is unsafe while other threads read it, and would
/// change the default of a host that uses OpenBLAS too, so it is done only in programs that ask for it with the switch below.
/// </summary>
internal readonly unsafe ref struct SingleThreadedStart
{
    public const string Switch = "FastTsallis.OpenBlas.StartSingleThreaded";

    private readonly delegate* unmanaged<byte*, int> unset;

    public SingleThreadedStart()
    {
        nint program = NativeLibrary.GetMainProgramHandle();
        if (AppContext.TryGetSwitch(Switch, out bool wanted) && wanted
            && Environment.GetEnvironmentVariable("OPENBLAS_NUM_THREADS") is null
            && NativeLibrary.TryGetExport(program, "setenv", out nint set)
            && NativeLibrary.TryGetExport(program, "unsetenv", out nint remove))
        {
            fixed (byte* name = Name, one = "1"u8)
            {
                if (((delegate* unmanaged<byte*, byte*, int, int>)set)(name, one, 0) == 0)
                {
                    unset = (delegate* unmanaged<byte*, int>)remove;
                }
            }
        }
    }

    private static ReadOnlySpan<byte> Name => "OPENBLAS_NUM_THREADS"u8;

    public void Dispose()
    {
        if (unset is not null)
        {
            fixed (byte* name = Name)
            {
                _ = unset(name);
            }
        }
    }
}
