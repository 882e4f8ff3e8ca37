using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// Blocked Householder QR. R replaces the upper triangle, and Q = H₀ H₁ ⋯ with Hⱼ = I − tauⱼ v vᵀ, where v is 1 on the diagonal
/// and stored below it.
/// </summary>
internal static class HouseholderQr
{
    public const int ScratchLength = Panel * (2 * Panel + Chunk);

    private const int Panel = 48;
    private const int Narrow = 6;
    private const int Chunk = Blocking.Columns;

    public static void Factor(DenseAlgebra algebra, MatrixSpan a, Span<double> tau, Span<double> scratch)
    {
        Shapes.Require(a.Rows >= a.Columns && tau.Length >= a.Columns);
        while (a.Columns > Narrow)
        {
            int width = Math.Min(Panel, (a.Columns + 1) / 2), rest = a.Columns - width;
            MatrixSpan panel = a.Slice(0, 0, a.Rows, width);
            Factor(algebra, panel, tau, scratch);
            ApplyPanel(algebra, panel, tau, a.Slice(0, width, a.Rows, rest), scratch);
            a = a.Slice(width, width, a.Rows - width, rest);
            tau = tau[width..];
        }

        for (int j = 0; j < a.Columns; j++)
        {
            tau[j] = MakeReflector(a.Column(j)[j..]);
            for (int k = j + 1; k < a.Columns; k++)
            {
                Reflect(a.Column(j)[(j + 1)..], tau[j], a.Column(k)[j..]);
            }
        }
    }

    /// <summary>x = op(Q) x.</summary>
    public static void Apply(MatrixSpan qr, ReadOnlySpan<double> tau, Op op, Span<double> x)
    {
        for (int step = 0; step < qr.Columns; step++)
        {
            int j = op == Op.Transposed ? step : qr.Columns - 1 - step;
            Reflect(qr.Column(j)[(j + 1)..], tau[j], x[j..]);
        }
    }

    private static double MakeReflector(Span<double> x)
    {
        double first = x[0], rest = VectorKernels.Norm(x[1..]);
        if (rest < 1e-300)
        {
            return 0;
        }

        double norm = Math.CopySign(double.Hypot(first, rest), first);
        VectorKernels.Scale(1 / (first + norm), x[1..], x[1..]);
        x[0] = -norm;
        return (first + norm) / norm;
    }

    private static void Reflect(ReadOnlySpan<double> tail, double tau, Span<double> x)
    {
        double amount = tau * (x[0] + VectorKernels.Dot(tail, x[1..]));
        x[0] -= amount;
        VectorKernels.Axpy(-amount, tail, x[1..]);
    }

    /// <summary>c = Qᵀ c = c − V L⁻¹ Vᵀ c, where L is the lower triangle of Vᵀ V with 1 / tau on its diagonal.</summary>
    private static void ApplyPanel(
        DenseAlgebra algebra, MatrixSpan v, ReadOnlySpan<double> tau, MatrixSpan c, Span<double> scratch)
    {
        int width = v.Columns;
        MatrixSpan top = v.Slice(0, 0, width, width), saved = new(scratch, width, width);
        MatrixSpan lower = new(scratch[(Panel * Panel)..], width, width);
        MatrixKernels.Copy(top, saved);
        MatrixKernels.ClearUpper(top);
        for (int j = 0; j < width; j++)
        {
            top[j, j] = 1;
        }

        algebra.RankUpdateLower(1, v, Op.Transposed, 0, lower);
        for (int j = 0; j < width; j++)
        {
            // An infinite entry, from a reflector that is the identity, gives a zero in the solve.
            lower[j, j] = 1 / tau[j];
        }

        for (int j = 0; j < c.Columns; j += Chunk)
        {
            MatrixSpan part = c.Slice(0, j, c.Rows, Math.Min(Chunk, c.Columns - j));
            MatrixSpan amounts = new(scratch[(2 * Panel * Panel)..], width, part.Columns);
            algebra.Multiply(1, v, Op.Transposed, part, Op.Plain, 0, amounts);
            algebra.SolveTriangular(Side.Left, lower, Op.Plain, amounts);
            algebra.Multiply(-1, v, Op.Plain, amounts, Op.Plain, 1, part);
        }

        MatrixKernels.Copy(saved, top);
    }
}
