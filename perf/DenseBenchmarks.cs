using BenchmarkDotNet.Attributes;
using FastTsallis.LinearAlgebra;
using FastTsallis.Native;
using FastTsallis.Simd;

namespace FastTsallis.Perf;

/// <summary>One dense operation by the SIMD kernels, by OpenBLAS on one thread and by scalar loops.</summary>
[MemoryDiagnoser]
public abstract class DenseBenchmarks : IDisposable
{
    private Workspace workspace = null!;
    private DenseAlgebra managed = null!, native = null!;
    private BackendSelector.Lease lease;

    [Params(8, 32, 100, 500)]
    public int Order { get; set; }

    /// <summary>A positive definite matrix.</summary>
    private protected WorkMatrix Input { get; private set; }

    /// <summary>Its Cholesky factor.</summary>
    private protected WorkMatrix Factor { get; private set; }

    private protected WorkMatrix Result { get; private set; }

    private protected WorkVector Values { get; private set; }

    [GlobalSetup(Target = nameof(OpenBlas))]
    public void SetupWithOpenBlas()
    {
        lease = BackendSelector.Enter(BackendSelector.UseOpenBlas(Backend.OpenBlas, Order, 0));
        Prepare(new NativeRouting(OpenBlasLoader.Shared.Library, 2, 1, 1));
    }

    [GlobalSetup]
    public void Setup() => Prepare(NativeRouting.Never);

    [GlobalCleanup]
    public void Dispose()
    {
        lease.Dispose();
        workspace.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public void Simd() => Run(managed);

    [Benchmark]
    public void OpenBlas() => Run(native);

    private protected abstract void Run(DenseAlgebra algebra);

    /// <summary>A fresh copy of the input, for an operation that works in place.</summary>
    private protected MatrixSpan CopyOfInput()
    {
        Input.Span.CopyTo(Result.Span);
        return Result;
    }

    private void Prepare(NativeRouting routing)
    {
        workspace = new Workspace();
        managed = new DenseAlgebra(workspace, useOpenBlas: false, Order);
        native = new DenseAlgebra(workspace, KernelSet.Widest, routing, Order, team: null);
        Input = workspace.Matrix(Order, Order);
        Factor = workspace.Matrix(Order, Order);
        Result = workspace.Matrix(Order, Order);
        Values = workspace.Vector(Order);
        workspace.Commit();

        var random = new Random(1);
        foreach (ref double entry in Factor.Span)
        {
            entry = random.NextDouble() - 0.5;
        }

        MatrixKernels.SetIdentity(Input, Order);
        managed.Multiply(1, Factor, Op.Plain, Factor, Op.Transposed, 1, Input);
        Input.Span.CopyTo(Factor.Span);
        managed.Cholesky(Factor);
    }
}

public class ProductBenchmarks : DenseBenchmarks
{
    [Benchmark]
    public void Scalar()
    {
        MatrixSpan a = Input, b = Factor, c = Result;
        c.Data.Clear();
        for (int j = 0; j < Order; j++)
        {
            for (int k = 0; k < Order; k++)
            {
                ScalarLoops.Axpy(b[k, j], a.Column(k), c.Column(j));
            }
        }
    }

    private protected override void Run(DenseAlgebra algebra) =>
        algebra.Multiply(1, Input, Op.Plain, Factor, Op.Plain, 0, Result);
}

public class CholeskyBenchmarks : DenseBenchmarks
{
    [Benchmark]
    public void Scalar()
    {
        MatrixSpan a = CopyOfInput();
        for (int j = 0; j < Order; j++)
        {
            Span<double> column = a.Column(j)[j..];
            for (int k = 0; k < j; k++)
            {
                ScalarLoops.Axpy(-a[j, k], a.Column(k)[j..], column);
            }

            ScalarLoops.Scale(1 / Math.Sqrt(column[0]), column);
        }
    }

    private protected override void Run(DenseAlgebra algebra) => algebra.Cholesky(CopyOfInput());
}

public class TriangularSolveBenchmarks : DenseBenchmarks
{
    [Benchmark]
    public void Scalar()
    {
        MatrixSpan b = CopyOfInput(), l = Factor;
        for (int j = 0; j < Order; j++)
        {
            for (int k = 0; k < j; k++)
            {
                ScalarLoops.Axpy(-l[j, k], b.Column(k), b.Column(j));
            }

            ScalarLoops.Scale(1 / l[j, j], b.Column(j));
        }
    }

    private protected override void Run(DenseAlgebra algebra) =>
        algebra.SolveTriangular(Side.Right, Factor, Op.Transposed, CopyOfInput());
}

public class EigenBenchmarks : DenseBenchmarks
{
    private protected override void Run(DenseAlgebra algebra) => algebra.Eigen(CopyOfInput(), Values);
}

internal static class ScalarLoops
{
    public static void Axpy(double alpha, ReadOnlySpan<double> x, Span<double> y)
    {
        for (int i = 0; i < y.Length; i++)
        {
            y[i] += alpha * x[i];
        }
    }

    public static void Scale(double alpha, Span<double> x)
    {
        foreach (ref double value in x)
        {
            value *= alpha;
        }
    }
}
