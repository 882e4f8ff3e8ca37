using FastTsallis.Barrier;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis;

/// <summary>
/// X^p v by Lanczos on X⁻¹, through a Cholesky factor of a dense positive definite X. For p ≤ −1 its accuracy hardly depends on
/// the condition number, where that of <see cref="KrylovPower"/> collapses.
/// </summary>
/// <remarks>Nothing is allocated after construction. An instance belongs to one thread at a time.</remarks>
public sealed class InverseKrylovPower : IDisposable
{
    private readonly Workspace workspace = new();
    private readonly KrylovPower lanczos;
    private readonly bool useOpenBlas;
    private readonly DenseAlgebra dense;
    private readonly WorkMatrix factor;
    private bool hasFactor;

    /// <summary>Reserves memory for matrices of one order.</summary>
    /// <exception cref="ProblemTooLargeException">The factor does not fit in memory.</exception>
    public InverseKrylovPower(int order, KrylovOptions? options = null, Backend backend = Backend.Auto)
    {
        lanczos = new KrylovPower(order, options);
        useOpenBlas = BackendSelector.UseOpenBlas(backend, 0, order);
        factor = workspace.Matrix(order, order);
        dense = new DenseAlgebra(workspace, useOpenBlas, 0);
        workspace.Commit();
    }

    /// <summary>The order n of X.</summary>
    public int Order => lanczos.Order;

    /// <summary>The number of steps, or the tolerance.</summary>
    public KrylovOptions Options => lanczos.Options;

    /// <summary>Factors X, given as n² values, in n³/3 operations.</summary>
    /// <exception cref="ArgumentException">X has the wrong length, or is not finite, symmetric and positive definite.</exception>
    public void SetMatrix(ReadOnlySpan<double> matrix)
    {
        SymmetricArgument.Check(matrix, Order, Order);
        matrix.CopyTo(factor.Span);
        using var lease = BackendSelector.Enter(useOpenBlas);
        hasFactor = dense.Cholesky(factor);
        if (!hasFactor)
        {
            throw new ArgumentException("The matrix is not positive definite to working precision.", nameof(matrix));
        }
    }

    /// <summary>destination = X^p v. The vector and the destination may be the same memory.</summary>
    /// <exception cref="InvalidOperationException">No matrix is set.</exception>
    public KrylovResult Apply(double power, ReadOnlySpan<double> vector, Span<double> destination)
    {
        if (!hasFactor)
        {
            throw new InvalidOperationException("No matrix is set: call SetMatrix with a positive definite matrix first.");
        }

        var map = new InverseMap(factor);
        var result = lanczos.Run(ref map, -power, vector, destination);
        GC.KeepAlive(this);
        return result;
    }

    /// <summary>Frees the memory.</summary>
    public void Dispose() => workspace.Dispose();

    private readonly ref struct InverseMap(MatrixSpan lower) : ISymmetricMap
    {
        private readonly MatrixSpan lower = lower;

        public void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            x.CopyTo(y);
            MatrixKernels.SolveCholesky(lower, y);
        }
    }
}
