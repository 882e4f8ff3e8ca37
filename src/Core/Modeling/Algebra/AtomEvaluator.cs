using System.Numerics;
using CommunityToolkit.HighPerformance;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Modeling;

/// <summary>Computes the convex functions at given matrices. It allocates only for a larger matrix than any before.</summary>
internal sealed class AtomEvaluator : IDisposable
{
    private Complex[] argument = [];
    private Spectrum? spectrum;

    /// <summary>Where to write the argument, row by row, before <see cref="Evaluate"/>.</summary>
    public Span<Complex> Argument(Shape shape)
    {
        if (argument.Length < shape.Length)
        {
            argument = new Complex[shape.RequireDenseFits().Length];
        }

        return argument.AsSpan(0, (int)shape.Length);
    }

    public double Evaluate(AtomKind kind, Shape shape)
    {
        var x = Argument(shape);
        var parts = x.Cast<Complex, double>();
        return double.IsNaN(VectorKernels.MaxAbs(parts)) ? double.NaN : kind switch
        {
            AtomKind.Norm1 => Moduli(x).Sum,
            AtomKind.NormInfinity => Moduli(x).Max,
            AtomKind.FrobeniusNorm => VectorKernels.Norm(parts),
            AtomKind.SumSquares => VectorKernels.Dot(parts, parts),
            AtomKind.NuclearNorm => Eigenvalues(x, shape, dilate: true).AbsoluteSum / 2,
            _ => Eigenvalues(x, shape, dilate: kind == AtomKind.SpectralNorm).Max,
        };
    }

    public void Dispose() => spectrum?.Dispose();

    private static (double Sum, double Max) Moduli(ReadOnlySpan<Complex> x)
    {
        (double Sum, double Max) moduli = default;
        foreach (var element in x)
        {
            moduli = (moduli.Sum + element.Magnitude, Math.Max(moduli.Max, element.Magnitude));
        }

        return moduli;
    }

    /// <summary>
    /// Of a Hermitian x, or of its dilation [0 xᴴ; x 0], whose eigenvalues are ± the singular values. An element a + ib becomes
    /// the real block [a −b; b a], which repeats each eigenvalue.
    /// </summary>
    private (double AbsoluteSum, double Max) Eigenvalues(ReadOnlySpan<Complex> x, Shape shape, bool dilate)
    {
        int top = dilate ? shape.Columns : 0;
        int order = 2 * (top + shape.Rows);
        if (spectrum is null || spectrum.Values.Length < order)
        {
            var larger = new Spectrum(order);
            spectrum?.Dispose();
            spectrum = larger;
        }

        var matrix = spectrum.Matrix.AsMatrix(order, order);
        matrix.Data.Clear();
        for (int i = 0; i < x.Length; i++)
        {
            var (row, column) = (2 * (top + i / shape.Columns), 2 * (i % shape.Columns));
            matrix[row, column] = matrix[row + 1, column + 1] = x[i].Real;
            (matrix[row + 1, column], matrix[row, column + 1]) = (x[i].Imaginary, -x[i].Imaginary);
        }

        var values = spectrum.Values.Span[..order];
        if (!spectrum.Dense.Eigenvalues(matrix, values))
        {
            return (double.NaN, double.NaN);
        }

        double sum = 0;
        foreach (double value in values)
        {
            sum += Math.Abs(value);
        }

        return (sum / 2, values[^1]);
    }

    private sealed class Spectrum : IDisposable
    {
        private readonly Workspace workspace = new();

        public Spectrum(int order)
        {
            Dense = new DenseAlgebra(workspace, useOpenBlas: false, order);
            Matrix = workspace.Vector((long)order * order);
            Values = workspace.Vector(order);
            workspace.Commit();
        }

        public DenseAlgebra Dense { get; }

        public WorkVector Matrix { get; }

        public WorkVector Values { get; }

        public void Dispose() => workspace.Dispose();
    }
}
