namespace FastTsallis.Tests.Centering;

/// <summary>Random problems with a strictly feasible point on each side.</summary>
internal static class CenterSample
{
    public static readonly Block[] EveryKind =
    [
        new(BlockKind.Psd, 4), new(BlockKind.Nonnegative, 3), new(BlockKind.Free, 2), new(BlockKind.SecondOrder, 3),
        new(BlockKind.HermitianPsd, 3), new(BlockKind.RotatedSecondOrder, 4), new(BlockKind.Nonnegative, 2),
        new(BlockKind.Psd, 5),
    ];

    /// <summary>With <paramref name="split"/>, no entry joins indices of unlike parity, or the last index with another.</summary>
    public static SdpProblemBuilder Builder(int seed, Block[] blocks, int constraints, bool split = false)
    {
        var random = new Random(seed);
        double sense = seed % 2 == 0 ? 1 : -1;
        var builder = new SdpProblemBuilder { ObjectiveConstant = 3 };
        builder.Sense = sense > 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
        Array.ForEach(blocks, block => builder.AddBlock(block.Kind, block.Size));
        var positions = Positions(blocks, split).ToArray();
        double[] c = Array.ConvertAll(positions, entry => entry.Value * (1 + random.NextDouble()));
        for (int k = 0; k < constraints; k++)
        {
            var row = Array.ConvertAll(positions, entry => entry with { Value = 2 * random.NextDouble() - 1 });
            double y = random.NextDouble() - 0.5;
            builder.AddConstraint(row.Zip(positions, (a, x) => a.Value * x.Value).Sum(), row);
            c = [.. c.Zip(row, (sum, a) => sum + y * a.Value)];
        }

        builder.AddObjectiveEntries([.. positions.Zip(c, (entry, value) => entry with { Value = sense * value })]);
        return builder;
    }

    public static SdpProblem Mixed(int seed, bool split = false) => Builder(seed, EveryKind, 9, split).Build();

    public static BlockBarrier[] Barriers(int seed, SdpProblem problem)
    {
        var random = new Random(seed);
        double[] indices = [1.2, 1.5, 2, 2.5];
        return [.. problem.Blocks.ToArray().Select(_ => new BlockBarrier(new(indices[random.Next(4)], 2 * random.NextDouble()))
        {
            Weight = 0.2 + 2 * random.NextDouble(),
            Side = (BarrierSide)random.Next(2),
        })];
    }

    public static BlockBarrier[] Everywhere(SdpProblem problem, BlockBarrier barrier) =>
        [.. Enumerable.Repeat(barrier, problem.Blocks.Length)];

    public static string PathOf(string name) => Path.Join(AppContext.BaseDirectory, "Data", "small", name);

    public static SdpProblem Read(string name) => SdpaFormat.Read(PathOf(name));

    /// <summary>X, y and S as one vector.</summary>
    public static double[] Flatten(this Solution point) =>
        [.. point.Y, .. Enumerable.Range(0, point.Blocks.Length).SelectMany(b => (double[])[.. point.X(b), .. point.S(b)])];

    public static double Distance(double[] actual, double[] expected) =>
        Math.Sqrt(actual.Zip(expected, (a, b) => (a - b) * (a - b)).Sum() / expected.Sum(value => value * value));

    /// <summary>Every position, with the value there of a point inside the cones.</summary>
    private static IEnumerable<MatrixEntry> Positions(Block[] blocks, bool split) =>
        from b in Enumerable.Range(0, blocks.Length)
        from i in Enumerable.Range(0, blocks[b].Size)
        from j in Enumerable.Range(i, blocks[b].IsMatrix ? blocks[b].Size - i : 1)
        where i == j || !split || ((i + j) % 2 == 0 && j + 1 < blocks[b].Size)
        from part in Enumerable.Range(0, blocks[b].Kind == BlockKind.HermitianPsd && i != j ? 2 : 1)
        let inside = blocks[b].Kind switch
        {
            BlockKind.Free => false,
            BlockKind.SecondOrder => i == 0,
            BlockKind.RotatedSecondOrder => i < 2,
            _ => i == j,
        }
        select new MatrixEntry(b, i, j, inside ? 1 : 0) { IsImaginary = part == 1 };
}
