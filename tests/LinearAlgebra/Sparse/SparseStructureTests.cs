using CsCheck;
using FastTsallis.LinearAlgebra;

namespace FastTsallis.Tests.LinearAlgebra.Sparse;

public class SparseStructureTests
{
    [Test]
    public void CountsTheFillOfItsOwnOrder() =>
        Gen.Select(Gen.Int[1, 60], Gen.Int[0, 80], Gen.Int[2, 5], Gen.Int).Sample(
            (order, cliques, size, seed) =>
            {
                var sample = SparseSample.Cliques(order, cliques, size, seed);
                var structure = sample.Analyze()!;
                Assert.That(structure.Originals.ToArray(), Is.EquivalentTo(Enumerable.Range(0, order)));
                var filled = FilledPairs(sample, structure);
                Assert.That(structure.FactorNonzeros, Is.EqualTo(filled.Count));
                var positions = filled.Select(pair => structure.PositionOf(pair.Row, pair.Column)).ToList();
                Assert.That(positions.Distinct().Count(), Is.EqualTo(positions.Count));
                Assert.That(positions.Max(), Is.LessThan(structure.ValueCount));
            },
            seed: "0000000000001",
            threads: 1);

    [TestCase(1, 0)]
    [TestCase(5, 0)]
    [TestCase(3, 2)]
    public void ABandWithDenseRowsFillsOnlyWhereItsEndsMeet(int halfWidth, int hubs)
    {
        var sample = SparseSample.Band(20_000, halfWidth).WithHubs(hubs);
        Assert.That(
            sample.Analyze()!.FactorNonzeros, Is.EqualTo(sample.Order + sample.Pairs.Length).Within(halfWidth * halfWidth));
    }

    [Test]
    public void ATorusFillsFarLessThanItsBand()
    {
        const int side = 50;
        Assert.That(SparseSample.Torus(side).Analyze()!.FactorNonzeros, Is.LessThan(2 * side * side * side / 4));
    }

    [Test]
    public void GivesUpBeyondTheFlopLimit()
    {
        var full = SparseSample.Band(90, 90);
        Assert.That(full.Analyze(0.9 * 90 * 90 * 90 / 3), Is.Null);
        Assert.That(full.Analyze(1.1 * 90 * 90 * 90 / 3), Is.Not.Null);
        Assert.That(SparseSample.Band(400, 0).WithHubs(150).Analyze(1e6), Is.Null);
    }

    [Test]
    public void RefusesAPositionOutsideThePattern() =>
        Assert.That(() => SparseSample.Band(100, 1).Analyze()!.PositionOf(10, 60), Throws.ArgumentException);

    [Test]
    public void TheCostsFavourASparsePatternAndNotAFullOne()
    {
        SparseStructure torus = SparseSample.Torus(30).Analyze()!, full = SparseSample.Band(200, 200).Analyze()!;
        Assert.That(torus.FactorCost + torus.InverseCost + torus.SolveRightCost(900), Is.LessThan(0.2 * 3 * Math.Pow(900, 3)));
        Assert.That(full.FactorCost + full.InverseCost + full.SolveRightCost(200), Is.GreaterThan(3 * Math.Pow(200, 3)));
    }

    private static List<(int Row, int Column)> FilledPairs(SparseSample sample, SparseStructure structure)
    {
        bool[,] joined = new bool[sample.Order, sample.Order];
        foreach (var (i, j) in sample.Pairs)
        {
            joined[i, j] = joined[j, i] = true;
        }

        List<(int, int)> filled = [];
        int[] order = structure.Originals.ToArray();
        for (int k = 0; k < order.Length; k++)
        {
            int pivot = order[k];
            int[] later = [.. order.Skip(k + 1).Where(v => joined[v, pivot])];
            filled.AddRange(later.Append(pivot).Select(v => (v, pivot)));
            foreach (var (i, j) in later.SelectMany(i => later.Select(j => (i, j))))
            {
                joined[i, j] = true;
            }
        }

        return filled;
    }
}
