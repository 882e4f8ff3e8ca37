using System.Runtime.CompilerServices;
using FastTsallis.Simd;

namespace FastTsallis.Barrier;

/// <summary>Checks a caller's dense symmetric matrix.</summary>
internal static class SymmetricArgument
{
    // Loose enough for a matrix that was computed by products, and so is symmetric only to rounding.
    private const double Tolerance = 1e-8;

    /// <summary>Checks the length, and that the first rows are finite and mirror the first columns.</summary>
    public static void Check(
        ReadOnlySpan<double> matrix, int order, int rows, [CallerArgumentExpression(nameof(matrix))] string? name = null)
    {
        Require.Length(matrix, (long)order * order, name);
        double largest = VectorKernels.MaxAbs(matrix[..(rows * order)]);
        if (!double.IsFinite(largest))
        {
            Require.Finite(matrix, name);
        }

        for (int i = 0; i < order; i++)
        {
            largest = double.MaxNumber(largest, Math.Abs(matrix[i * order + i]));
        }

        for (int row = 0; row < rows; row++)
        {
            for (int column = row + 1; column < order; column++)
            {
                if (!(Math.Abs(matrix[row * order + column] - matrix[column * order + row]) <= Tolerance * largest))
                {
                    throw new ArgumentException($"The matrix is not symmetric at ({row}, {column}).", name);
                }
            }
        }
    }
}
