using FastTsallis.Native;

namespace FastTsallis.LinearAlgebra;

/// <summary>The orders from which each kind of operation goes to OpenBLAS.</summary>
internal readonly record struct NativeRouting(OpenBlas? Library, int ProductOrder, int TriangleOrder, int EigenOrder)
{
    public static NativeRouting Never => new(null, int.MaxValue, int.MaxValue, int.MaxValue);

    public Blas Blas => Library!.Blas;

    public Lapack Lapack => Library!.Lapack;

    /// <summary>OpenBLAS where it measures faster than the managed kernels.</summary>
    public static NativeRouting Tuned() =>
        OpenBlasLoader.Shared.Library is { } library ? new(library, 128, int.MaxValue, 200) : Never;
}
