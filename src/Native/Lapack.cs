using System.Runtime.InteropServices;

namespace FastTsallis.Native;

/// <summary>The LAPACKE routines in use. Only the column-major <c>_work</c> forms are free of <c>malloc</c>.</summary>
internal sealed unsafe class Lapack(nint library)
{
    /// <summary>Beyond this order the length of the eigensolver's work array overflows LAPACK's integers.</summary>
    public const int MaxEigenOrder = 32000;

    private const int ColumnMajor = 102;
    private const byte Lower = (byte)'L';

    private readonly nint dpotrf = NativeLibrary.GetExport(library, "LAPACKE_dpotrf_work");
    private readonly nint dsyevd = NativeLibrary.GetExport(library, "LAPACKE_dsyevd_work");

    /// <summary>
    /// The doubles that <see cref="Eigen"/> needs: LAPACK's minimum, room for blocked reflectors, and its integers.
    /// </summary>
    public static long EigenScratchLength(int order) => 2L * order * order + 70L * order + 4200 + IntegerDoubles(order);

    /// <summary>Factors the lower triangle in place. Returns false on a pivot that is not positive or is NaN.</summary>
    public bool Cholesky(NativeMatrix a)
    {
        NativeMatrix.Require(a.Rows == a.Columns);
        var call = (delegate* unmanaged<int, byte, int, double*, int, int>)dpotrf;
        fixed (double* pa = a.Data)
        {
            // OpenBLAS lets a NaN pivot through, but any NaN reaches the last one.
            return Succeeded(call(ColumnMajor, Lower, a.Rows, pa, a.Stride), "dpotrf")
                && (a.Rows == 0 || pa[(a.Rows - 1L) * (a.Stride + 1)] > 0);
        }
    }

    /// <summary>
    /// Ascending eigenvalues, and vectors if wanted, of a finite lower triangle. Returns false if the iteration fails.
    /// </summary>
    public bool Eigen(NativeMatrix a, Span<double> values, bool wantVectors, Span<double> scratch)
    {
        int order = a.Rows, integers = IntegerDoubles(order);
        NativeMatrix.Require(order == a.Columns && values.Length >= order && scratch.Length >= EigenScratchLength(order));
        var call = (delegate* unmanaged<int, byte, byte, int, double*, int, double*, double*, int, int*, int, int>)dsyevd;
        fixed (double* pa = a.Data, pv = values, work = scratch)
        {
            byte job = (byte)(wantVectors ? 'V' : 'N');
            int length = (int)EigenScratchLength(order) - integers;
            int info = call(ColumnMajor, job, Lower, order, pa, a.Stride, pv, work, length, (int*)(work + length), 2 * integers);
            return Succeeded(info, "dsyevd");
        }
    }

    private static int IntegerDoubles(int order) => (int)((5L * order + 4) / 2);

    private static bool Succeeded(int info, string routine) =>
        info >= 0 ? info == 0 : throw new InvalidOperationException($"LAPACK's {routine} refused its argument {-info}.");
}
