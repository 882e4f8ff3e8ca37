namespace FastTsallis.Tests.Careful;

/// <summary>
/// A problem with a known optimum, no strictly feasible X and no dual solution, in integer data so that all of this holds
/// exactly.
/// </summary>
/// <remarks>
/// A complementary pair is planted in every block. One constraint then forces the last row of the PSD block to zero, and the
/// objective gets an entry in that row, which changes no feasible value but which S can absorb only by growing without bound. A
/// congruence and sums of rows hide the structure.
/// </remarks>
internal sealed class HiddenFace
{
    private readonly Random random;
    private readonly int order;
    private readonly List<(Block Block, double[] X, double[] S)> blocks = [];

    public HiddenFace(int seed, int order = 6, bool everyCone = false)
    {
        (random, this.order) = (new Random(seed), order);
        blocks.Add((new(BlockKind.Psd, order), Diagonal(0, order / 2), Diagonal(order / 2, order - 1)));
        if (everyCone)
        {
            blocks.Add((new(BlockKind.Free, 2), [3, -2], [0, 0]));
            blocks.Add((new(BlockKind.Nonnegative, 3), [2, 0, 1], [0, 3, 0]));
            blocks.Add((new(BlockKind.SecondOrder, 3), [5, 3, 4], [5, -3, -4]));
            blocks.Add((new(BlockKind.RotatedSecondOrder, 3), [1, 2, 2], [2, 1, -2]));
        }

        var rows = Enumerable.Range(0, order + (everyCone ? 6 : 0)).Select(_ => RandomRow()).ToList();
        rows.Add([Diagonal(0, order - 1), .. blocks.Skip(1).Select(block => Interior(block.Block))]);
        double[][] objective = [.. blocks.Select(block => block.S)];
        objective[0][order - 1] = objective[0][(order - 1) * order] = 1;
        objective = rows.Aggregate(objective, (sum, row) => Add(sum, random.Next(-2, 3), row));
        Optimum = Value(objective);

        double[][] face = [Diagonal(order - 1, order), .. blocks.Skip(1).Select(block => new double[block.X.Length])];
        rows.Add(Add(face, 1, rows[0]));
        if (everyCone)
        {
            rows.Add(Add(rows[1], 2, rows[2]));
        }

        Problem = Build(objective, rows);
    }

    public SdpProblem Problem { get; }

    public double Optimum { get; }

    private static double[][] Add(double[][] a, double factor, double[][] b) =>
        [.. a.Zip(b, (u, v) => u.Zip(v, (p, q) => p + factor * q).ToArray())];

    // With a row that is inside every cone, X is bounded and the dual side has an interior.
    private static double[] Interior(Block block) => block.Kind switch
    {
        BlockKind.Free => [0, 0],
        BlockKind.SecondOrder => [1, 0, 0],
        _ => [1, 1, 1],
    };

    private double Value(double[][] row) => row.Zip(blocks, (a, block) => a.Zip(block.X, (p, q) => p * q).Sum()).Sum();

    private double[] Diagonal(int start, int end)
    {
        double[] matrix = new double[order * order];
        for (int i = start; i < end; i++)
        {
            matrix[i * order + i] = random.Next(1, 4);
        }

        return matrix;
    }

    private double[][] RandomRow()
    {
        double[] matrix = new double[order * order];
        for (int j = 0; j < order - 1; j++)
        {
            for (int i = 0; i <= j; i++)
            {
                matrix[i * order + j] = matrix[j * order + i] = random.Next(-3, 4);
            }
        }

        return [matrix, .. blocks.Skip(1).Select(block => Array.ConvertAll(block.X, _ => (double)random.Next(-3, 4)))];
    }

    /// <summary>Adds each row and column of the PSD block to the one before: a congruence, which keeps every value.</summary>
    private double[] Hide(double[] matrix)
    {
        double At(int i, int j) => i < order && j < order ? matrix[i * order + j] : 0;
        double Sum(int i, int j) => At(i, j) + At(i + 1, j) + At(i, j + 1) + At(i + 1, j + 1);
        return [.. Enumerable.Range(0, matrix.Length).Select(k => Sum(k / order, k % order))];
    }

    private SdpProblem Build(double[][] objective, List<double[][]> rows)
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Minimize };
        int[] constraints = [.. rows.Select(row => builder.AddConstraint(Value(row)))];
        for (int b = 0; b < blocks.Count; b++)
        {
            builder.AddBlock(blocks[b].Block.Kind, blocks[b].Block.Size);
            builder.AddObjectiveBlock(b, b == 0 ? Hide(objective[b]) : objective[b]);
            foreach (int k in constraints)
            {
                builder.AddConstraintBlock(k, b, b == 0 ? Hide(rows[k][b]) : rows[k][b]);
            }
        }

        return builder.Build();
    }
}
