using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

public class TriangularTests(Engine engine) : AlgebraFixture(engine)
{
    [Test]
    public void ProductsMatchThePlainOnesAndSolvesUndoThem([Values] bool fromLeft, [Values] bool transposed)
    {
        (Side side, Op op) = (fromLeft ? Side.Left : Side.Right, transposed ? Op.Transposed : Op.Plain);
        var random = new Random(1);
        IEnumerable<(int, int)> everyTail = Enumerable.Range(0, 200).Select(i => (5 + i % 4, i / 4));
        foreach ((int order, int count) in Orders.Select(n => (n, random.Next(30))).Concat(everyTail).Append((140, 201)))
        {
            PlainMatrix l = PlainMatrix.RandomLower(random, order), guarded = l.GuardedLower();
            PlainMatrix start = fromLeft ? PlainMatrix.Random(random, order, count) : PlainMatrix.Random(random, count, order);
            PlainMatrix b = start.Copy();

            Algebra.MultiplyTriangular(side, guarded.View, op, b.View);
            b.ShouldMatch(fromLeft ? l.As(op) * start : start * l.As(op), 1e-13, "product");

            Algebra.SolveTriangular(side, guarded.View, op, b.View);
            b.ShouldMatch(start, 1e-13, "solve");
        }
    }

    [Test]
    public void InvertsATriangle()
    {
        var random = new Random(2);
        foreach (int order in Orders)
        {
            PlainMatrix l = PlainMatrix.RandomLower(random, order), inverse = l.GuardedLower();
            Algebra.InvertTriangular(inverse.View);
            inverse.ShouldMatch(inverse.GuardedLower(), 0, "guards");
            (l * inverse.ZeroedUpper()).ShouldMatch(PlainMatrix.Identity(order), 1e-13, "product with the inverse");
        }
    }

    [Test]
    public void InvertsAMatrixFromItsFactor()
    {
        var random = new Random(3);
        foreach (int order in Orders.Append(290))
        {
            PlainMatrix l = PlainMatrix.RandomLower(random, order), inverse = l.GuardedLower();
            Algebra.InvertFromCholesky(inverse.View);
            inverse.LowerShouldMatch(inverse.Copy(), 0, "guards");
            (l.As(Op.Transposed) * inverse.Mirrored() * l).ShouldMatch(PlainMatrix.Identity(order), 1e-13, "Lᵀ A⁻¹ L");
        }
    }
}
