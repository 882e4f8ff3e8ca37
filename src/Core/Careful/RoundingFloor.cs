using FastTsallis.InteriorPoint;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>Estimates how much of a point's errors is hidden or made by holding and checking it in double precision.</summary>
/// <remarks>
/// The careful mode can follow a solution until it is so large that its last bits matter. Rounding may then leave it a little
/// outside its cone, and a check that adds in another order finds other residuals. An optimal point must leave room for both.
/// </remarks>
internal sealed class RoundingFloor(Workspace workspace, StandardForm form, Units units)
{
    private const double UnitRoundoff = 1.1e-16;

    private readonly WorkVector rows = workspace.Vector(form.RowCount);
    private readonly WorkVector slots = workspace.Vector(form.Layout.SlotCount);

    /// <summary>
    /// On the scale of the caller's DIMACS errors, for the point that <paramref name="residuals"/> last measured.
    /// </summary>
    public double Estimate(Point point, Residuals residuals)
    {
        double primal = Math.Max(PrimalTerms(residuals.X), PrimalSize(residuals.X)) / units.RightHandSideSize;
        double dual = DualTerms(point.Y) / units.ObjectiveSize;
        double objectives = 1 + Math.Abs(units.Objective * residuals.Measures.PrimalObjective)
            + Math.Abs(units.Objective * residuals.Measures.DualObjective);
        double gap = ProductTerms(residuals.X, point.S, slots)
            + ProductTerms(residuals.X, form.C, slots)
            + ProductTerms(form.B, point.Y, rows);
        return UnitRoundoff * Math.Max(Math.Max(primal, dual), gap * units.Objective / objectives);
    }

    /// <summary>The size of the terms in a·b. Their errors add up at random, hence a root of squares.</summary>
    private static double ProductTerms(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> scratch)
    {
        VectorKernels.Multiply(a, b, scratch);
        return VectorKernels.Norm(scratch);
    }

    /// <summary>The size of the terms in A(X).</summary>
    private double PrimalTerms(ReadOnlySpan<double> x)
    {
        var a = form.A;
        var sizes = rows.Span;
        for (int row = 0; row < sizes.Length; row++)
        {
            double squares = 0;
            for (int e = a.Starts[row]; e < a.Starts[row + 1]; e++)
            {
                squares += Square(a.Values[e] * x[a.Slots[e]]);
            }

            sizes[row] = Math.Sqrt(squares);
        }

        return units.PrimalNorm(sizes, sizes);
    }

    /// <summary>The size of the terms in A*y, which bounds that of S.</summary>
    private double DualTerms(ReadOnlySpan<double> y)
    {
        var a = form.A;
        var sizes = slots.Span;
        sizes.Clear();
        for (int row = 0; row < y.Length; row++)
        {
            for (int e = a.Starts[row]; e < a.Starts[row + 1]; e++)
            {
                sizes[a.Slots[e]] += Square(a.Values[e] * y[row]);
            }
        }

        foreach (ref double size in sizes)
        {
            size = Math.Sqrt(size);
        }

        return units.DualNorm(sizes, sizes);
    }

    /// <summary>The norm of the caller's X in the cones that rounding can leave; it never changes a scalar's sign.</summary>
    private double PrimalSize(ReadOnlySpan<double> x)
    {
        double squares = 0;
        foreach (var part in form.Layout.Parts)
        {
            int count = part.Kind is BlockKind.Free or BlockKind.Nonnegative ? 0 : part.SlotCount;
            for (int slot = part.SlotStart; slot < part.SlotStart + count; slot++)
            {
                squares += Square(x[slot] * units.Objective / units.Slot[slot]);
            }
        }

        return Math.Sqrt(squares);
    }

    private static double Square(double value) => value * value;
}
