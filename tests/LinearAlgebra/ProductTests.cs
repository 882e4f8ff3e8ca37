using CsCheck;
using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

public class ProductTests(Engine engine) : AlgebraFixture(engine)
{
    [Test]
    public void MatchesThePlainProductAtEveryTileShape()
    {
        var random = new Random(1);
        for (int rows = 0; rows <= 50; rows++)
        {
            for (int columns = 0; columns <= 9; columns++)
            {
                Check(random, Region.Full, rows, columns, depth: random.Next(8), variant: random.Next(12));
            }
        }
    }

    [Test]
    public void MatchesThePlainProductOnRandomShapes() =>
        Gen.Select(Gen.Int[0, 60], Gen.Int[0, 60], Gen.Int[0, 60], Gen.Int[0, 35]).Sample(
            (rows, columns, depth, variant) => Check(new Random(variant), (Region)(variant / 12), rows, columns, depth, variant),
            seed: "0N0XIzNsQ0O2",
            iter: 150,
            threads: 1);

    [Test]
    public void MatchesThePlainProductAcrossCacheBlocks([Range(0, 3)] int variant)
    {
        var random = new Random(2);
        Check(random, Region.Full, 53, 245, 261, variant);
        Check(random, Region.Full, 301, 3, 270, variant + 8);
        Check(random, Region.Lower, 251, 251, 41, variant + 4);
        Check(random, Region.LowerOnly, 270, 250, 45, variant + 8);
    }

    [Test]
    public void RankUpdateMatchesThePlainProduct()
    {
        var random = new Random(3);
        foreach (int order in Orders)
        {
            var op = (Op)random.Next(2);
            PlainMatrix a = PlainMatrix.Random(random, order, 33), c = PlainMatrix.Random(random, order, order);
            PlainMatrix expected = (a * a.As(Op.Transposed)).Map((i, j, value) => c[i, j] - 2 * value);
            Algebra.RankUpdateLower(-2, a.As(op).View, op, 1, c.View);
            c.LowerShouldMatch(expected, 1e-12, $"{op}");
        }
    }

    [Test]
    public void RefusesSizesThatDisagree()
    {
        PlainMatrix a = PlainMatrix.Identity(3), b = PlainMatrix.Identity(4);
        Assert.That(() => Algebra.Multiply(1, a.View, Op.Plain, b.View, Op.Plain, 0, a.Copy().View), Throws.ArgumentException);
    }

    private void Check(Random random, Region region, int rows, int columns, int depth, int variant)
    {
        (Op opA, Op opB, double beta) = ((Op)(variant & 1), (Op)((variant >> 1) & 1), (variant / 4 % 3) * 0.5);
        PlainMatrix a = opA == Op.Plain ? PlainMatrix.Random(random, rows, depth) : PlainMatrix.Random(random, depth, rows);
        PlainMatrix b = opB == Op.Plain ? PlainMatrix.Random(random, depth, columns) : PlainMatrix.Random(random, columns, depth);
        PlainMatrix start = PlainMatrix.Random(random, rows, columns);
        PlainMatrix expected = (a.As(opA) * b.As(opB)).Map((i, j, value) => -1.5 * value + beta * start[i, j]);
        PlainMatrix c = beta == 0 ? start.Map((_, _, _) => double.NaN) : start;
        c = region == Region.LowerOnly ? c.GuardedLower() : c;

        Algebra.Multiply(region, -1.5, a.View, opA, b.View, opB, beta, c.View);

        string context = $"{region}, {opA} by {opB}, depth {depth}, beta {beta}";
        if (region == Region.Lower)
        {
            c.LowerShouldMatch(expected, 1e-12, context);
        }
        else
        {
            c.ShouldMatch(region == Region.Full ? expected : expected.GuardedLower(), 1e-12, context);
        }
    }
}
