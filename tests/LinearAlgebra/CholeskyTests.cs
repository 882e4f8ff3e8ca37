using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

public class CholeskyTests(Engine engine) : AlgebraFixture(engine)
{
    [Test]
    public void RecoversTheFactorAndLeavesTheUpperTriangle()
    {
        var random = new Random(1);
        foreach (int order in Orders.Append(390))
        {
            PlainMatrix l = PlainMatrix.RandomLower(random, order), a = (l * l.As(Op.Transposed)).GuardedLower();
            Assert.That(Algebra.Cholesky(a.View), Is.True);
            a.ShouldMatch(l.GuardedLower(), 1e-13, "factor");
        }
    }

    [Test]
    public void WorksInAnyUnits([Values(1e-140, 1e140)] double unit)
    {
        PlainMatrix l = PlainMatrix.RandomLower(new Random(2), 11).Map((_, _, value) => value * unit);
        PlainMatrix a = (l * l.As(Op.Transposed)).GuardedLower();
        Assert.That(Algebra.Cholesky(a.View), Is.True);
        a.ShouldMatch(l.GuardedLower(), 1e-13 * unit, "factor");
    }

    [Test]
    public void RefusesABadPivotWhereverItIs([Values(0, -1, double.NaN)] double pivot, [Values(1, 2, 3, 4, 11, 150)] int order)
    {
        for (int bad = order - 1; bad >= 0; bad -= 1 + order / 20)
        {
            PlainMatrix a = PlainMatrix.Identity(order);
            a[bad, bad] = pivot;
            Assert.That(Algebra.Cholesky(a.View), Is.False, $"pivot {bad}");
        }
    }

    [Test]
    public void SkipsThePivotsOfDependentRows()
    {
        var random = new Random(3);
        foreach (int order in Orders)
        {
            bool[] dependent = [.. Enumerable.Range(0, order).Select(_ => random.Next(4) == 0)];
            PlainMatrix l = PlainMatrix.RandomLower(random, order).Map((_, j, value) => dependent[j] ? 0 : value);
            PlainMatrix a = (l * l.As(Op.Transposed)).GuardedLower();
            double[] floors = [.. dependent.Select(skip => skip ? 1e-10 : 0)];

            Assert.That(Algebra.CholeskySemidefinite(a.View, floors), Is.EqualTo(dependent.Count(skip => skip)));

            PlainMatrix expected = l.Map((i, j, value) => i == j && dependent[j] ? DenseKernels.SkippedPivot : value);
            a.ShouldMatch(expected.GuardedLower(), 1e-13, "factor");
        }
    }

    [Test]
    public void AVeryLargeFactorisationCanBeStopped()
    {
        Algebra.ShouldStop = () => true;
        bool finished = Algebra.Cholesky(PlainMatrix.Identity(1024).View);
        Algebra.ShouldStop = null;
        Assert.That(finished, Is.False);
    }
}
