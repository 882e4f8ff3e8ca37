using FastTsallis.Barrier;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis;

/// <summary>The value, gradient and Hessian of a <see cref="TsallisBarrier"/> at a real symmetric matrix X.</summary>
/// <remarks>
/// Setting the point costs one eigendecomposition, which the other members reuse. A matrix is n² values, row by row. Nothing is
/// allocated after construction. An instance belongs to one thread at a time.
/// </remarks>
public sealed class BarrierEvaluator : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly bool useOpenBlas;
    private readonly DenseAlgebra dense;
    private readonly WorkVector eigenvalues;
    private readonly WorkVector scratch;
    private readonly WorkMatrix eigenvectors;
    private readonly WorkMatrix curvature;
    private readonly WorkMatrix halfProduct;
    private bool hasPoint;
    private bool hasCurvature;

    /// <summary>Reserves memory for matrices of one order.</summary>
    /// <exception cref="ProblemTooLargeException">The matrices do not fit in memory.</exception>
    public BarrierEvaluator(TsallisBarrier barrier, int order, Backend backend = Backend.Auto)
    {
        ArgumentNullException.ThrowIfNull(barrier);
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        Barrier = barrier;
        Order = order;
        useOpenBlas = BackendSelector.UseOpenBlas(backend, order, 0);
        eigenvalues = workspace.Vector(order);
        scratch = workspace.Vector(DividedDifferences.ScratchLength(order));
        eigenvectors = workspace.Matrix(order, order);
        curvature = workspace.Matrix(order, order);
        halfProduct = workspace.Matrix(order, order);
        dense = new DenseAlgebra(workspace, useOpenBlas, order);
        workspace.Commit();
    }

    /// <summary>The barrier.</summary>
    public TsallisBarrier Barrier { get; }

    /// <summary>The order n of X.</summary>
    public int Order { get; }

    /// <summary>φ(X) = −log det X + η/(q−1) · (tr X^(1−q) − n).</summary>
    public double Value
    {
        get
        {
            RequirePoint();
            double sum = 0;
            foreach (double eigenvalue in eigenvalues.Span)
            {
                double log = Math.Log(eigenvalue);
                sum += (Barrier.Eta == 0 ? 0 : Barrier.Eta * ExpMinusOne((1 - Barrier.Q) * log) / (Barrier.Q - 1)) - log;
            }

            GC.KeepAlive(this);
            return sum;
        }
    }

    /// <summary>Moves to the point X.</summary>
    /// <exception cref="ArgumentException">X has the wrong length, or is not finite, symmetric and positive definite.</exception>
    public void SetPoint(ReadOnlySpan<double> x)
    {
        if (!TrySetPoint(x))
        {
            throw new ArgumentException("The matrix is not positive definite, so it is outside the barrier's domain.", nameof(x));
        }
    }

    /// <summary>Moves to the point X. If X is not positive definite, returns false and leaves no point set.</summary>
    /// <exception cref="ArgumentException">X has the wrong length, or is not finite and symmetric.</exception>
    public bool TrySetPoint(ReadOnlySpan<double> x)
    {
        SymmetricArgument.Check(x, Order, Order);
        x.CopyTo(eigenvectors.Span);
        using var lease = BackendSelector.Enter(useOpenBlas);
        hasCurvature = false;
        return hasPoint = dense.Eigen(eigenvectors, eigenvalues) && eigenvalues.Span[0] > 0;
    }

    /// <summary>Copies the n eigenvalues of X, in ascending order.</summary>
    public void CopyEigenvalues(Span<double> destination)
    {
        RequirePoint();
        Require.Length(destination, Order);
        eigenvalues.Span.CopyTo(destination);
        GC.KeepAlive(this);
    }

    /// <summary>Copies ∇φ(X) = −X⁻¹ − ηX^(−q).</summary>
    public void CopyGradient(Span<double> destination)
    {
        MatrixSpan gradient = Output(destination);
        Span<double> slopes = scratch.Span[..Order];
        for (int i = 0; i < Order; i++)
        {
            slopes[i] = -(1 + TsallisTheory.Strength(Barrier, eigenvalues.Span[i])) / eigenvalues.Span[i];
        }

        using var lease = BackendSelector.Enter(useOpenBlas);
        MatrixKernels.ScaleColumns(eigenvectors, slopes, halfProduct);
        RotateBack(gradient);
    }

    /// <summary>destination = ∇²φ(X)[H] for a symmetric direction H. The two may be the same memory.</summary>
    public void MultiplyHessian(ReadOnlySpan<double> direction, Span<double> destination)
    {
        MatrixSpan result = Output(destination);
        SymmetricArgument.Check(direction, Order, Order);
        if (!hasCurvature)
        {
            DividedDifferences.Hessian(eigenvalues, Barrier.Q, Barrier.Eta, scratch, curvature);
            hasCurvature = true;
        }

        // Q (M ∘ QᵀHQ) Qᵀ, with the destination as scratch.
        using var lease = BackendSelector.Enter(useOpenBlas);
        direction.CopyTo(destination);
        dense.Multiply(1, result, Op.Plain, eigenvectors, Op.Plain, 0, halfProduct);
        dense.MultiplyLower(1, eigenvectors, Op.Transposed, halfProduct, Op.Plain, 0, result);
        MatrixKernels.MirrorLower(result);
        VectorKernels.Multiply(curvature.Span, destination, destination);
        dense.Multiply(1, eigenvectors, Op.Plain, result, Op.Plain, 0, halfProduct);
        RotateBack(result);
    }

    /// <summary>Frees the memory.</summary>
    public void Dispose() => workspace.Dispose();

    // double.ExpM1 only subtracts 1, which loses every digit as q nears 1.
    private static double ExpMinusOne(double z) => Math.Abs(z) < 1 ? 2 * Math.Exp(z / 2) * Math.Sinh(z / 2) : Math.Exp(z) - 1;

    private void RotateBack(MatrixSpan result)
    {
        dense.MultiplyLower(1, halfProduct, Op.Plain, eigenvectors, Op.Transposed, 0, result);
        MatrixKernels.MirrorLower(result);
        GC.KeepAlive(this);
    }

    private MatrixSpan Output(Span<double> destination)
    {
        RequirePoint();
        Require.Length(destination, (long)Order * Order);
        return new MatrixSpan(destination, Order, Order);
    }

    private void RequirePoint()
    {
        if (!hasPoint)
        {
            throw new InvalidOperationException("No point is set: call SetPoint with a positive definite matrix first.");
        }
    }
}
