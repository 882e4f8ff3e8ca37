using System.Runtime.InteropServices;

namespace FastTsallis.Native;

/// <summary>The CBLAS routines in use, column-major and with lower triangles.</summary>
internal sealed unsafe class Blas(nint library)
{
    private const int ColumnMajor = 102, Plain = 111, Transposed = 112, Lower = 122, NonUnit = 131, Left = 141, Right = 142;

    private readonly nint dgemm = NativeLibrary.GetExport(library, "cblas_dgemm");
    private readonly nint dsyrk = NativeLibrary.GetExport(library, "cblas_dsyrk");
    private readonly nint dtrsm = NativeLibrary.GetExport(library, "cblas_dtrsm");
    private readonly nint dtrmm = NativeLibrary.GetExport(library, "cblas_dtrmm");

    /// <summary>c = alpha op(a) op(b) + beta c.</summary>
    public void Multiply(
        double alpha, NativeMatrix a, bool transposeA, NativeMatrix b, bool transposeB, double beta, NativeMatrix c)
    {
        (int rows, int depth) = a.Shape(transposeA);
        NativeMatrix.Require(rows == c.Rows && b.Shape(transposeB) == (depth, c.Columns));
        var call = (delegate* unmanaged<
            int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void>)dgemm;
        fixed (double* pa = a.Data, pb = b.Data, pc = c.Data)
        {
            int opA = Op(transposeA), opB = Op(transposeB);
            call(ColumnMajor, opA, opB, rows, c.Columns, depth, alpha, pa, a.Stride, pb, b.Stride, beta, pc, c.Stride);
        }
    }

    /// <summary>lower(c) = alpha op(a) op(a)ᵀ + beta c.</summary>
    public void RankUpdate(double alpha, NativeMatrix a, bool transpose, double beta, NativeMatrix c)
    {
        (int order, int depth) = a.Shape(transpose);
        NativeMatrix.Require(order == c.Rows && order == c.Columns);
        var call = (delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void>)dsyrk;
        fixed (double* pa = a.Data, pc = c.Data)
        {
            call(ColumnMajor, Lower, Op(transpose), order, depth, alpha, pa, a.Stride, beta, pc, c.Stride);
        }
    }

    /// <summary>b = op(L) b or b op(L); with <paramref name="inverse"/>, the same with L⁻¹.</summary>
    public void ApplyTriangle(bool inverse, bool fromLeft, NativeMatrix lower, bool transpose, NativeMatrix b)
    {
        NativeMatrix.Require(lower.Rows == lower.Columns && lower.Rows == (fromLeft ? b.Rows : b.Columns));
        nint routine = inverse ? dtrsm : dtrmm;
        var call = (delegate* unmanaged<int, int, int, int, int, int, int, double, double*, int, double*, int, void>)routine;
        fixed (double* pl = lower.Data, pb = b.Data)
        {
            int side = fromLeft ? Left : Right;
            call(ColumnMajor, side, Lower, Op(transpose), NonUnit, b.Rows, b.Columns, 1, pl, lower.Stride, pb, b.Stride);
        }
    }

    private static int Op(bool transpose) => transpose ? Transposed : Plain;
}
