using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Krylov;

/// <summary>The paper's weights T = I + ηX^(1−q), built from X one column at a time with a few Lanczos steps.</summary>
internal sealed class KrylovWeights(Workspace workspace, int maxOrder, int steps)
{
    // Rounding cannot tell a Ritz value below this share of the largest from zero.
    private const double Resolution = 1e-16;

    private readonly WorkVector lanczosScratch = workspace.Vector(Lanczos.ScratchLength(maxOrder, Math.Min(steps, maxOrder)));
    private readonly WorkVector ritzScratch = workspace.Vector(RitzPairs.ScratchLength(Math.Min(steps, maxOrder)));
    private readonly WorkVector coordinates = workspace.Vector(Math.Min(steps, maxOrder));

    /// <summary>weights ≈ min(limit, 1 + ηx^(1−q)), symmetrised. Reads the lower triangle of x.</summary>
    public void Build(MatrixSpan x, TsallisBarrier barrier, double limit, MatrixSpan weights)
    {
        var map = new DenseSymmetricMap(x);
        for (int j = 0; j < x.Columns; j++)
        {
            var lanczos = new Lanczos(x.Rows, Math.Min(steps, x.Rows), lanczosScratch);
            lanczos.Start.Clear();
            lanczos.Start[j] = 1;
            while (lanczos.CanStep)
            {
                lanczos.Step(ref map);
            }

            var ritz = new RitzPairs(lanczos.Diagonal, lanczos.OffDiagonal, ritzScratch);
            double floor = Resolution * VectorKernels.MaxAbs(ritz.Values);
            foreach (ref double value in ritz.Values)
            {
                value = barrier.Eta == 0 ? 1 : Math.Min(limit, 1 + barrier.Eta * Math.Pow(Math.Max(value, floor), 1 - barrier.Q));
            }

            Span<double> column = coordinates.Span[..lanczos.Steps];
            ritz.FirstColumn(column);
            lanczos.Expand(1, column, weights.Column(j));
        }

        MatrixKernels.Symmetrize(weights);
    }
}
