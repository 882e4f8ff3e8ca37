using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastTsallis.Simd;

/// <summary>
/// The matrix Mᵢⱼ = xᵢxⱼ (1 + η Lᵢⱼ), where x = 1/λ and Lᵢⱼ = (xᵢ^q − xⱼ^q)/(xᵢ − xⱼ) is the divided difference of x^q.
/// </summary>
/// <remarks>
/// With u = ηλ^(1−q), λᵢ ≤ λⱼ and δ = 1 − λᵢ/λⱼ, ηL is uᵢ + (uᵢ − uⱼ) λᵢ/(λⱼ − λᵢ). That loses a factor 1/(qδ) of accuracy,
/// so for small qδ the binomial series uᵢ Σₖ C(q, k+1) (−δ)ᵏ takes over. Both need only n powers.
/// </remarks>
internal static class DividedDifferences
{
    // At qδ = 0.02 the quotient keeps 14 digits, and so do six terms of the series, whatever q is.
    private const double SeriesReach = 0.02;

    public static int ScratchLength(int order) => (int)Math.Min(2L * order, int.MaxValue);

    /// <summary>Fills all of M, exactly symmetric, from positive eigenvalues in any order.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Hessian(ReadOnlySpan<double> eigenvalues, double q, double eta, Span<double> scratch, MatrixSpan m)
    {
        int n = eigenvalues.Length, width = Vector<double>.Count;
        if (n < width)
        {
            HessianScalar(eigenvalues, q, eta, scratch, m);
            return;
        }

        Prepare(eigenvalues, q, eta, scratch, m);
        var series = new Series(q);
        var closeFrom = new Vector<double>(q / SeriesReach);
        ref double lambda = ref MemoryMarshal.GetReference(eigenvalues);
        ref double x = ref scratch[0];
        ref double u = ref scratch[n];
        nuint last = (nuint)(n - width);
        for (int j = 0; j < n; j++)
        {
            var pivot = Eigenvalues.Repeat(eigenvalues[j], scratch[j], scratch[n + j]);
            ref double column = ref m[0, j];
            for (nuint i = 0; i < last; i += (nuint)width)
            {
                Entries(Eigenvalues.Load(ref lambda, ref x, ref u, i), pivot, closeFrom, series).StoreUnsafe(ref column, i);
            }

            // The last vector overlaps the one before it, which is cheaper than a scalar tail.
            Entries(Eigenvalues.Load(ref lambda, ref x, ref u, last), pivot, closeFrom, series).StoreUnsafe(ref column, last);
        }
    }

    /// <summary>The same, one element at a time: for orders below the vector width, and as the benchmark's baseline.</summary>
    [MethodImpl(Compile.Hot)]
    public static void HessianScalar(ReadOnlySpan<double> eigenvalues, double q, double eta, Span<double> scratch, MatrixSpan m)
    {
        Prepare(eigenvalues, q, eta, scratch, m);
        int n = eigenvalues.Length;
        var series = new Series(q);
        double reach = SeriesReach / q;
        ReadOnlySpan<double> x = scratch[..n], u = scratch.Slice(n, n);
        for (int j = 0; j < n; j++)
        {
            Span<double> column = m.Column(j);
            double lambdaJ = eigenvalues[j], xJ = x[j], uJ = u[j];
            for (int i = 0; i < n; i++)
            {
                double gap = Math.Abs(eigenvalues[i] - lambdaJ), uHigh = double.MaxNative(u[i], uJ);
                double delta = gap * double.MinNative(x[i], xJ);
                double difference = delta <= reach
                    ? uHigh * series.At(delta)
                    : uHigh + Math.Abs(u[i] - uJ) * (double.MinNative(eigenvalues[i], lambdaJ) / gap);
                column[i] = x[i] * xJ * (1 + difference);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<double> Entries(Eigenvalues a, Eigenvalues b, Vector<double> closeFrom, in Series series)
    {
        Vector<double> gap = Vector.Abs(a.Lambda - b.Lambda), uHigh = Vector.MaxNative(a.U, b.U);
        Vector<double> closeness = Vector.MinNative(a.Lambda, b.Lambda) / gap;
        Vector<double> difference = Vector.MultiplyAddEstimate(Vector.Abs(a.U - b.U), closeness, uHigh);

        // Sorted eigenvalues are close only in runs, so this branch is predicted well.
        Vector<long> close = Vector.GreaterThanOrEqual(closeness, closeFrom);
        if (close != Vector<long>.Zero)
        {
            difference = Vector.ConditionalSelect(close, uHigh * series.At(gap * Vector.MinNative(a.X, b.X)), difference);
        }

        Vector<double> product = a.X * b.X;
        return Vector.MultiplyAddEstimate(product, difference, product);
    }

    /// <summary>Puts x and then u in the scratch. u is kept finite so that an overflow ends as infinity and not as NaN.</summary>
    private static void Prepare(ReadOnlySpan<double> eigenvalues, double q, double eta, Span<double> scratch, MatrixSpan m)
    {
        int n = eigenvalues.Length;
        Shapes.Require(m.Rows == n && m.Columns == n && scratch.Length >= ScratchLength(n));
        for (int i = 0; i < n; i++)
        {
            double x = scratch[i] = 1 / eigenvalues[i];
            double power = eta == 0 ? 0 : q == 1.5 ? Math.Sqrt(x) : q == 2 ? x : Math.Pow(eigenvalues[i], 1 - q);
            scratch[n + i] = Math.Min(eta * power, double.MaxValue);
        }
    }

    private readonly record struct Eigenvalues(Vector<double> Lambda, Vector<double> X, Vector<double> U)
    {
        [MethodImpl(Compile.Inline)]
        public static Eigenvalues Repeat(double lambda, double x, double u) => new(new(lambda), new(x), new(u));

        [MethodImpl(Compile.Inline)]
        public static Eigenvalues Load(ref double lambda, ref double x, ref double u, nuint at) =>
            new(Vector.LoadUnsafe(ref lambda, at), Vector.LoadUnsafe(ref x, at), Vector.LoadUnsafe(ref u, at));
    }

    /// <summary>Σₖ C(q, k+1) (−δ)ᵏ as a polynomial in qδ, whose coefficients cannot overflow.</summary>
    private readonly struct Series
    {
        private readonly double q, c1, c2, c3, c4, c5;

        public Series(double q)
        {
            this.q = q;
            c1 = (1 - q) / 2;
            c2 = c1 * ((2 - q) / q / 3);
            c3 = c2 * ((3 - q) / q / 4);
            c4 = c3 * ((4 - q) / q / 5);
            c5 = c4 * ((5 - q) / q / 6);
        }

        [MethodImpl(Compile.Inline)]
        public double At(double delta)
        {
            double z = q * delta;
            return q + z * (c1 + z * (c2 + z * (c3 + z * (c4 + z * c5))));
        }

        [MethodImpl(Compile.Inline)]
        public Vector<double> At(Vector<double> delta)
        {
            Vector<double> z = q * delta;
            Vector<double> sum = Vector.MultiplyAddEstimate(z, new(c5), new Vector<double>(c4));
            sum = Vector.MultiplyAddEstimate(z, sum, new(c3));
            sum = Vector.MultiplyAddEstimate(z, sum, new(c2));
            sum = Vector.MultiplyAddEstimate(z, sum, new(c1));
            return Vector.MultiplyAddEstimate(z, sum, new(q));
        }
    }
}
