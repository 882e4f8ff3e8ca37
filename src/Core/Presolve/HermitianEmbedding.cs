using System.Runtime.InteropServices;

namespace FastTsallis.Presolve;

/// <summary>Restates each Hermitian block P + iQ as the real block [P −Q; Q P] of twice the order.</summary>
/// <remarks>X is embedded as it is, and C, Aₖ and S at half their size, which keeps every inner product.</remarks>
internal sealed class HermitianEmbedding
{
    private readonly ProblemValues callers;
    private readonly (int Entry, double Factor)[] sources = [];

    public HermitianEmbedding(ProblemValues callers)
    {
        this.callers = Real = callers;
        var problem = callers.Problem;
        var blocks = problem.Blocks.ToArray();
        if (Array.TrueForAll(blocks, block => block.Kind != BlockKind.HermitianPsd))
        {
            return;
        }

        var entries = new List<MatrixEntry>();
        var origins = new List<(int, double)>();
        int[] starts = new int[problem.MatrixStarts.Length];
        for (int matrix = 0; matrix + 1 < starts.Length; matrix++)
        {
            for (int e = problem.MatrixStarts[matrix]; e < problem.MatrixStarts[matrix + 1]; e++)
            {
                var (block, i, j, _) = problem.Entries[e];
                int n = blocks[block].Size;
                if (blocks[block].Kind != BlockKind.HermitianPsd)
                {
                    entries.Add(problem.Entries[e]);
                    origins.Add((e, 1));
                }
                else if (problem.Entries[e].IsImaginary)
                {
                    entries.AddRange(new MatrixEntry(block, i, n + j, 0), new MatrixEntry(block, j, n + i, 0));
                    origins.AddRange((e, -0.5), (e, 0.5));
                }
                else
                {
                    entries.AddRange(new MatrixEntry(block, i, j, 0), new MatrixEntry(block, n + i, n + j, 0));
                    origins.AddRange((e, 0.5), (e, 0.5));
                }
            }

            starts[matrix + 1] = entries.Count;
            var added = CollectionsMarshal.AsSpan(entries)[starts[matrix]..];
            added.Sort(CollectionsMarshal.AsSpan(origins)[starts[matrix]..], MatrixEntry.ComparePositions);
        }

        sources = [.. origins];
        var realBlocks = Array.ConvertAll(
            blocks, block => block.Kind == BlockKind.HermitianPsd ? new Block(BlockKind.Psd, 2 * block.Size) : block);
        Real = new ProblemValues(new SdpProblem(problem.Sense, 0, realBlocks, [.. callers.RightHandSide], [.. entries], starts));
        Load();
    }

    /// <summary>The problem with no Hermitian block: the caller's own, if that has none.</summary>
    public ProblemValues Real { get; }

    /// <summary>Brings <see cref="Real"/> up to date with the caller's values.</summary>
    public void Load()
    {
        for (int e = 0; e < sources.Length; e++)
        {
            Real.Entries[e] = sources[e].Factor * callers.Entries[sources[e].Entry];
        }

        callers.RightHandSide.CopyTo(Real.RightHandSide.AsSpan());
        Real.Constant = callers.Constant;
    }
}
