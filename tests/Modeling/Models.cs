using System.Numerics;
using FastTsallis.Modeling;
using MathNet.Numerics.LinearAlgebra;

namespace FastTsallis.Tests.Modeling;

/// <summary>Data and assertions that the modelling tests share.</summary>
internal static class Models
{
    public static double[,] Uniform(this Random random, int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, (_, _) => 2 * random.NextDouble() - 1).ToArray();

    public static double[,] Symmetric(this Random random, int order)
    {
        var a = random.Uniform(order, order).AsMatrix();
        return (a + a.Transpose()).ToArray();
    }

    public static Complex[,] UniformComplex(this Random random, int rows, int columns) =>
        random.Uniform(rows, columns).AsMatrix().Map(real => new Complex(real, 2 * random.NextDouble() - 1)).ToArray();

    public static Complex[,] Hermitian(this Random random, int order)
    {
        var a = random.UniformComplex(order, order).AsMatrix();
        return (a + a.ConjugateTranspose()).ToArray();
    }

    public static Matrix<T> AsMatrix<T>(this T[,] values)
        where T : struct, IEquatable<T>, IFormattable => Matrix<T>.Build.DenseOfArray(values);

    /// <summary>Compiles the model and checks that it solves to optimality.</summary>
    public static ModelSolver Solved(this Model model, ModelForm form, out double objective)
    {
        var solver = model.Compile(form: form);
        var result = solver.Solve();
        Assert.That(result.Status, Is.EqualTo(SolveStatus.Optimal), result.Message);
        objective = result.PrimalObjective;
        return solver;
    }

    public static void AssertClose(double[,] actual, Matrix<double> expected, double tolerance) =>
        Assert.That((actual.AsMatrix() - expected).FrobeniusNorm(), Is.AtMost(tolerance), actual.AsMatrix().ToString);

    public static void AssertClose(Complex[,] actual, Matrix<Complex> expected, double tolerance) =>
        Assert.That((actual.AsMatrix() - expected).FrobeniusNorm(), Is.AtMost(tolerance), actual.AsMatrix().ToString);

    public static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
