using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>S has the pattern of the data, so where that is sparse S⁻¹ and products with it cost far less than n³.</summary>
internal sealed class SparseSlackFactor : SlackFactor
{
    private readonly BlockPattern pattern;
    private readonly SparseCholesky factor;
    private readonly SparseCholesky? shiftedFactor;
    private readonly int[] positions;
    private readonly bool solvesBeatProducts;

    public SparseSlackFactor(Workspace workspace, BlockPattern pattern, SparseStructure structure, bool shifted)
    {
        this.pattern = pattern;
        factor = new SparseCholesky(workspace, structure, needsInverse: true);
        shiftedFactor = shifted ? new SparseCholesky(workspace, structure, needsInverse: true) : null;
        solvesBeatProducts = structure.SolveRightCost(pattern.Order) < 1.9 * Math.Pow(pattern.Order, 3);
        positions = new int[pattern.Rows.Length];
        for (int slot = 0; slot < positions.Length; slot++)
        {
            positions[slot] = structure.PositionOf(pattern.Rows[slot], pattern.Columns[slot]);
        }
    }

    public static SparseStructure? Analyze(BlockPattern pattern)
    {
        int[] starts = new int[pattern.Order + 2];
        var byColumn = new Buckets(starts);
        foreach (int column in pattern.Columns)
        {
            byColumn.Count(column);
        }

        int[] rows = new int[byColumn.Seal()];
        for (int slot = 0; slot < rows.Length; slot++)
        {
            rows[byColumn.Place(pattern.Columns[slot])] = pattern.Rows[slot];
        }

        return SparseStructure.Analyze(pattern.Order, starts.AsSpan(0, pattern.Order + 1), rows, Math.Pow(pattern.Order, 3) / 6);
    }

    public override bool Factor(in SlotValues s, Scratch scratch) => Factor(factor, s, 0, scratch);

    public override void Invert(in MatrixSpan inverse, Scratch scratch) => factor.AddInverse(1, 0, inverse);

    public override bool AddShiftedInverse(
        in SlotValues s, double shift, double alpha, bool add, in MatrixSpan result, Scratch scratch)
    {
        if (shiftedFactor is null || !Factor(shiftedFactor, s, shift, scratch))
        {
            return false;
        }

        shiftedFactor.AddInverse(alpha, add ? 1 : 0, result);
        return true;
    }

    public override bool TrySolveRight(in MatrixSpan u)
    {
        if (solvesBeatProducts)
        {
            factor.SolveRight(u);
        }

        return solvesBeatProducts;
    }

    public override void Solve(Op op, Span<double> x)
    {
        if (op == Op.Plain)
        {
            factor.SolveLower(x);
        }
        else
        {
            factor.SolveUpper(x);
        }
    }

    private bool Factor(SparseCholesky target, in SlotValues s, double shift, Scratch scratch)
    {
        var values = target.Values;
        ReadOnlySpan<int> rows = pattern.Rows, columns = pattern.Columns;
        values.Clear();
        for (int slot = 0; slot < positions.Length; slot++)
        {
            values[positions[slot]] = s.Values[slot] + (rows[slot] == columns[slot] ? shift : 0);
        }

        return target.Factor(scratch.Dense);
    }
}
