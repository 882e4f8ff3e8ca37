using System.Numerics;

namespace FastTsallis.Tests.Solving;

/// <summary>A seeded problem in any mix of cones, built around a known complementary solution.</summary>
internal sealed class RandomConic
{
    private readonly Random random;

    /// <param name="seed">Fixes everything.</param>
    /// <param name="blocks">The cones.</param>
    /// <param name="constraints">How many. The first is the trace, which gives the dual an interior.</param>
    /// <param name="density">The chance of each entry in the others.</param>
    public RandomConic(int seed, Block[] blocks, int constraints, double density = 1)
    {
        (random, Blocks) = (new Random(seed), blocks);
        var positions = blocks.SelectMany((block, index) => Positions(block, index)).ToArray();
        var planted = blocks.Select(Plant).ToArray();
        var cost = positions.ToDictionary(at => at, at => Part(planted[at.Block].S, at));
        for (int k = 0; k < constraints; k++)
        {
            MatrixEntry[] entries = k == 0
                ? [.. positions.Where(OnAxis).Select(at => at with { Value = 1 })]
                : [.. positions.Where(_ => random.NextDouble() < density).Select(at => at with { Value = Gaussian() })];
            double y = Gaussian();
            foreach (var entry in entries)
            {
                cost[entry with { Value = 0 }] += y * entry.Value;
            }

            Rows.Add((Inner(entries), entries));
        }

        Objective = [.. cost.Select(pair => pair.Key with { Value = pair.Value })];
        Optimum = Inner(Objective);

        double Inner(MatrixEntry[] entries) =>
            entries.Sum(entry => entry.Multiplicity * entry.Value * Part(planted[entry.Block].X, entry));
    }

    public Block[] Blocks { get; }

    public List<(double RightHandSide, MatrixEntry[] Entries)> Rows { get; } = [];

    public MatrixEntry[] Objective { get; private set; }

    public double Optimum { get; }

    /// <summary>Up to four blocks of the given kinds, with a number of constraints that suits them.</summary>
    public static RandomConic Mixed(int seed, params BlockKind[] kinds)
    {
        var random = new Random(seed + 1_000_000);
        Block[] blocks =
        [
            new(BlockKind.Psd, random.Next(2, 10)),
            .. Enumerable.Range(0, random.Next(4)).Select(_ => new Block(kinds[random.Next(kinds.Length)], random.Next(2, 8))),
        ];
        int free = blocks.Where(block => block.Kind == BlockKind.Free).Sum(block => block.Size);
        int entries = blocks.Where(block => block.Kind != BlockKind.Free).Sum(block => Positions(block, 0).Count());
        int rowCount = free + random.Next(1, 2 + entries / 2);
        return new RandomConic(seed, blocks, rowCount, random.Next(2) == 0 ? 1 : 0.2 + 0.5 * random.NextDouble());
    }

    /// <summary>Adds combinations of two rows each, then shuffles the rows.</summary>
    public RandomConic WithDependentRows(int count)
    {
        for (int added = 0; added < count; added++)
        {
            var (first, second) = (Rows[random.Next(Rows.Count)], Rows[random.Next(Rows.Count)]);
            var (a, b) = (0.5 + random.NextDouble(), random.Next(2) * (0.5 + random.NextDouble()));
            var sum = Times(a, first.Entries).Concat(Times(b, second.Entries)).GroupBy(entry => entry with { Value = 0 });
            MatrixEntry[] merged = [.. sum.Select(same => same.Key with { Value = same.Sum(entry => entry.Value) })];
            Rows.Add((a * first.RightHandSide + b * second.RightHandSide, merged));
        }

        random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Rows));
        return this;
    }

    /// <summary>Changes the unit of each row and each block by up to the given factor, either way.</summary>
    public RandomConic Rescaled(double factor)
    {
        double[] blockUnits = [.. Blocks.Select(_ => Unit())];
        Objective = InBlockUnits(Objective);
        for (int k = 0; k < Rows.Count; k++)
        {
            double unit = Unit();
            Rows[k] = (unit * Rows[k].RightHandSide, Times(unit, InBlockUnits(Rows[k].Entries)));
        }

        return this;

        double Unit() => Math.Pow(factor, 2 * random.NextDouble() - 1);

        MatrixEntry[] InBlockUnits(MatrixEntry[] entries) =>
            [.. entries.Select(entry => entry with { Value = entry.Value * blockUnits[entry.Block] })];
    }

    public SdpProblem Build()
    {
        var builder = new SdpProblemBuilder();
        Array.ForEach(Blocks, block => builder.AddBlock(block.Kind, block.Size));
        builder.AddObjectiveEntries(Objective);
        Rows.ForEach(row => builder.AddConstraint(row.RightHandSide, row.Entries));
        return builder.Build();
    }

    private static MatrixEntry[] Times(double factor, MatrixEntry[] entries) =>
        [.. entries.Select(entry => entry with { Value = factor * entry.Value })];

    private static double Part(Complex[,] matrix, MatrixEntry at) =>
        at.IsImaginary ? matrix[at.Row, at.Column].Imaginary : matrix[at.Row, at.Column].Real;

    private static IEnumerable<MatrixEntry> Positions(Block block, int index) =>
        from row in Enumerable.Range(0, block.Size)
        from column in Enumerable.Range(row, block.IsMatrix ? block.Size - row : 1)
        from part in Enumerable.Range(0, block.Kind == BlockKind.HermitianPsd && row != column ? 2 : 1)
        select new MatrixEntry(index, row, column, 0) { IsImaginary = part == 1 };

    private bool OnAxis(MatrixEntry at) => at.Row == at.Column && Blocks[at.Block].Kind switch
    {
        BlockKind.Free => false,
        BlockKind.SecondOrder => at.Row == 0,
        BlockKind.RotatedSecondOrder => at.Row < 2,
        _ => true,
    };

    private double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    // A vector block is the diagonal of its matrix.
    private (Complex[,] X, Complex[,] S) Plant(Block block)
    {
        int n = block.Size;
        Complex[,] x = new Complex[n, n], s = new Complex[n, n];
        if (block.Kind is BlockKind.SecondOrder or BlockKind.RotatedSecondOrder)
        {
            int head = block.Kind == BlockKind.SecondOrder ? 1 : 2;
            double squares = 0;
            for (int i = head; i < n; i++)
            {
                double value = Gaussian();
                (x[i, i], s[i, i], squares) = (value, -value, squares + value * value);
            }

            x[0, 0] = s[head - 1, head - 1] = head == 1 ? Math.Sqrt(squares) : 1;
            if (head == 2)
            {
                x[1, 1] = s[0, 0] = squares / 2;
            }

            return (x, s);
        }

        var basis = Basis(block);
        for (int k = 0; k < n; k++)
        {
            var (side, size) = block.Kind == BlockKind.Free ? (x, Gaussian()) : (k % 2 == 0 ? x : s, 0.5 + random.NextDouble());
            for (int i = 0; i < n * n; i++)
            {
                side[i / n, i % n] += size * basis[k][i / n] * Complex.Conjugate(basis[k][i % n]);
            }
        }

        return (x, s);
    }

    private List<Complex[]> Basis(Block block)
    {
        List<Complex[]> basis = [];
        for (int k = 0; k < block.Size; k++)
        {
            Complex[] v = [.. Enumerable.Range(0, block.Size).Select(i =>
                block.IsMatrix ? new Complex(Gaussian(), block.Kind == BlockKind.Psd ? 0 : Gaussian()) : i == k ? 1 : 0)];
            foreach (var u in basis.Concat(basis))
            {
                var overlap = u.Zip(v, (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Add);
                v = [.. v.Zip(u, (a, b) => a - overlap * b)];
            }

            double norm = Math.Sqrt(v.Sum(a => a.Magnitude * a.Magnitude));
            basis.Add([.. v.Select(a => a / norm)]);
        }

        return basis;
    }
}
