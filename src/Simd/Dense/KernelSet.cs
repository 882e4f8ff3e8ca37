using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastTsallis.Simd;

/// <summary>The kernels at one vector width. This is the one place where the width is chosen.</summary>
internal abstract unsafe class KernelSet
{
    /// <summary>
    /// The widest that this process runs well. The tests are spelt out here so that the ahead-of-time compiler can answer them:
    /// it then compiles one width only, and calls it directly.
    /// </summary>
    public static readonly KernelSet Widest =
        Avx512F.IsSupported && Vector512.IsHardwareAccelerated ? new KernelSet<Lanes512>()
        : Avx2.IsSupported && Fma.IsSupported ? new KernelSet<Lanes256>()
        : new KernelSet<Lanes128>();

    public abstract int VectorBits { get; }

    public abstract double Dot(double* a, double* b, nint length);

    public abstract double MaxAbs(double* a, nint length);

    public abstract void Axpy(double alpha, double* x, double* y, nint length);

    public abstract void Scale(double alpha, double* x, double* result, nint length);

    public abstract void Combine(double alpha, double* x, double beta, double* y, double* result, nint length);

    public abstract void Multiply(double* x, double* y, double* result, nint length);

    public abstract void AddProduct(double alpha, Strided a, nint rows, nint columns, double* x, double* y);

    public abstract void AddTransposedProduct(double alpha, Strided a, nint rows, nint columns, double* x, double* y);

    public abstract void AddSymmetricProduct(Strided lower, nint order, double* x, double* y);

    public abstract void SolveLower(Strided lower, nint order, double* x);

    public abstract void SolveUpper(Strided lower, nint order, double* x);

    public abstract void Multiply(ref Product product);

    public abstract int Cholesky(Strided a, nint order, double* floors);

    public abstract void ApplyTriangle(
        bool inverse, Side side, Strided lower, Op op, nint order, Strided b, nint count, double* scratch);

    public abstract void InvertTriangle(Strided lower, nint order, double* scratch);

    public abstract void InvertFromCholesky(Strided lower, nint order, double* scratch);

    public abstract void Gram(Strided lower, nint order, double* scratch);

    public abstract bool Eigen(Strided a, nint order, double* values, bool wantVectors, double* scratch);
}

internal sealed unsafe class KernelSet<TV> : KernelSet
    where TV : struct, ILanes<TV>
{
    public override int VectorBits => 64 * TV.Count;

    [MethodImpl(Compile.Hot)]
    public override double Dot(double* a, double* b, nint length) => VectorLoops<TV>.Dot(a, b, length);

    public override double MaxAbs(double* a, nint length) => VectorLoops<TV>.MaxAbs(a, length);

    [MethodImpl(Compile.Hot)]
    public override void Axpy(double alpha, double* x, double* y, nint length) => VectorLoops<TV>.Axpy(alpha, x, y, length);

    [MethodImpl(Compile.Hot)]
    public override void Scale(double alpha, double* x, double* result, nint length) =>
        VectorLoops<TV>.Scale(alpha, x, result, length);

    [MethodImpl(Compile.Hot)]
    public override void Combine(double alpha, double* x, double beta, double* y, double* result, nint length) =>
        VectorLoops<TV>.Combine(alpha, x, beta, y, result, length);

    [MethodImpl(Compile.Hot)]
    public override void Multiply(double* x, double* y, double* result, nint length) =>
        VectorLoops<TV>.Multiply(x, y, result, length);

    public override void AddProduct(double alpha, Strided a, nint rows, nint columns, double* x, double* y) =>
        MatrixVector<TV>.AddProduct(alpha, a, rows, columns, x, y);

    public override void AddTransposedProduct(double alpha, Strided a, nint rows, nint columns, double* x, double* y) =>
        MatrixVector<TV>.AddTransposedProduct(alpha, a, rows, columns, x, y);

    public override void AddSymmetricProduct(Strided lower, nint order, double* x, double* y) =>
        MatrixVector<TV>.AddSymmetricProduct(lower, order, x, y);

    public override void SolveLower(Strided lower, nint order, double* x) => Substitution<TV>.Forward(lower, order, x);

    public override void SolveUpper(Strided lower, nint order, double* x) => Substitution<TV>.Backward(lower, order, x);

    public override void Multiply(ref Product product) => Products<TV>.Multiply(ref product);

    public override int Cholesky(Strided a, nint order, double* floors) => SmallCholesky<TV>.Factor(a, order, floors);

    public override void ApplyTriangle(
        bool inverse, Side side, Strided lower, Op op, nint order, Strided b, nint count, double* scratch) =>
        Triangles<TV>.Apply(inverse, side, lower, op, order, b, count, scratch);

    public override void InvertTriangle(Strided lower, nint order, double* scratch) =>
        Triangles<TV>.Invert(lower, order, scratch);

    public override void InvertFromCholesky(Strided lower, nint order, double* scratch) =>
        Triangles<TV>.InvertFromCholesky(lower, order, scratch);

    public override void Gram(Strided lower, nint order, double* scratch) => Triangles<TV>.Gram(lower, order, scratch);

    public override bool Eigen(Strided a, nint order, double* values, bool wantVectors, double* scratch) =>
        SymmetricEigen<TV>.Decompose(a, order, values, wantVectors, scratch);
}
