using FastTsallis.Barrier;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis;

/// <summary>X^p v ≈ ‖v‖ Vₖ Tₖ^p e₁ from k Lanczos steps with full reorthogonalisation, for a positive definite X.</summary>
/// <remarks>
/// For a negative power of an ill-conditioned X, <see cref="InverseKrylovPower"/> needs far fewer steps. X may be singular when
/// p ≥ 0, and indefinite when p is also whole. Nothing is allocated after construction. An instance belongs to one thread at a
/// time.
/// </remarks>
public sealed class KrylovPower
{
    // A Ritz value below this share of the largest cannot be told from zero.
    private const double Resolution = 1e-15;

    private readonly int maxSteps;
    private readonly double[] lanczosScratch;
    private readonly double[] ritzScratch;
    private readonly double[] coordinates;
    private readonly double[] earlierCoordinates;

    /// <summary>Reserves memory for vectors of one length.</summary>
    /// <exception cref="ProblemTooLargeException">The Lanczos basis does not fit in memory.</exception>
    public KrylovPower(int order, KrylovOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        Order = order;
        Options = options ?? new KrylovOptions();
        maxSteps = Math.Min(Options.MaxSteps, order);
        long length = Lanczos.ScratchLength(order, maxSteps);
        double bytes = ((double)length + RitzPairs.ScratchLength(maxSteps)) * sizeof(double);
        if (Math.Max(length, RitzPairs.ScratchLength(maxSteps)) > Array.MaxLength || bytes > Workspace.AvailableBytes)
        {
            throw new ProblemTooLargeException((long)bytes, Workspace.AvailableBytes);
        }

        lanczosScratch = new double[length];
        ritzScratch = new double[RitzPairs.ScratchLength(maxSteps)];
        coordinates = new double[maxSteps];
        earlierCoordinates = new double[maxSteps];
    }

    /// <summary>The order n of X.</summary>
    public int Order { get; }

    /// <summary>The number of steps, or the tolerance.</summary>
    public KrylovOptions Options { get; }

    /// <summary>destination = X^p v for a dense X. The vector and the destination may be the same memory.</summary>
    /// <param name="matrix">The n² values of X. To save a pass over it, symmetry is checked on the first row only.</param>
    /// <param name="power">The power p.</param>
    /// <param name="vector">The vector v.</param>
    /// <param name="destination">Receives the result. It is left alone if the call throws.</param>
    /// <exception cref="ArgumentException">
    /// A length is wrong, a value is not finite, or the steps show that X has no such power.
    /// </exception>
    public KrylovResult Apply(ReadOnlySpan<double> matrix, double power, ReadOnlySpan<double> vector, Span<double> destination)
    {
        SymmetricArgument.Check(matrix, Order, rows: 1);
        var map = new DenseSymmetricMap(matrix, Order);
        return Run(ref map, power, vector, destination);
    }

    /// <summary>destination = X^p v for the caller's operator. The vector and the destination may be the same memory.</summary>
    /// <remarks>For the variant on the inverse, pass an operator that solves with X, and the power −p.</remarks>
    /// <exception cref="ArgumentException">
    /// A length is wrong, a value is not finite, or the steps show that X has no such power.
    /// </exception>
    public KrylovResult Apply<TOperator>(TOperator matrix, double power, ReadOnlySpan<double> vector, Span<double> destination)
        where TOperator : ISymmetricOperator, allows ref struct
    {
        if (!typeof(TOperator).IsValueType && matrix is null)
        {
            throw new ArgumentNullException(nameof(matrix));
        }

        var map = new OperatorMap<TOperator>(matrix);
        return Run(ref map, power, vector, destination);
    }

    internal KrylovResult Run<TMap>(ref TMap map, double power, ReadOnlySpan<double> vector, Span<double> destination)
        where TMap : ISymmetricMap, allows ref struct
    {
        Require.Finite(power);
        Require.Length(vector, Order);
        Require.Length(destination, Order);
        Require.Finite(vector);
        double length = VectorKernels.Norm(vector);
        if (length == 0)
        {
            destination.Clear();
            return new KrylovResult { Converged = true };
        }

        var lanczos = new Lanczos(Order, maxSteps, lanczosScratch);
        for (int i = 0; i < vector.Length; i++)
        {
            lanczos.Start[i] = vector[i] / length;
        }

        double error = Iterate(ref lanczos, ref map, power);
        lanczos.Expand(length, coordinates.AsSpan(0, lanczos.Steps), destination);
        return new KrylovResult { Steps = lanczos.Steps, ErrorEstimate = error, Converged = error <= Options.Tolerance };
    }

    /// <summary>
    /// Steps until the tolerance or the limit, leaves Tₖ^p e₁ in the coordinates, and returns the error estimate.
    /// </summary>
    private double Iterate<TMap>(ref Lanczos lanczos, scoped ref TMap map, double power)
        where TMap : ISymmetricMap, allows ref struct
    {
        // A test costs O(k³), so tests are spaced geometrically.
        for (int testAt = Options.Tolerance > 0 ? 4 : maxSteps; ; testAt += Math.Max(2, testAt / 4))
        {
            while (lanczos.CanStep && lanczos.Steps < testAt)
            {
                lanczos.Step(ref map);
            }

            if (!lanczos.IsFinite)
            {
                throw new ArgumentException("A product with the matrix is not finite: it holds NaN or infinity, or overflows.");
            }

            PowerOfTridiagonal(lanczos, lanczos.Steps, power, coordinates);
            double error = lanczos.IsExhausted ? 0 : EstimateError(lanczos, power);
            if (error <= Options.Tolerance || !lanczos.CanStep)
            {
                return error;
            }
        }
    }

    /// <summary>
    /// Compares the answer with those of two earlier steps, and sums the changes still to come as a geometric series. The sum
    /// is doubled because the first steps on an ill-conditioned matrix converge more slowly than any such series.
    /// </summary>
    private double EstimateError(in Lanczos lanczos, double power)
    {
        const double slowestRate = 0.95;
        int k = lanczos.Steps, lag = Math.Max(1, k / 4);
        if (k <= lag)
        {
            return double.PositiveInfinity;
        }

        double last = ChangeSince(lanczos, k - lag, power);
        if (k <= 2 * lag || last < 1e-12)
        {
            return last;
        }

        double before = ChangeSince(lanczos, k - 2 * lag, power) - last;
        double rate = before * slowestRate > last ? last / before : slowestRate;
        return last * Math.Max(1, 2 * rate / (1 - rate));
    }

    private double ChangeSince(in Lanczos lanczos, int steps, double power)
    {
        Span<double> now = coordinates.AsSpan(0, lanczos.Steps), change = earlierCoordinates.AsSpan(0, lanczos.Steps);
        change.Clear();
        PowerOfTridiagonal(lanczos, steps, power, change);
        VectorKernels.Axpy(-1, now, change);
        return VectorKernels.Norm(change) / Math.Max(VectorKernels.Norm(now), double.Epsilon);
    }

    private void PowerOfTridiagonal(in Lanczos lanczos, int steps, double power, Span<double> destination)
    {
        var ritz = new RitzPairs(lanczos.Diagonal[..steps], lanczos.OffDiagonal, ritzScratch);
        double noise = Resolution * steps * VectorKernels.MaxAbs(ritz.Values);
        bool polynomial = power >= 0 && double.IsInteger(power);
        foreach (ref double value in ritz.Values)
        {
            if (!polynomial && (power < 0 ? value <= noise / steps : value < -noise))
            {
                throw new ArgumentException("The matrix is not positive definite to working precision, so it has no such power.");
            }

            value = Math.Pow(!polynomial && power > 0 && value <= noise ? 0 : value, power);
            if (!double.IsFinite(value))
            {
                throw new ArgumentException("This power of the matrix overflows.");
            }
        }

        ritz.FirstColumn(destination[..steps]);
    }

    private ref struct OperatorMap<TOperator>(TOperator matrix) : ISymmetricMap
        where TOperator : ISymmetricOperator, allows ref struct
    {
#pragma warning disable IDE0044 // A read-only field would be copied for each call, and a struct operator would lose its state.
        private TOperator matrix = matrix;
#pragma warning restore IDE0044

        public void Apply(ReadOnlySpan<double> x, Span<double> y) => matrix.Multiply(x, y);
    }
}
