using System.Runtime.Intrinsics.X86;
using FastTsallis.Native;
using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// The orders from which each kind of operation goes to OpenBLAS. At equal vector widths the managed kernels keep up with its
/// products and beat its factorisations, so it gains only by wider vectors or by its divide-and-conquer eigensolver.
/// </summary>
internal readonly record struct NativeRouting(OpenBlas? Library, int ProductOrder, int TriangleOrder, int EigenOrder)
{
    public static NativeRouting Never => new(null, int.MaxValue, int.MaxValue, int.MaxValue);

    public Blas Blas => Library!.Blas;

    public Lapack Lapack => Library!.Lapack;

    public static NativeRouting Tuned() =>
        OpenBlasLoader.Shared.Library is { } library ? For(library, library.Kernel, KernelSet.Widest.VectorBits) : Never;

    public static NativeRouting For(OpenBlas? library, string kernel, int managedBits) =>
        managedBits == 128 || VectorBits(kernel) > managedBits ? new(library, 64, 256, 128)
        : VectorBits(kernel) == managedBits ? new(library, 1024, int.MaxValue, 256)
        : new(library, int.MaxValue, int.MaxValue, 512);

    /// <summary>Whether a problem is large enough to win back the milliseconds that loading OpenBLAS takes.</summary>
    public static bool RepaysLoading(int largestOrder, int schurOrder) =>
        largestOrder >= 512 || ((largestOrder >= 160 || schurOrder >= 600) && MayHaveWiderVectors());

    private static int VectorBits(string kernel) => kernel.ToUpperInvariant() switch
    {
        "SKYLAKEX" or "COOPERLAKE" or "SAPPHIRERAPIDS" => 512,
        "HASWELL" or "ZEN" => 256,
        _ => 128,
    };

    // A program compiled ahead of time for AVX2 may be running on a processor with AVX-512, which OpenBLAS would use.
    private static bool MayHaveWiderVectors()
    {
        const int avx512Foundation = 1 << 16;
        return KernelSet.Widest.VectorBits switch
        {
            128 => true,
            256 => Environment.GetEnvironmentVariable("OPENBLAS_CORETYPE") is { Length: > 0 } pinned
                ? VectorBits(pinned) > 256
                : (X86Base.CpuId(7, 0).Ebx & avx512Foundation) != 0,
            _ => false,
        };
    }
}
