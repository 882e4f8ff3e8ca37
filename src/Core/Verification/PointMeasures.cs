using FastTsallis.Simd;

namespace FastTsallis.Verification;

/// <summary>The inner products and norms of a point, computed plainly from the caller's entries.</summary>
internal sealed class PointMeasures
{
    private readonly SdpProblem problem;
    private readonly Solution point;

    public PointMeasures(SdpProblem problem, Solution point)
    {
        this.problem = problem;
        this.point = point;
        Primal = Product(problem.Objective);
        Dual = VectorKernels.Dot(problem.RightHandSide, point.Y);
        Products = new double[problem.ConstraintCount];
        for (int constraint = 0; constraint < Products.Length; constraint++)
        {
            Products[constraint] = Product(problem.GetConstraint(constraint));
        }

        using var distance = new ConeDistance(problem.Blocks);
        for (int block = 0; block < problem.Blocks.Length; block++)
        {
            OutsideX = Math.Max(OutsideX, distance.Of(problem.Blocks[block], point.X(block), dual: false));
            OutsideS = Math.Max(OutsideS, distance.Of(problem.Blocks[block], point.S(block), dual: true));
            Gap += VectorKernels.Dot(point.X(block), point.S(block));
        }

        (RayResidual, DualResidual) = DualResiduals();
    }

    /// <summary>1 when minimising and −1 when maximising, so that S = Sign · (C − A*y).</summary>
    public double Sign => problem.Sense == ObjectiveSense.Minimize ? 1 : -1;

    /// <summary>⟨C,X⟩.</summary>
    public double Primal { get; }

    /// <summary>bᵀy.</summary>
    public double Dual { get; }

    /// <summary>⟨X,S⟩.</summary>
    public double Gap { get; }

    /// <summary>A(X).</summary>
    public double[] Products { get; }

    public double OutsideX { get; }

    public double OutsideS { get; }

    /// <summary>The sum of the blocks' Frobenius norms of the dual equation's residual.</summary>
    public double DualResidual { get; }

    /// <summary>The same with C left out.</summary>
    public double RayResidual { get; }

    /// <summary>The places of an entry and of its mirror image in a dense block.</summary>
    private static (int Upper, int Lower) Offsets(Block block, in MatrixEntry entry)
    {
        int parts = block.Kind == BlockKind.HermitianPsd ? 2 : 1, part = entry.IsImaginary ? 1 : 0;
        return block.IsMatrix
            ? (parts * (entry.Row * block.Size + entry.Column) + part, parts * (entry.Column * block.Size + entry.Row) + part)
            : (entry.Row, entry.Row);
    }

    private double Product(ReadOnlySpan<MatrixEntry> entries)
    {
        double sum = 0;
        foreach (var entry in entries)
        {
            var (upper, lower) = Offsets(problem.Blocks[entry.Block], entry);
            var x = point.X(entry.Block);
            sum += entry.Value * (upper == lower ? x[upper] : entry.IsImaginary ? x[upper] - x[lower] : x[upper] + x[lower]);
        }

        return sum;
    }

    private (double WithoutC, double WithC) DualResiduals()
    {
        double[][] residual = new double[problem.Blocks.Length][];
        for (int block = 0; block < residual.Length; block++)
        {
            residual[block] = point.S(block).ToArray();
        }

        for (int constraint = 0; constraint < problem.ConstraintCount; constraint++)
        {
            Add(Sign * point.Y[constraint], problem.GetConstraint(constraint), residual);
        }

        double withoutC = residual.Sum(block => VectorKernels.Norm(block));
        Add(-Sign, problem.Objective, residual);
        return (withoutC, residual.Sum(block => VectorKernels.Norm(block)));
    }

    private void Add(double factor, ReadOnlySpan<MatrixEntry> entries, double[][] sum)
    {
        foreach (var entry in entries)
        {
            var (upper, lower) = Offsets(problem.Blocks[entry.Block], entry);
            sum[entry.Block][upper] += factor * entry.Value;
            sum[entry.Block][lower] += upper == lower ? 0 : entry.IsImaginary ? -factor * entry.Value : factor * entry.Value;
        }
    }
}
