using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

public class EigenTests(Engine engine) : AlgebraFixture(engine)
{
    private static readonly Dictionary<string, Func<int, int, double>> HardMatrices = new()
    {
        ["zero"] = (_, _) => 0,
        ["identity"] = (i, j) => i == j ? 1 : 0,
        ["rank one"] = (_, _) => 1,
        ["Hilbert"] = (i, j) => 1.0 / (i + j + 1),
        ["Wilkinson"] = (i, j) => i == j ? Math.Abs(i - 10) : i == j + 1 ? 1 : 0,
        ["zero diagonal"] = (i, j) => i == j + 1 ? 1 : 0,
        ["clustered"] = (i, j) => (i == j ? 1 : 0) + 1e-15 * Math.Sin(i * j),
        ["graded down"] = (i, j) => Math.Cos(i * j) * Math.Pow(1e-2, i + j),
        ["graded up"] = (i, j) => Math.Cos(i * j) * Math.Pow(1e2, i + j - 100),
        ["graded tridiagonal"] = (i, j) => i > j + 1 ? 0 : Math.Pow(0.3, i + j),
        ["huge"] = (i, j) => 1e300 * Math.Cos(i * j),
        ["tiny"] = (i, j) => 1e-290 * Math.Cos(i * j),
    };

    private static IEnumerable<string> HardNames => HardMatrices.Keys;

    [Test]
    public void DecomposesRandomMatricesOfEveryOrder()
    {
        var random = new Random(1);
        foreach (int order in Orders)
        {
            Check(PlainMatrix.Random(random, order, order).Mirrored());
        }
    }

    [TestCaseSource(nameof(HardNames))]
    public void DecomposesHardMatrices(string name)
    {
        foreach (int order in new[] { 2, 3, 8, 21, 60 })
        {
            Check(new PlainMatrix(order, order, HardMatrices[name]).Mirrored());
        }
    }

    [Test]
    public void FailsOnAValueThatIsNotFinite([Values(double.NaN, double.PositiveInfinity)] double value)
    {
        PlainMatrix a = PlainMatrix.Identity(9);
        a[7, 2] = value;
        Assert.That(Algebra.Eigen(a.View, new double[9]), Is.False);
    }

    private void Check(PlainMatrix a)
    {
        int order = a.Rows;
        PlainMatrix q = a.GuardedLower(), values = new(order, 1, (_, _) => 0), valuesAlone = values.Copy();
        Assert.That(Algebra.Eigen(q.View, values.Vector), Is.True);
        Assert.That(Algebra.Eigenvalues(a.GuardedLower().View, valuesAlone.Vector), Is.True);

        double rounding = 4e-16 * (order + 4), tolerance = rounding * VectorKernels.MaxAbs(values.Vector);
        Assert.That(values.Vector.ToArray(), Is.Ordered);
        valuesAlone.ShouldMatch(values, tolerance, "values alone");
        q.ShouldMatch(q.Copy(), 0, "guards");
        (q.As(Op.Transposed) * q).ShouldMatch(PlainMatrix.Identity(order), rounding, "Qᵀ Q");
        (a * q).ShouldMatch(q.Map((_, j, entry) => entry * values[j, 0]), tolerance, "A Q");
    }
}
