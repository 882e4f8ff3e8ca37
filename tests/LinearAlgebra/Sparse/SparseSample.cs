using FastTsallis.LinearAlgebra;

namespace FastTsallis.Tests.LinearAlgebra.Sparse;

/// <summary>A symmetric pattern, as the pairs above or below its diagonal.</summary>
internal sealed record SparseSample(int Order, (int Row, int Column)[] Pairs)
{
    public static SparseSample Band(int order, int halfWidth) => FromPairs(
        order, Enumerable.Range(0, order).SelectMany(j => Enumerable.Range(j + 1, halfWidth).Select(i => (i, j))));

    public static SparseSample Torus(int side) => FromPairs(
        side * side,
        Enumerable.Range(0, side * side).SelectMany(
            v => new[] { (v, (v + side) % (side * side)), (v, v - v % side + (v + 1) % side) }));

    /// <summary>A union of random cliques, as in a Schur matrix. Cliques of two make a random graph.</summary>
    public static SparseSample Cliques(int order, int count, int size, int seed)
    {
        var random = new Random(seed);
        return FromPairs(order, Enumerable.Range(0, count).SelectMany(_ =>
        {
            int[] clique = [.. Enumerable.Range(0, size).Select(_ => random.Next(order))];
            return clique.SelectMany(i => clique.Select(j => (i, j)));
        }));
    }

    /// <summary>Joins the first few vertices to all the others.</summary>
    public SparseSample WithHubs(int hubs) =>
        FromPairs(
            Order, Pairs.Concat(Enumerable.Range(0, hubs).SelectMany(hub => Enumerable.Range(0, Order).Select(v => (hub, v)))));

    public SparseStructure? Analyze(double maxFlops = double.PositiveInfinity)
    {
        var columns = IndexLists.Members(Array.ConvertAll(Pairs, pair => pair.Column), Order);
        return SparseStructure.Analyze(Order, columns.Starts, Array.ConvertAll(columns.Items, k => Pairs[k].Row), maxFlops);
    }

    /// <summary>A diagonally dominant matrix with this pattern.</summary>
    public double[,] PositiveDefinite(int seed)
    {
        var random = new Random(seed);
        double[,] a = new double[Order, Order];
        for (int i = 0; i < Order; i++)
        {
            a[i, i] = 0.1 + random.NextDouble();
        }

        foreach (var (i, j) in Pairs)
        {
            a[i, j] = a[j, i] = 2 * random.NextDouble() - 1;
            a[i, i] += Math.Abs(a[i, j]);
            a[j, j] += Math.Abs(a[i, j]);
        }

        return a;
    }

    public override string ToString() => $"order {Order} with {Pairs.Length} pairs";

    private static SparseSample FromPairs(int order, IEnumerable<(int I, int J)> pairs) => new(order, [
        .. pairs.Where(p => p.I != p.J && Math.Max(p.I, p.J) < order).DistinctBy(p => (Math.Min(p.I, p.J), Math.Max(p.I, p.J)))]);
}
