using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.Centering;

/// <summary>Checks the defining equations of a centre, with another library's linear algebra.</summary>
internal static class CenterOracle
{
    /// <summary>The largest relative error in XS = μw(I + ηM^(1−q)) over the blocks; infinite outside the cones.</summary>
    public static double Error(Solution point, double mu, BlockBarrier[] barriers) =>
        Enumerable.Range(0, barriers.Length).Max(block => Error(point, block, mu * barriers[block].Weight, barriers[block]));

    public static double Infeasibility(SdpProblem problem, Solution point) =>
        (SolutionChecker.Check(problem, point, 1e-7).Errors with { ObjectiveGap = 0, Complementarity = 0 }).Worst;

    /// <summary>The ascending eigenvalues of a matrix block.</summary>
    public static double[] Eigenvalues(Solution point, int block, BarrierSide side)
    {
        double[] values = side == BarrierSide.X ? [.. point.X(block)] : [.. point.S(block)];
        return [.. Real(point.Blocks[block], values).Evd(Symmetricity.Symmetric).EigenValues.Select(z => z.Real).Order()];
    }

    private static double Error(Solution point, int index, double nu, BlockBarrier barrier)
    {
        var block = point.Blocks[index];
        double[] x = [.. point.X(index)], s = [.. point.S(index)];
        bool onX = barrier.Side == BarrierSide.X;
        double Target(double own) => own > 0 ? nu * (1 + barrier.Barrier.Eta * Math.Pow(own, 1 - barrier.Barrier.Q)) : double.NaN;
        double error = block.Kind switch
        {
            BlockKind.Free => s.Max(Math.Abs),
            BlockKind.Nonnegative => x.Zip(s, (a, b) => Math.Abs(a * b / Target(onX ? a : b) - 1)).Max(),
            BlockKind.SecondOrder => JordanError(x, s, nu),
            BlockKind.RotatedSecondOrder => JordanError(Unrotate(x), Unrotate(s), nu),
            _ => MatrixError(Real(block, onX ? x : s), Real(block, onX ? s : x), Target),
        };
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    private static double MatrixError(Matrix<double> own, Matrix<double> other, Func<double, double> target)
    {
        var evd = own.Evd(Symmetricity.Symmetric);
        var diagonal = Matrix<double>.Build.DiagonalOfDiagonalArray([.. evd.EigenValues.Select(z => target(z.Real))]);
        var expected = (evd.EigenVectors * diagonal).TransposeAndMultiply(evd.EigenVectors);
        return (own * other - expected).FrobeniusNorm() / expected.FrobeniusNorm();
    }

    private static double JordanError(double[] x, double[] s, double nu) => x[0] > 0
        ? x.Zip(s, (a, b) => x[0] * b + s[0] * a).Skip(1).Append(x.Zip(s, (a, b) => a * b).Sum() - nu).Max(Math.Abs) / nu
        : double.NaN;

    private static double[] Unrotate(double[] v) => [(v[0] + v[1]) / Math.Sqrt(2), (v[0] - v[1]) / Math.Sqrt(2), .. v[2..]];

    // [P −Q; Q P] has the same functions and products as P + iQ.
    private static Matrix<double> Real(Block block, double[] values)
    {
        int n = block.Size;
        var build = Matrix<double>.Build;
        return block.Kind == BlockKind.Psd ? build.Dense(n, n, values) : build.Dense(2 * n, 2 * n, (i, j) =>
        {
            var z = new Complex(values[2 * (i % n * n + j % n)], values[2 * (i % n * n + j % n) + 1]);
            return i / n == j / n ? z.Real : i >= n ? z.Imaginary : -z.Imaginary;
        });
    }
}
