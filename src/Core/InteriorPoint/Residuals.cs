using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>rₚ = b − A(X), R_d = C − A*y − S and the measures of a point inside the cones.</summary>
internal sealed class Residuals(Workspace workspace, StandardForm form, Units units)
{
    private const double Rounding = 1.2e-16;

    private readonly WorkVector x = workspace.Vector(form.Layout.SlotCount);
    private readonly WorkVector rows = workspace.Vector(form.RowCount);
    private readonly WorkVector slots = workspace.Vector(form.Layout.SlotCount);
    private double rightHandSideSize;
    private double objectiveSize;

    // What turns a change in an objective into the larger of the two relative gaps.
    private double gapWeight;

    public WorkVector Primal { get; } = workspace.Vector(form.RowCount);

    public WorkVector Dual { get; } = workspace.Vector(form.Layout.SlotCount);

    /// <summary>The gathered slots of X.</summary>
    public ReadOnlySpan<double> X => x;

    public Measures Measures { get; private set; }

    /// <summary>The larger of the two relative norms of rₚ.</summary>
    public double PrimalError => Math.Max(Measures.Errors.PrimalResidual, Measures.ScaledErrors.PrimalResidual);

    /// <summary>The most that R_d adds to any error.</summary>
    public double DualHarm { get; private set; }

    public void Load()
    {
        rightHandSideSize = 1 + VectorKernels.MaxAbs(form.B);
        objectiveSize = 1 + VectorKernels.MaxAbs(form.C);
    }

    public void Update(Point point)
    {
        form.Layout.Gather(point.X, x);
        form.A.Multiply(x, rows);
        VectorKernels.Combine(1, form.B, -1, rows, Primal);
        point.S.CopyTo(slots);
        form.A.AddTransposed(1, point.Y, slots);
        VectorKernels.Combine(1, form.C, -1, slots, Dual);

        double primal = VectorKernels.Dot(form.C, x), dual = VectorKernels.Dot(form.B, point.Y);
        double gap = VectorKernels.Dot(x, point.S);
        var (primalRay, dualRay) = (PrimalInfeasibility(point, dual), DualInfeasibility(primal));
        double scaled = 1 / (1 + Math.Abs(primal) + Math.Abs(dual));
        double callers = units.Objective / (1 + units.Objective * (Math.Abs(primal) + Math.Abs(dual)));
        double callersPrimal = units.PrimalNorm(Primal, rows) / units.RightHandSideSize;
        double callersDual = units.DualNorm(Dual, slots) / units.ObjectiveSize;
        double scaledPrimal = VectorKernels.Norm(Primal) / rightHandSideSize;
        double scaledDual = VectorKernels.Norm(Dual) / objectiveSize;
        gapWeight = Math.Max(scaled, callers);
        DualHarm = Math.Max(Math.Max(callersDual, scaledDual), gapWeight * Math.Abs(VectorKernels.Dot(Dual, x)));
        Measures = new Measures(
            primal,
            dual,
            gap,
            new DimacsErrors(callersPrimal, 0, callersDual, 0, (primal - dual) * callers, gap * callers),
            new DimacsErrors(scaledPrimal, 0, scaledDual, 0, (primal - dual) * scaled, gap * scaled),
            primalRay,
            dualRay);
    }

    /// <summary>The most that a primal residual would add to any error.</summary>
    public double PrimalHarm(ReadOnlySpan<double> residual, ReadOnlySpan<double> y) => Math.Max(
        Math.Max(units.PrimalNorm(residual, rows) / units.RightHandSideSize, VectorKernels.Norm(residual) / rightHandSideSize),
        gapWeight * Math.Abs(VectorKernels.Dot(residual, y)));

    // These two read A*y + S and A(X) from the scratch vectors.
    private RayError PrimalInfeasibility(Point point, double objective)
    {
        double residual = objective > 0
            ? VectorKernels.Norm(slots) + Rounding * VectorKernels.Norm(point.Y)
            : double.PositiveInfinity;
        return residual < objective
            ? new(residual / objective, units.DualNorm(slots, slots) / (units.Objective * objective))
            : RayError.None;
    }

    private RayError DualInfeasibility(double objective)
    {
        double residual = objective < 0 ? VectorKernels.Norm(rows) + Rounding * VectorKernels.Norm(x) : double.PositiveInfinity;
        return residual < -objective
            ? new(residual / -objective, units.PrimalNorm(rows, rows) / (units.Objective * -objective))
            : RayError.None;
    }
}
