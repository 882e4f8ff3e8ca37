using FastTsallis.Simd;

namespace FastTsallis.Standard;

/// <summary>
/// Measures the standard form's residuals in the caller's units, so that errors are known without mapping back.
/// </summary>
/// <param name="form">The standard form.</param>
/// <param name="terms">Sorted by block.</param>
internal sealed class Units(StandardForm form, NormTerm[] terms)
{
    /// <summary>What turns each row of b − A(X) into the caller's.</summary>
    public double[] Row { get; } = new double[form.RowCount];

    /// <summary>What turns each slot of S into the caller's, times the root of its multiplicity.</summary>
    public double[] Slot { get; } = new double[form.Layout.SlotCount];

    /// <summary>What turns c·x, b·y and x·s into the caller's, apart from the sense.</summary>
    public double Objective { get; set; } = 1;

    /// <summary>1 when the caller minimises, −1 when it maximises.</summary>
    public double Sense { get; set; } = 1;

    public double Constant { get; set; }

    /// <summary>1 + the caller's largest |bₖ|.</summary>
    public double RightHandSideSize { get; set; } = 1;

    /// <summary>1 + the largest |entry| of the caller's C.</summary>
    public double ObjectiveSize { get; set; } = 1;

    public double CallersObjective(double value) => Sense * Objective * value + Constant;

    public double PrimalNorm(ReadOnlySpan<double> rows, Span<double> scratch)
    {
        VectorKernels.Multiply(rows, Row, scratch);
        return VectorKernels.Norm(scratch);
    }

    /// <summary>The sum of the blocks' Frobenius norms.</summary>
    public double DualNorm(ReadOnlySpan<double> slots, Span<double> scratch)
    {
        VectorKernels.Multiply(slots, Slot, scratch);
        double sum = 0, block = 0;
        for (int t = 0; t < terms.Length; t++)
        {
            var term = terms[t];
            var values = scratch.Slice(term.SlotStart, term.SlotCount);
            double norm = term.Factor * (values.Length == 1 ? Math.Abs(values[0]) : VectorKernels.Norm(values));
            block = block == 0 ? norm : double.Hypot(block, norm);
            if (t + 1 == terms.Length || terms[t + 1].Block != term.Block)
            {
                sum += block;
                block = 0;
            }
        }

        return sum;
    }
}
