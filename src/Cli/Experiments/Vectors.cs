namespace FastTsallis.Cli.Experiments;

/// <summary>The little vector arithmetic that the experiments do outside the library.</summary>
internal static class Vectors
{
    public static double Dot(double[] a, double[] b) => a.Select((value, i) => value * b[i]).Sum();

    public static double Norm(double[] a) => Math.Sqrt(Dot(a, a));

    /// <summary>a + factor · b.</summary>
    public static double[] Add(double[] a, double factor, double[] b) => [.. a.Select((value, i) => value + factor * b[i])];

    public static double Distance(double[] a, double[] b) => Norm(Add(a, -1, b));

    public static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>A uniformly random vector of unit length.</summary>
    public static double[] Direction(Random random, int length)
    {
        double[] vector = [.. Enumerable.Range(0, length).Select(_ => Gaussian(random))];
        return Add(new double[length], 1 / Norm(vector), vector);
    }

    /// <summary>The dense matrix with these elements.</summary>
    public static double[] Matrix(int order, Func<int, int, double> element) =>
        [.. Enumerable.Range(0, order * order).Select(at => element(at / order, at % order))];

    /// <summary>R diag(eigenvalues) R for the reflection R = I − 2wwᵀ, with w of unit length.</summary>
    public static double[] Reflected(double[] eigenvalues, double[] w)
    {
        double mean = eigenvalues.Select((value, i) => value * w[i] * w[i]).Sum();
        return Matrix(w.Length, (i, j) =>
            (i == j ? eigenvalues[i] : 0) + w[i] * w[j] * (4 * mean - 2 * (eigenvalues[i] + eigenvalues[j])));
    }

    public static double[] Multiply(double[] matrix, double[] vector) =>
        [.. matrix.Chunk(vector.Length).Select(row => Dot(row, vector))];
}
