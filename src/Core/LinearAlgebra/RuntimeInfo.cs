using FastTsallis.Native;
using FastTsallis.Simd;

namespace FastTsallis;

/// <summary>What does the arithmetic in this process. Reading a property that concerns OpenBLAS loads it.</summary>
public static class RuntimeInfo
{
    /// <summary>The width of the managed kernels' vectors: 128, 256 or 512 bits.</summary>
    public static int VectorBits => KernelSet.Widest.VectorBits;

    /// <summary>Whether OpenBLAS and LAPACKE can be used.</summary>
    public static bool IsOpenBlasAvailable => OpenBlasLoader.Shared.Library is not null;

    /// <summary>The name by which OpenBLAS was loaded, or null without it.</summary>
    public static string? OpenBlasLibrary => OpenBlasLoader.Shared.Library?.File;

    /// <summary>OpenBLAS's version, such as "0.3.21", or null without it.</summary>
    public static string? OpenBlasVersion =>
        OpenBlasLoader.Shared.Library?.Configuration.Split(' ') is ["OpenBLAS", string version, ..] ? version : null;

    /// <summary>The processor family whose kernels OpenBLAS runs, such as "Haswell", or null without it.</summary>
    public static string? OpenBlasKernel => OpenBlasLoader.Shared.Library?.Kernel;

    /// <summary>Why OpenBLAS cannot be used and what to install, or null if it can.</summary>
    public static string? OpenBlasFailure => OpenBlasLoader.Shared.Failure;
}
