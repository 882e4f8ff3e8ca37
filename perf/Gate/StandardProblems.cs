namespace FastTsallis.Gate;

/// <summary>
/// Seeded problems that each lean on a different part of the solver, and take from microseconds to milliseconds.
/// </summary>
internal static class StandardProblems
{
    private static readonly (string Name, Func<SdpProblem> Create)[] All =
    [
        ("planted-8", () => Planted(8, 14)),
        ("planted-32", () => Planted(32, 100)),
        ("maxcut-20", () => MaxCut(20)),
        ("maxcut-150", () => MaxCut(150)),
        ("theta-50", () => Theta(50)),
        ("chain-200", () => Chain(200)),
    ];

    public static IEnumerable<string> Names => All.Select(problem => problem.Name);

    public static bool IsAlsoLogarithmic(string name) => name is "planted-8" or "maxcut-150";

    public static SdpProblem Create(string name) => All.Single(problem => problem.Name == name).Create();

    /// <summary>Dense constraints: the time goes in forming the Schur matrix.</summary>
    private static SdpProblem Planted(int order, int constraints) =>
        PlantedProblem.Generate(new PlantedOptions { Order = order, ConstraintCount = constraints }).Problem;

    /// <summary>Constraints of one entry: the time goes in the block's own products and factorisations.</summary>
    private static SdpProblem MaxCut(int vertices)
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize };
        int block = builder.AddBlock(BlockKind.Psd, vertices);
        for (int i = 0; i < vertices; i++)
        {
            builder.AddConstraint(1, new MatrixEntry(block, i, i, 1));
        }

        builder.AddObjectiveEntries([.. Edges(vertices, degree: 6).Select(e => new MatrixEntry(block, e.From, e.To, -0.25))]);
        return builder.Build();
    }

    /// <summary>Lovász's number, with a constraint for each edge: the time goes in factoring the Schur matrix.</summary>
    private static SdpProblem Theta(int vertices)
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize };
        int block = builder.AddBlock(BlockKind.Psd, vertices);
        builder.AddObjectiveBlock(block, [.. Enumerable.Repeat(1.0, vertices * vertices)]);
        builder.AddConstraint(1, [.. Enumerable.Range(0, vertices).Select(i => new MatrixEntry(block, i, i, 1))]);
        foreach ((int from, int to) in Edges(vertices, degree: 16))
        {
            builder.AddConstraint(0, new MatrixEntry(block, from, to, 1));
        }

        return builder.Build();
    }

    /// <summary>Many 3×3 blocks of trace 1, each tied to the next: the Schur matrix is banded.</summary>
    private static SdpProblem Chain(int blocks)
    {
        var random = new Random(1);
        var builder = new SdpProblemBuilder();
        for (int block = 0; block < blocks; block++)
        {
            builder.AddBlock(BlockKind.Psd, 3);
            builder.AddObjectiveEntries(new(block, 0, 1, random.NextDouble()), new(block, 1, 2, random.NextDouble()));
            builder.AddConstraint(1, new(block, 0, 0, 1), new(block, 1, 1, 1), new(block, 2, 2, 1));
            if (block > 0)
            {
                builder.AddConstraint(0, new(block - 1, 2, 2, 1), new(block, 0, 0, -1));
            }
        }

        return builder.Build();
    }

    private static IEnumerable<(int From, int To)> Edges(int vertices, int degree)
    {
        var random = new Random(1);
        return from to in Enumerable.Range(0, vertices)
               from start in Enumerable.Range(0, to)
               where random.Next(vertices - 1) < degree
               select (start, to);
    }
}
