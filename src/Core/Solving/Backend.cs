namespace FastTsallis;

/// <summary>Who does the large dense linear algebra. Later versions may add members.</summary>
public enum Backend
{
    /// <summary>OpenBLAS where it is installed and the problem is large enough to gain from it.</summary>
    Auto,

    /// <summary>OpenBLAS for large matrices, and an error if it is not installed.</summary>
    OpenBlas,

    /// <summary>The library's own SIMD kernels at every size.</summary>
    Managed,
}
