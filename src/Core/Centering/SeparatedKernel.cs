using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Centering;

/// <summary>Writes the divided differences as a short sum Kᵢⱼ ≈ Σ ±wᵢwⱼ with a small relative error in every element.</summary>
/// <remarks>
/// Each term is a congruence B → W B W, whose Schur matrix the sparse assembler forms without the m n² memory that rotating every
/// constraint would take. A relative error ε in each Kᵢⱼ puts the sum within 1 ± ε of the true Schur matrix. K is close to a
/// Cauchy matrix, so the error of a pivoted LDLᵀ factorisation falls geometrically with the number of terms.
/// </remarks>
internal sealed class SeparatedKernel(Workspace workspace, int maxOrder)
{
    private const int MostTerms = 12;
    private const double WantedError = 0.02;

    // Beyond this error the sum may be indefinite.
    private const double LargestError = 0.9;

    private readonly WorkVector terms = workspace.Vector((long)maxOrder * MostTerms);
    private readonly WorkVector column = workspace.Vector(maxOrder);
    private readonly double[] signs = new double[MostTerms];
    private int order;

    public int Count { get; private set; }

    public Span<double> Term(int index) => terms.Span.Slice(index * order, order);

    public double Sign(int index) => signs[index];

    /// <summary>Separates a symmetric kernel with positive elements, whose order is that of the eigenvalues.</summary>
    public void Separate(in MatrixSpan kernel)
    {
        (order, Count) = (kernel.Rows, 0);
        double error = double.PositiveInfinity;
        for (int pivot = Middle(kernel); Count < MostTerms && error > WantedError && TryAddTerm(kernel, pivot);)
        {
            (error, pivot) = WorstDiagonal(kernel);
            error = error > WantedError && Count < MostTerms ? error : WorstElement(kernel);
        }

        if (!(error < LargestError))
        {
            (Count, signs[0]) = (1, 1);
            for (int i = 0; i < order; i++)
            {
                Term(0)[i] = Math.Sqrt(kernel[i, i]);
            }
        }
    }

    /// <summary>The index that resembles both ends of the spectrum most.</summary>
    private static int Middle(in MatrixSpan kernel)
    {
        int last = kernel.Rows - 1, best = 0;
        double least = double.PositiveInfinity;
        for (int i = 0; i <= last; i++)
        {
            double distance = Math.Max(Distance(kernel, i, 0), Distance(kernel, i, last));
            (best, least) = distance < least ? (i, distance) : (best, least);
        }

        return best;

        static double Distance(in MatrixSpan k, int i, int j) => Math.Abs(Math.Log(k[i, j] / k[i, i] * (k[i, j] / k[j, j])));
    }

    private bool TryAddTerm(in MatrixSpan kernel, int pivot)
    {
        var term = Term(Count);
        Residual(kernel, pivot, term);
        double diagonal = term[pivot];
        if (!(Math.Abs(diagonal) > 1e-10 * kernel[pivot, pivot]))
        {
            return false;
        }

        VectorKernels.Scale(1 / Math.Sqrt(Math.Abs(diagonal)), term, term);
        signs[Count++] = Math.Sign(diagonal);
        return true;
    }

    private void Residual(in MatrixSpan kernel, int j, Span<double> result)
    {
        kernel.Column(j).CopyTo(result);
        for (int t = 0; t < Count; t++)
        {
            VectorKernels.Axpy(-signs[t] * Term(t)[j], Term(t), result);
        }
    }

    private (double Error, int Index) WorstDiagonal(in MatrixSpan kernel)
    {
        var worst = (Error: 0.0, Index: 0);
        var all = terms.Span;
        for (int i = 0; i < order; i++)
        {
            double sum = 0;
            for (int t = 0; t < Count; t++)
            {
                sum += signs[t] * all[t * order + i] * all[t * order + i];
            }

            double error = Math.Abs(sum / kernel[i, i] - 1);
            worst = error > worst.Error ? (error, i) : worst;
        }

        return worst;
    }

    private double WorstElement(in MatrixSpan kernel)
    {
        double worst = 0;
        var residual = column.Span[..order];
        for (int j = 0; j < order; j++)
        {
            Residual(kernel, j, residual);
            var exact = kernel.Column(j);
            for (int i = j; i < residual.Length; i++)
            {
                worst = Math.Abs(residual[i]) > worst * exact[i] ? Math.Abs(residual[i]) / exact[i] : worst;
            }
        }

        return worst;
    }
}
