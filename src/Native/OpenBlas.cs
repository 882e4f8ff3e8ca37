using System.Runtime.InteropServices;

namespace FastTsallis.Native;

/// <summary>A loaded OpenBLAS with 32-bit integers: what it is, its routines, and the one owner of its thread count.</summary>
internal sealed unsafe class OpenBlas
{
    private readonly delegate* unmanaged<int> getThreads;
    private readonly delegate* unmanaged<int, void> setThreads;
    private readonly Lock gate = new();
    private int users;
    private int hostThreads;

    /// <exception cref="EntryPointNotFoundException">A routine is missing.</exception>
    public OpenBlas(string file, nint handle, nint lapackeHandle)
    {
        File = file;
        Configuration = Describe(handle, "openblas_get_config");
        Kernel = Describe(handle, "openblas_get_corename");
        getThreads = (delegate* unmanaged<int>)NativeLibrary.GetExport(handle, "openblas_get_num_threads");
        setThreads = (delegate* unmanaged<int, void>)NativeLibrary.GetExport(handle, "openblas_set_num_threads");
        Blas = new Blas(handle);
        Lapack = new Lapack(lapackeHandle);
    }

    public string File { get; }

    /// <summary>The version and build options, such as "OpenBLAS 0.3.21 DYNAMIC_ARCH Haswell MAX_THREADS=64".</summary>
    public string Configuration { get; }

    /// <summary>The processor family whose kernels it runs, such as "Haswell".</summary>
    public string Kernel { get; }

    public Blas Blas { get; }

    public Lapack Lapack { get; }

    /// <summary>The process-wide thread count.</summary>
    public int Threads
    {
        get => getThreads();
        set => setThreads(value);
    }

    /// <summary>Holds OpenBLAS at one thread: calls from several threads into a threaded OpenBLAS slow to a crawl.</summary>
    public void Enter()
    {
        lock (gate)
        {
            if (users++ == 0 && (hostThreads = Threads) != 1)
            {
                Threads = 1;
            }
        }
    }

    /// <summary>Ends an <see cref="Enter"/>. The last one out restores the host's thread count.</summary>
    public void Exit()
    {
        lock (gate)
        {
            if (--users == 0 && hostThreads != 1)
            {
                Threads = hostThreads;
            }
        }
    }

    private static string Describe(nint handle, string function) =>
        Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)NativeLibrary.GetExport(handle, function))())?.Trim() ?? "";
}
