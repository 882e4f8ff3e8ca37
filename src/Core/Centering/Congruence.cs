using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Centering;

/// <summary>Changes of basis for full symmetric matrices.</summary>
internal static class Congruence
{
    /// <summary>result = op(basis) · matrix · op(basis)ᵀ. The result may be the matrix.</summary>
    public static void Transform(
        this DenseAlgebra dense, in MatrixSpan basis, Op op, in MatrixSpan matrix, in MatrixSpan scratch, in MatrixSpan result)
    {
        dense.Multiply(1, basis, op, matrix, Op.Plain, 0, scratch);
        dense.MultiplySymmetric(scratch, basis, op.Flipped(), result);
    }

    /// <summary>matrix = P (kernel ∘ Pᵀ matrix P) Pᵀ.</summary>
    public static void ApplyKernel(
        this DenseAlgebra dense, in MatrixSpan p, in MatrixSpan kernel, in MatrixSpan scratch, in MatrixSpan matrix)
    {
        dense.Transform(p, Op.Transposed, matrix, scratch, matrix);
        VectorKernels.Multiply(matrix.Data, kernel.Data, matrix.Data);
        dense.Transform(p, Op.Plain, matrix, scratch, matrix);
    }

    /// <summary>result = basis · diag(values) · basisᵀ.</summary>
    public static void Compose(
        this DenseAlgebra dense, in MatrixSpan basis, ReadOnlySpan<double> values, in MatrixSpan scratch, in MatrixSpan result)
    {
        MatrixKernels.ScaleColumns(basis, values, scratch);
        dense.MultiplySymmetric(scratch, basis, Op.Transposed, result);
    }

    /// <summary>result = a · op(b), which is known to be symmetric.</summary>
    public static void MultiplySymmetric(this DenseAlgebra dense, in MatrixSpan a, in MatrixSpan b, Op op, in MatrixSpan result)
    {
        dense.MultiplyLower(1, a, Op.Plain, b, op, 0, result);
        MatrixKernels.MirrorLower(result);
    }
}
