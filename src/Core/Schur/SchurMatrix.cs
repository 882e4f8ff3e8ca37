using System.Runtime.InteropServices;
using FastTsallis.LinearAlgebra;

namespace FastTsallis.Schur;

/// <summary>The Schur matrix Hₖₗ = ⟨Aₖ, K[Aₗ]⟩: summed clique by clique, then factored in place.</summary>
internal abstract class SchurMatrix
{
    private const int SmallestSparse = 100;

    // Finding the pattern costs about as much as this many dense flops for each pair in a clique.
    private const double FlopsPerPair = 100;

    // Beyond these shares of the rows in one clique, of the elements in the pattern and of the dense flops, dense is as good.
    private const double LargestCliqueShare = 0.7;
    private const double LargestDensity = 0.15;
    private const double LargestCostShare = 0.7;

    /// <summary>Reserves a sparse matrix where its factor is clearly cheaper, and a dense one otherwise.</summary>
    public static SchurMatrix Create(Workspace workspace, int order, Cliques cliques)
    {
        double denseFlops = Math.Pow(order, 3) / 3, pairs = 0, largest = 0;
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            double size = cliques[clique].Length;
            pairs += size * (size + 1) / 2;
            largest = Math.Max(largest, size);
        }

        bool promising = order >= SmallestSparse && largest < LargestCliqueShare * order;
        bool cheapToAnalyze = FlopsPerPair * pairs < denseFlops && pairs < Array.MaxLength / 8;
        return promising && cheapToAnalyze
            && cliques.Pattern(order, (long)(LargestDensity * order * order)) is var (starts, rows)
            && SparseStructure.Analyze(order, starts, CollectionsMarshal.AsSpan(rows), denseFlops / 2) is { } structure
            && structure.FactorCost < LargestCostShare * denseFlops
                ? new SparseSchurMatrix(workspace, structure, cliques)
                : new DenseSchurMatrix(workspace, order, cliques);
    }

    /// <summary>The time to factor it, in flops of a dense product.</summary>
    public abstract double FactorCost { get; }

    public abstract void Clear();

    /// <summary>
    /// Adds panel[l, lane] at the clique's members first + lane and l, for every l up to first + lane. Calls for different
    /// panels of one clique touch different elements, so they may run at the same time.
    /// </summary>
    public abstract void AddPanel(int clique, int first, int lanes, ReadOnlySpan<double> panel);

    /// <summary>Adds weight · v vᵀ on a clique whose members ascend.</summary>
    public abstract void AddOuterProduct(int clique, double weight, ReadOnlySpan<double> v);

    /// <summary>A diagonal element of the matrix, or of the factor once it is factored.</summary>
    public abstract ref double Diagonal(int row);

    public abstract bool Factor(DenseAlgebra dense);

    /// <summary>Factors, skipping each row whose pivot is at most its floor. Returns how many were skipped.</summary>
    public abstract int FactorSemidefinite(DenseAlgebra dense, ReadOnlySpan<double> pivotFloors);

    public abstract void Solve(Span<double> x);
}
