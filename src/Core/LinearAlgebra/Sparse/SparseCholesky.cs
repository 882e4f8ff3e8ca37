using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>The factorisation P A Pᵀ = L Lᵀ of a sparse matrix. Every index is the caller's, and no call allocates.</summary>
/// <param name="workspace">Holds the factor and the scratch.</param>
/// <param name="structure">The order and the pattern.</param>
/// <param name="needsInverse">
/// Whether to reserve the n²/2 values that <see cref="SolveRight"/> and <see cref="AddInverse"/> need.
/// </param>
internal sealed class SparseCholesky(Workspace workspace, SparseStructure structure, bool needsInverse)
{
    private readonly WorkVector values = workspace.Vector(structure.ValueCount);
    private readonly WorkVector permuted = workspace.Vector(structure.Order);
    private readonly WorkVector scratch = workspace.Vector(structure.LargestHeight);
    private readonly SupernodalFactorization factorization = new(workspace, structure);
    private readonly StripSolver? strips = needsInverse ? new StripSolver(workspace, structure) : null;
    private bool stripsAreLoaded;

    /// <summary>Clear these, put A in by <see cref="SparseStructure.PositionOf"/>, and factor in place.</summary>
    public Span<double> Values => values;

    /// <summary>Returns false on a pivot that is not positive.</summary>
    public bool Factor(DenseAlgebra dense)
    {
        stripsAreLoaded = false;
        return factorization.Run(dense, values, []) == 0;
    }

    /// <summary>Skips each pivot that is not above its floor, so that solves give about zero there. Returns how many.</summary>
    public int FactorSemidefinite(DenseAlgebra dense, ReadOnlySpan<double> pivotFloors)
    {
        Require.Length(pivotFloors, structure.Order);
        stripsAreLoaded = false;
        return factorization.Run(dense, values, pivotFloors);
    }

    /// <summary>An element of L's diagonal.</summary>
    public double Pivot(int index) => Values[structure.PositionOf(index, index)];

    /// <summary>x = A⁻¹ x.</summary>
    public void Solve(Span<double> x)
    {
        Gather(x, structure.Originals, permuted);
        SupernodalSolves.Lower(structure.Supernodes, structure.Rows, values, permuted, scratch);
        SupernodalSolves.Upper(structure.Supernodes, structure.Rows, values, permuted, scratch);
        Gather(permuted, structure.Ranks, x);
    }

    /// <summary>x = F⁻¹ x, where F = Pᵀ L and so A = F Fᵀ.</summary>
    public void SolveLower(Span<double> x)
    {
        x.CopyTo(permuted);
        Gather(permuted, structure.Originals, x);
        SupernodalSolves.Lower(structure.Supernodes, structure.Rows, values, x, scratch);
    }

    /// <summary>x = F⁻ᵀ x.</summary>
    public void SolveUpper(Span<double> x)
    {
        x.CopyTo(permuted);
        SupernodalSolves.Upper(structure.Supernodes, structure.Rows, values, permuted, scratch);
        Gather(permuted, structure.Ranks, x);
    }

    /// <summary>b = b A⁻¹.</summary>
    public void SolveRight(MatrixSpan b) => LoadedStrips().SolveRight(b);

    /// <summary>result = alpha A⁻¹ + beta result, in both triangles. If beta is 0, result is not read.</summary>
    public void AddInverse(double alpha, double beta, MatrixSpan result)
    {
        Shapes.Require(result.Rows == structure.Order && result.Columns == structure.Order);
        LoadedStrips().AddInverse(alpha, beta, result);
    }

    private static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> indices, Span<double> destination)
    {
        Shapes.Require(source.Length == indices.Length && destination.Length == indices.Length);
        for (int i = 0; i < indices.Length; i++)
        {
            destination[i] = source[indices[i]];
        }
    }

    private StripSolver LoadedStrips()
    {
        var solver = strips ?? throw new InvalidOperationException("The factor was made without room for its inverse.");
        if (!stripsAreLoaded)
        {
            solver.Load(values);
            stripsAreLoaded = true;
        }

        return solver;
    }
}
