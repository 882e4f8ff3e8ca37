using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>Forms F = T S⁻¹ in one block, with the weights T taken from S.</summary>
internal sealed class MatrixWeights(Workspace workspace, BlockPattern pattern, WeightRule rule)
{
    private readonly WorkMatrix center = workspace.Matrix(pattern.Order, pattern.Order);
    private readonly WorkVector spectrum = workspace.Vector(rule.Method == WeightMethod.Exact ? pattern.Order : 0);

    public MatrixSpan Center => center;

    public WeightRule Rule => rule;

    /// <summary>Finds the eigenvalues of S, and keeps its eigenvectors in place of F until <see cref="Build"/>.</summary>
    public void Decompose(in SlotValues s, Span<double> eigenvalues, Scratch scratch)
    {
        var values = spectrum.Span;
        pattern.Scatter(s, center);
        if (!scratch.Dense.Eigen(center, values))
        {
            MatrixKernels.SetIdentity(center, 1);
            values.Clear();
        }

        // Rounding can take the smallest below zero.
        double floor = Math.Max(1e-17 * values[^1], 1e-300);
        for (int i = 0; i < values.Length; i++)
        {
            eigenvalues[i] = values[i] = Math.Max(values[i], floor);
        }
    }

    /// <summary>Forms F and returns tr T. S⁻¹ is added as it is, so that F stays accurate where S is nearly singular.</summary>
    public double Build(in SlotValues s, SlackFactor factor, in MatrixSpan inverse, double mu, Scratch scratch)
    {
        double excess = rule.Method == WeightMethod.Exact ? ExactExcess(mu, scratch) : ShiftedExcess(s, factor, mu, scratch);
        VectorKernels.Axpy(1, inverse.Data, center.Span);
        return pattern.Order + excess;
    }

    // Both of these set the matrix to (T − I) S⁻¹ and return tr (T − I).
    private double ShiftedExcess(in SlotValues s, SlackFactor factor, double mu, Scratch scratch)
    {
        var matrix = center.View;
        double excess = 0, traceBefore = 0;
        bool written = false;
        for (int k = rule.Terms.Length - 1; k >= 0; k--)
        {
            var (coefficient, shift) = rule.Terms[k];
            if (factor.AddShiftedInverse(s, shift * mu, coefficient, written, matrix, scratch))
            {
                double trace = 0;
                for (int i = 0; i < matrix.Rows; i++)
                {
                    trace += matrix[i, i];
                }

                // tr S(S + δI)⁻¹ = n − δ tr (S + δI)⁻¹
                excess += Math.Max(0, coefficient * matrix.Rows - shift * mu * (trace - traceBefore));
                traceBefore = trace;
                written = true;
            }
        }

        if (!written)
        {
            matrix.Data.Clear();
        }

        return excess;
    }

    private double ExactExcess(double mu, Scratch scratch)
    {
        var roots = scratch.Vector.Span[..pattern.Order];
        double excess = 0;
        for (int i = 0; i < roots.Length; i++)
        {
            double s = spectrum.Span[i], extra = rule.Weight(0, s, mu) - 1;
            roots[i] = Math.Sqrt(extra / s);
            excess += extra;
        }

        var scaled = scratch.First(pattern.Order);
        MatrixKernels.ScaleColumns(center, roots, scaled);
        scratch.Dense.RankUpdateLower(1, scaled, Op.Plain, 0, center);
        MatrixKernels.MirrorLower(center);
        return excess;
    }
}
