using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Samples;

/// <summary>What the samples need around the solver: data, and plain linear algebra for the baselines.</summary>
internal static class Numerics
{
    public static Matrix Gaussian(this Random random, int rows, int columns) =>
        Matrix.Build.Random(rows, columns, new Normal(random));

    /// <summary>Rows from a multivariate Student t distribution with the given scatter matrix.</summary>
    public static Matrix StudentRows(this Random random, int rows, Matrix scatter, double freedom)
    {
        double[] scales = [.. Enumerable.Range(0, rows).Select(_ => Math.Sqrt(freedom / ChiSquared.Sample(random, freedom)))];
        var normal = random.Gaussian(rows, scatter.RowCount).TransposeAndMultiply(scatter.Cholesky().Factor);
        return normal.MapIndexed((i, _, x) => x * scales[i]);
    }

    /// <summary>Each element changed by 1% times a standard normal number. A symmetric matrix stays symmetric.</summary>
    public static Matrix Drifted(this Matrix a, Random random)
    {
        var noise = random.Gaussian(a.RowCount, a.ColumnCount);
        bool isSymmetric = a.IsSymmetric();
        return a.MapIndexed((i, j, x) => x * (1 + 0.01 * (isSymmetric && i < j ? noise[j, i] : noise[i, j])));
    }

    public static Matrix Identity(int order) => Matrix.Build.DenseIdentity(order);

    public static Matrix ToMatrix(this double[,] values) => Matrix.Build.DenseOfArray(values);

    public static Matrix WithUnitDiagonal(this Matrix a) => a.MapIndexed((i, j, x) => x / Math.Sqrt(a[i, i] * a[j, j]));

    public static Matrix WithEigenvaluesAtLeast(this Matrix symmetric, double floor)
    {
        var eigen = symmetric.Evd(Symmetricity.Symmetric);
        var values = Matrix.Build.DenseOfDiagonalVector(eigen.D.Diagonal().PointwiseMaximum(floor));
        return (eigen.EigenVectors * values).TransposeAndMultiply(eigen.EigenVectors);
    }

    public static double RelativeError(this Matrix estimate, Matrix truth) =>
        (estimate - truth).FrobeniusNorm() / truth.FrobeniusNorm();

    /// <summary>A numerical outcome is a status, so a caller must look at it.</summary>
    public static SolveResult Checked(this SolveResult result) =>
        result.Status is SolveStatus.Optimal or SolveStatus.NearOptimal or SolveStatus.Centered
            ? result
            : throw new InvalidOperationException($"The solver ended with the status {result.Status}. {result.Message}");
}
