using FastTsallis.Simd;
using FastTsallis.Verification;

namespace FastTsallis;

/// <summary>Judges a solution or a certificate from any solver, using only the problem's data.</summary>
public static class SolutionChecker
{
    private const double NearFactor = 1000;

    /// <summary>Recomputes the six DIMACS errors and, if they miss the tolerance, tries the point as a certificate.</summary>
    /// <remarks>The DIMACS errors depend on the data's units: on tiny data, small errors prove little.</remarks>
    /// <exception cref="ArgumentException">The solution does not have the problem's shape.</exception>
    public static SolutionCheck Check(SdpProblem problem, Solution solution, double tolerance = 1e-7)
    {
        Validate(problem, solution, tolerance);
        var measures = new PointMeasures(problem, solution);
        var errors = Errors(problem, measures);
        var (status, certificateError) = errors.Worst <= tolerance ? (SolveStatus.Optimal, double.NaN)
            : DualRay(problem, measures) is var dual && dual.Holds(tolerance) ? (SolveStatus.PrimalInfeasible, dual.Error)
            : PrimalRay(problem, measures) is var primal && primal.Holds(tolerance) ? (SolveStatus.DualInfeasible, primal.Error)
            : (errors.Worst <= NearFactor * tolerance ? SolveStatus.NearOptimal : SolveStatus.Unsolved, double.NaN);
        return new SolutionCheck
        {
            Status = status,
            PrimalObjective = measures.Primal + problem.ObjectiveConstant,
            DualObjective = measures.Dual + problem.ObjectiveConstant,
            Errors = errors,
            CertificateError = certificateError,
        };
    }

    private static void Validate(SdpProblem problem, Solution solution, double tolerance)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(solution);
        if (tolerance is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), "The tolerance must lie between 0 and 1.");
        }

        if (!solution.Blocks.SequenceEqual(problem.Blocks) || solution.Y.Length != problem.ConstraintCount)
        {
            throw new ArgumentException("The solution's blocks or constraints are not the problem's.", nameof(solution));
        }
    }

    private static DimacsErrors Errors(SdpProblem problem, PointMeasures measures)
    {
        double[] residual = new double[problem.ConstraintCount];
        VectorKernels.Combine(1, measures.Products, -1, problem.RightHandSide, residual);
        double sizeOfB = 1 + VectorKernels.MaxAbs(problem.RightHandSide);
        double sizeOfC = 1 + Largest(problem.Objective);
        double objectives = 1 + Math.Abs(measures.Primal) + Math.Abs(measures.Dual);
        return new DimacsErrors(
            VectorKernels.Norm(residual) / sizeOfB,
            measures.OutsideX / sizeOfB,
            measures.DualResidual / sizeOfC,
            measures.OutsideS / sizeOfC,
            measures.Sign * (measures.Primal - measures.Dual) / objectives + 0,
            measures.Gap / objectives);
    }

    private static Ray DualRay(SdpProblem problem, PointMeasures measures)
    {
        double residual = measures.RayResidual + measures.OutsideS;
        return new Ray(measures.Sign * measures.Dual, residual, residual * NormPerUnitRow(problem, problem.RightHandSide));
    }

    private static Ray PrimalRay(SdpProblem problem, PointMeasures measures) => new(
        -measures.Sign * measures.Primal,
        VectorKernels.Norm(measures.Products) + measures.OutsideX,
        (NormPerUnitRow(problem, measures.Products) + measures.OutsideX) * Largest(problem.Objective));

    /// <summary>The norm that a vector over the constraints would have if the largest entry of each constraint were 1.</summary>
    private static double NormPerUnitRow(SdpProblem problem, ReadOnlySpan<double> values)
    {
        double norm = 0;
        for (int constraint = 0; constraint < values.Length; constraint++)
        {
            if (Largest(problem.GetConstraint(constraint)) is > 0 and double size)
            {
                norm = double.Hypot(norm, values[constraint] / size);
            }
        }

        return norm;
    }

    private static double Largest(ReadOnlySpan<MatrixEntry> entries)
    {
        double largest = 0;
        foreach (var entry in entries)
        {
            largest = Math.Max(largest, Math.Abs(entry.Value));
        }

        return largest;
    }

    /// <summary>
    /// With a huge b or C, any feasible point has a small residual for its objective. So a ray is also measured in units that
    /// do not change when b, C or a constraint is rescaled.
    /// </summary>
    private readonly record struct Ray(double Gain, double Residual, double UnitFreeResidual)
    {
        public double Error => Residual / Gain;

        public bool Holds(double tolerance) =>
            Gain > 0 && double.IsFinite(Gain)
                && UnitFreeResidual / Gain <= (Error <= tolerance ? NearFactor * tolerance : tolerance);
    }
}
