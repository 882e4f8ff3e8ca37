using FastTsallis.Cones;
using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>A positive semidefinite part, with X̂ or Ŝ = QΛQᵀ and K[B] = P (K ∘ PᵀBP) Pᵀ.</summary>
/// <remarks>
/// At a centre P is Q. Elsewhere P = Q Λ^½ Z^¼ Λ^(−½) with Z = Λ^(−½) QᵀXQ Λ^(−½), so that PΛPᵀ is the geometric mean of X and
/// X̂. On side S, Z comes from S and the three powers change sign. With η = 0 both give the Nesterov–Todd scaling.
/// </remarks>
internal sealed class CenterMatrix : CenterCone
{
    // While Z's eigenvalues lie between these, the tangent I ± (Z − I)/4 serves for Z^(±¼) and saves an eigendecomposition.
    private const double NearBelow = 0.3;
    private const double NearAbove = 2;

    // Below this distance P is as good as Q.
    private const double LeastTurn = 1e-4;
    private const double ShortestStep = 1e-12;

    private readonly BlockPattern pattern;
    private readonly MatrixAssembler assembler;
    private readonly SeparatedKernel separated;
    private readonly WorkMatrix basis;

    // Z, from Deviation until the part is linearised; then the divided differences.
    private readonly WorkMatrix kernel;
    private double distance;

    public CenterMatrix(CenterContext context, int partIndex, SeparatedKernel separated)
        : base(context, partIndex)
    {
        this.separated = separated;
        pattern = new BlockPattern(context.Shared.Form.Layout, Part);
        assembler = new MatrixAssembler(context.Shared.Form, partIndex, pattern, context.Shared.Cliques);
        basis = context.Shared.Workspace.Matrix(Order, Order);
        kernel = context.Shared.Workspace.Matrix(Order, Order);
    }

    /// <summary>Q or P.</summary>
    public MatrixSpan Basis => basis;

    public double SchurCost => assembler.Cost;

    private int Order => Part.Order;

    private bool OnX => Rule(0).Side == BarrierSide.X;

    private Scratch Scratch => Context.Scratch;

    private DenseAlgebra Dense => Context.Scratch.Dense;

    private MatrixSpan First => Scratch.First(Order);

    private MatrixSpan Second => Scratch.Second(Order);

    private MatrixSpan Spare => Context.Spare.AsMatrix(Order, Order);

    private MatrixSpan X => Part.Matrix(Iterate.X);

    private MatrixSpan DeltaX => Part.Matrix(Direction.X);

    public override void Load() => assembler.Load();

    public override bool IsInterior()
    {
        MatrixKernels.CopyLower(X, First);
        return Dense.Cholesky(First) && Dense.Cholesky(DenseS());
    }

    public override bool Decompose()
    {
        MatrixKernels.CopyLower(OnX ? DenseS() : X, basis);
        return Dense.Eigen(basis, Across) && Across[0] > 0;
    }

    public override Deviation Deviation()
    {
        if (OnX)
        {
            Dense.Transform(basis, Op.Transposed, X, First, kernel);
        }
        else
        {
            Rotate(Iterate.S, kernel);
        }

        Span<double> lambda = Own, s = Across, roots = Scratch.Vector.Span[..Order];
        for (int i = 0; i < roots.Length; i++)
        {
            roots[i] = 1 / Math.Sqrt(lambda[i]);
        }

        double squares = 0, productError = 0, productSize = 0;
        for (int j = 0; j < roots.Length; j++)
        {
            var z = kernel.View.Column(j);
            z[j] -= lambda[j];
            productError += VectorKernels.Dot(z, z) * s[j] * s[j];
            productSize += lambda[j] * s[j] * (lambda[j] * s[j]);
            VectorKernels.Multiply(z, roots, z);
            VectorKernels.Scale(roots[j], z, z);
            squares += VectorKernels.Dot(z, z);
            z[j] += 1;
        }

        distance = Math.Sqrt(squares);
        return new(distance, Math.Sqrt(productError / productSize));
    }

    public override bool Linearize(double mu)
    {
        Dense.Compose(basis, Own, First, DeltaX);
        VectorKernels.Axpy(-1, (OnX ? X : DenseS()).Data, DeltaX.Data);
        if ((distance > LeastTurn && !TurnBasis()) || !LinearizeAtCenter(mu))
        {
            return false;
        }

        if (!OnX)
        {
            Dense.ApplyKernel(basis, kernel, First, DeltaX);
        }

        return true;
    }

    public override bool LinearizeAtCenter(double mu)
    {
        Rule(0).Kernel(Own, mu, Scratch.Vector, kernel);
        return true;
    }

    public override void AddToSchur(SchurMatrix schur)
    {
        if (assembler.PanelCount == 0)
        {
            return;
        }

        separated.Separate(kernel);
        for (int term = 0; term < separated.Count; term++)
        {
            MatrixSpan right = Spare, left = right;
            Dense.Compose(basis, separated.Term(term), First, right);
            if (separated.Sign(term) < 0)
            {
                left = Context.Negated.AsMatrix(Order, Order);
                VectorKernels.Scale(-1, right.Data, left.Data);
            }

            for (int panel = 0; panel < assembler.PanelCount && Dense.ShouldStop?.Invoke() != true; panel++)
            {
                assembler.AddPanel(panel, left, right, schur, Scratch);
            }
        }
    }

    public override void Respond(ReadOnlySpan<double> change, Span<double> response)
    {
        var half = HalfResponse(change);
        var read = pattern.Read(response);
        ReadOnlySpan<int> rows = pattern.Rows, columns = pattern.Columns;
        if (read.Length > Order * (Order / 10.0))
        {
            Dense.MultiplySymmetric(half, basis, Op.Transposed, Second);
            read.Clear();
            pattern.Gather(1, Second, 0, response);
            return;
        }

        MatrixSpan left = Second, right = Spare;
        MatrixKernels.Transpose(half, left);
        MatrixKernels.Transpose(basis, right);
        for (int k = 0; k < read.Length; k++)
        {
            read[k] = (rows[k] == columns[k] ? 1 : 2) * VectorKernels.Dot(left.Column(rows[k]), right.Column(columns[k]));
        }
    }

    public override void Subtract(ReadOnlySpan<double> change)
    {
        Dense.MultiplyLower(-1, HalfResponse(change), Op.Plain, basis, Op.Transposed, 1, DeltaX);
        MatrixKernels.MirrorLower(DeltaX);
    }

    public override Steps StepToBoundary(Steps limits)
    {
        pattern.Scatter(pattern.Of(Direction.S), Second);
        return new(Shorten(X, DeltaX, limits.Primal), Shorten(DenseS(), Second, limits.Dual));
    }

    private MatrixSpan DenseS()
    {
        pattern.Scatter(pattern.Of(Iterate.S), Spare);
        return Spare;
    }

    /// <summary>result = Pᵀ B P for a B on the slots.</summary>
    private void Rotate(ReadOnlySpan<double> slots, in MatrixSpan result)
    {
        MatrixKernels.Transpose(basis, result);
        pattern.MultiplyRight(result, pattern.Of(slots), add: false, First, Scratch);
        Dense.MultiplySymmetric(First, basis, Op.Plain, result);
    }

    /// <summary>P (K ∘ Pᵀ change P).</summary>
    private MatrixSpan HalfResponse(ReadOnlySpan<double> change)
    {
        MatrixSpan rotated = Spare, product = First;
        Rotate(change, rotated);
        VectorKernels.Multiply(rotated.Data, kernel.Span, rotated.Data);
        Dense.Multiply(1, basis, Op.Plain, rotated, Op.Plain, 0, product);
        return product;
    }

    /// <summary>Turns Q into P.</summary>
    private bool TurnBasis()
    {
        var root = Second;
        if (!FourthRoot(kernel, root))
        {
            return false;
        }

        Span<double> lambda = Own, roots = Scratch.Vector.Span[..Order];
        for (int i = 0; i < roots.Length; i++)
        {
            roots[i] = OnX ? Math.Sqrt(lambda[i]) : 1 / Math.Sqrt(lambda[i]);
        }

        MatrixKernels.ScaleColumns(basis, roots, First);
        for (int j = 0; j < roots.Length; j++)
        {
            VectorKernels.Scale(1 / roots[j], root.Column(j), root.Column(j));
        }

        Dense.Multiply(1, First, Op.Plain, root, Op.Plain, 0, basis);
        return true;
    }

    private bool FourthRoot(in MatrixSpan z, in MatrixSpan root)
    {
        MatrixKernels.SetIdentity(root, 1);
        if (distance < 1 - NearBelow || (IsDefinite(1, z, -NearBelow, root) && IsDefinite(-1, z, NearAbove, root)))
        {
            double power = OnX ? 0.25 : -0.25;
            VectorKernels.Combine(power, z.Data, 1 - power, root.Data, root.Data);
            return true;
        }

        var values = Scratch.Vector.Span[..Order];
        if (!Dense.Eigen(z, values) || !(values[0] > 0))
        {
            return false;
        }

        foreach (ref double value in values)
        {
            value = Math.Sqrt(Math.Sqrt(OnX ? value : 1 / value));
        }

        Dense.Compose(z, values, First, root);
        return true;
    }

    // Beside an eigendecomposition, a few Cholesky factorisations cost little.
    private double Shorten(in MatrixSpan matrix, in MatrixSpan change, double step)
    {
        double outside = step;
        for (double stride = 2; !IsDefinite(1, matrix, step, change); stride *= 2)
        {
            (outside, step) = (step, step / stride);
            if (!(step > ShortestStep))
            {
                return 0;
            }
        }

        while (outside > 1.06 * step)
        {
            double middle = Math.Sqrt(step * outside);
            (step, outside) = IsDefinite(1, matrix, middle, change) ? (middle, outside) : (step, middle);
        }

        return step;
    }

    private bool IsDefinite(double alpha, in MatrixSpan a, double beta, in MatrixSpan b)
    {
        VectorKernels.Combine(alpha, a.Data, beta, b.Data, First.Data);
        return Dense.Cholesky(First);
    }
}
