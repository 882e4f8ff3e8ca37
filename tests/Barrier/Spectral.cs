namespace FastTsallis.Tests.Barrier;

/// <summary>A symmetric matrix whose eigendecomposition is known, so that any function of it has a plain reference.</summary>
internal sealed class Spectral(double[] eigenvalues, long seed = 1)
{
    private readonly double[][] basis = new PlantedRandom(seed).OrthonormalBasis(eigenvalues.Length);

    public int Order => eigenvalues.Length;

    public static Spectral LogSpaced(int order, double condition, long seed = 1) =>
        new([.. Enumerable.Range(0, order).Select(i => Math.Pow(condition, i / Math.Max(1.0, order - 1)))], seed);

    public static double[] Gaussian(int length, long seed)
    {
        var random = new PlantedRandom(seed + 1000);
        return [.. Enumerable.Range(0, length).Select(_ => random.Gaussian())];
    }

    public static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    public static double RelativeError(double[] actual, double[] expected) =>
        Math.Sqrt(actual.Zip(expected, (a, e) => (a - e) * (a - e)).Sum() / Dot(expected, expected));

    public double[] Matrix() => Matrix(value => value);

    public double[] Matrix(Func<double, double> f) => PlantedProblem.Compose(basis, [.. eigenvalues.Select(f)], Order);

    public double[] Power(double power, double[] v)
    {
        double[] weights = [.. basis.Select((vector, k) => Math.Pow(eigenvalues[k], power) * Dot(vector, v))];
        return [.. Enumerable.Range(0, Order).Select(i => weights.Select((weight, k) => weight * basis[k][i]).Sum())];
    }
}
