using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Finds the constraints that the others imply, and whether their right-hand sides agree.</summary>
/// <remarks>
/// At the starting point the Schur matrix is a Gram matrix of the constraints, so a problem whose first factor looks sound pays
/// nothing for this.
/// </remarks>
internal sealed class DependentRows(Workspace workspace, StandardForm form, SchurSystem schur, SchurOperator exact)
{
    private const double LargestAngle = 1e-9;
    private const double PrintedRounding = 2e-6;
    private const int Passes = 3;

    private readonly WorkVector combination = workspace.Vector(form.RowCount);
    private readonly WorkVector rows = workspace.Vector(form.RowCount);
    private readonly WorkVector image = workspace.Vector(form.RowCount);
    private readonly WorkVector free = workspace.Vector(form.Layout.FreeCount);

    /// <summary>After <see cref="Contradiction"/>, the y with A*y = 0 that it found.</summary>
    public ReadOnlySpan<double> Ray => combination;

    /// <summary>Whether rows were kept that are dependent to five digits or more.</summary>
    public bool KeptNearMisses { get; private set; }

    /// <summary>Whether b along the <see cref="Ray"/> is more than writing b to six digits could explain.</summary>
    public bool RayExceedsRounding
    {
        get
        {
            VectorKernels.Multiply(form.B, combination, rows);
            double sum = 0, magnitude = 0;
            foreach (double term in rows.Span)
            {
                sum += term;
                magnitude += Math.Abs(term);
            }

            return sum > PrintedRounding * magnitude;
        }
    }

    private static ReadOnlySpan<double> PivotFloors => [1e-8, 1e-11, 1e-14];

    /// <summary>Forgets what was found.</summary>
    public void Reset()
    {
        schur.IncludeEveryRow();
        KeptNearMisses = false;
    }

    /// <summary>Leaves them out of the Schur system, and factors it. False if that fails.</summary>
    public bool Exclude()
    {
        // A small pivot only makes a row suspect: squaring has cost the Gram matrix half the digits. A* itself is the judge.
        foreach (double floor in PivotFloors)
        {
            if (schur.ExcludeDependentRows(floor) && (schur.DependentCount == 0 || AreTrulyDependent()))
            {
                return true;
            }

            KeptNearMisses |= floor < PivotFloors[0];
        }

        schur.IncludeEveryRow();
        return schur.Factor();
    }

    /// <summary>
    /// Returns the residual that the excluded rows keep when the others hold, and sets <see cref="Ray"/> from it.
    /// </summary>
    public ReadOnlySpan<double> Contradiction()
    {
        form.B.CopyTo(combination);
        for (int pass = 0; pass < Passes; pass++)
        {
            combination.Span.CopyTo(rows);
            free.Span.Clear();
            schur.Solve(rows, free);
            schur.SubtractFree(free, combination);
            exact.Multiply(rows, image);
            VectorKernels.Axpy(-1, image, combination);
        }

        combination.Span.CopyTo(image);
        CancelWithIncludedRows();
        return image;
    }

    private bool AreTrulyDependent()
    {
        var y = combination.Span;
        for (int row = 0; row < y.Length; row++)
        {
            y[row] = schur.Dependent[row] ? 1 + Math.Sin(row) / 2 : 0;
        }

        CancelWithIncludedRows();
        exact.Adjoint(1, y);
        return VectorKernels.Norm(exact.Slots) <= LargestAngle * VectorKernels.Norm(y);
    }

    /// <summary>Changes the combination's included rows so that A* of it is as small as it can be.</summary>
    private void CancelWithIncludedRows()
    {
        for (int pass = 0; pass < Passes; pass++)
        {
            exact.Multiply(combination, rows);
            exact.Slots.Span[..free.Length].CopyTo(free);
            schur.Solve(rows, free);
            VectorKernels.Axpy(-1, rows, combination);
        }
    }
}
