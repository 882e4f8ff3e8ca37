namespace FastTsallis;

/// <summary>The linearisation of the centring condition. Later versions may add members.</summary>
public enum SearchDirection
{
    /// <summary>The cheaper of the two, block by block.</summary>
    Auto,

    /// <summary>Nesterov–Todd: one eigendecomposition a block and iteration.</summary>
    NesterovTodd,

    /// <summary>Helmberg–Kojima–Monteiro: Cholesky factors and products only.</summary>
    Hkm,
}
