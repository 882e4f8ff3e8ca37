using FastTsallis.Krylov;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;

namespace FastTsallis.Cones;

/// <summary>The Nesterov–Todd scaling K[B] = W B W, where W = GGᵀ and GᵀSG = G⁻¹XG⁻ᵀ = diag(v).</summary>
internal sealed class NesterovToddCone : MatrixCone
{
    private readonly WorkMatrix g;
    private readonly WorkMatrix w;
    private readonly WorkVector v;

    // The eigenvectors U of RᵀSR, X = RRᵀ, until the weights are formed; then target · F − E.
    private readonly WorkMatrix pending;
    private readonly KrylovWeights? krylov;

    public NesterovToddCone(ConeContext context, int partIndex, int krylovSteps)
        : base(context, partIndex)
    {
        g = context.Workspace.Matrix(Order, Order);
        w = context.Workspace.Matrix(Order, Order);
        v = context.Workspace.Vector(Order);
        pending = context.Workspace.Matrix(Order, Order);
        krylov = context.Weights.Method == WeightMethod.Krylov ? new KrylovWeights(context.Workspace, Order, krylovSteps) : null;
    }

    public override double Cost => 4 * base.Cost;

    protected override MatrixSpan Left => w;

    protected override MatrixSpan Right => w;

    public override bool Scale(Scratch scratch)
    {
        MatrixSpan root = w, product = scratch.First(Order), u = pending;
        if (!base.Scale(scratch) || !FindRoot(root, scratch))
        {
            return false;
        }

        MatrixKernels.Transpose(root, u);
        Pattern.MultiplyRight(u, S, add: false, product, scratch);
        scratch.Dense.MultiplyLower(1, product, Op.Plain, root, Op.Plain, 0, u);
        if (!scratch.Dense.Eigen(u, v) || !(v.Span[0] > 0))
        {
            return false;
        }

        Span<double> values = v, factors = scratch.Vector.Span[..Order];
        for (int i = 0; i < Order; i++)
        {
            values[i] = Math.Sqrt(values[i]);
            factors[i] = 1 / Math.Sqrt(values[i]);
        }

        MatrixKernels.ScaleColumns(u, factors, product);
        scratch.Dense.Multiply(1, root, Op.Plain, product, Op.Plain, 0, g);
        scratch.Dense.RankUpdateLower(1, g, Op.Plain, 0, w);
        MatrixKernels.MirrorLower(w);
        return true;
    }

    public override void Aim(double target, double secondOrder, Span<double> aim, Scratch scratch)
    {
        // In the scaled space Eᵢⱼ = (P + Pᵀ)ᵢⱼ/(vᵢ + vⱼ), where P = (G⁻¹ΔX G⁻ᵀ)(GᵀΔS G) = diag(v)⁻¹ GᵀS ΔX ΔS G.
        MatrixSpan product = scratch.First(Order), d = pending;
        Pattern.MultiplyRight(DeltaX, DeltaS, add: false, product, scratch);
        MatrixKernels.Transpose(product, d);
        Pattern.MultiplyRight(d, S, add: false, product, scratch);
        scratch.Dense.Multiply(1, g, Op.Transposed, product, Op.Plain, 0, d);
        scratch.Dense.Multiply(1, d, Op.Plain, g, Op.Plain, 0, product);
        var factors = scratch.Vector.Span[..Order];
        for (int i = 0; i < Order; i++)
        {
            factors[i] = -secondOrder / v.Span[i];
        }

        MatrixKernels.ScaleColumns(product, factors, d);
        MatrixKernels.Symmetrize(d);
        DivideByMeans(d);
        Congruence(g, Op.Plain, d, scratch);
        VectorKernels.Axpy(target, Center.Data, d.Data);
        Pattern.Read(aim).Clear();
        Pattern.Gather(1, d, 0, aim);
    }

    public override void Correct(double target, Scratch scratch)
    {
        Predict(scratch);
        VectorKernels.Axpy(1, pending.Span, DeltaX.Data);
    }

    protected override double Weigh(MatrixWeights weights, double mu, Scratch scratch)
    {
        if (krylov is null)
        {
            return base.Weigh(weights, mu, scratch);
        }

        var t = weights.Center;
        krylov.Build(X, weights.Rule.Barrier, weights.Rule.Limit, t);
        double trace = 0;
        for (int i = 0; i < Order; i++)
        {
            trace += t[i, i];
        }

        Congruence(pending, Op.Transposed, t, scratch);
        DivideByMeans(t);
        Congruence(g, Op.Plain, t, scratch);
        return trace;
    }

    protected override MatrixSpan TimesRight(in MatrixSpan u, in MatrixSpan spare, Scratch scratch)
    {
        scratch.Dense.MultiplyLower(1, u, Op.Plain, w, Op.Plain, 0, spare);
        MatrixKernels.MirrorLower(spare);
        return spare;
    }

    // Any R with X = RRᵀ gives the same G. Weights taken from X need the symmetric one, which commutes with them.
    private bool FindRoot(in MatrixSpan root, Scratch scratch)
    {
        if (krylov is null)
        {
            MatrixKernels.CopyLower(PrimalFactor, root);
            MatrixKernels.ClearUpper(root);
            return true;
        }

        var vectors = scratch.First(Order);
        var values = scratch.Vector.Span[..Order];
        MatrixKernels.Copy(X, vectors);
        if (!scratch.Dense.Eigen(vectors, values) || !(values[0] > 0))
        {
            return false;
        }

        foreach (ref double value in values)
        {
            value = Math.Sqrt(Math.Sqrt(value));
        }

        MatrixKernels.ScaleColumns(vectors, values, vectors);
        scratch.Dense.RankUpdateLower(1, vectors, Op.Plain, 0, root);
        MatrixKernels.MirrorLower(root);
        return true;
    }

    /// <summary>Divides each element of a lower triangle by (vᵢ + vⱼ)/2, and mirrors it.</summary>
    private void DivideByMeans(in MatrixSpan lower)
    {
        var values = v.Span;
        for (int j = 0; j < Order; j++)
        {
            var column = lower.Column(j);
            for (int i = j; i < column.Length; i++)
            {
                column[i] *= 2 / (values[i] + values[j]);
            }
        }

        MatrixKernels.MirrorLower(lower);
    }

    /// <summary>matrix = op(B) · matrix · op(B)ᵀ.</summary>
    private void Congruence(in MatrixSpan basis, Op op, in MatrixSpan matrix, Scratch scratch)
    {
        var product = scratch.First(Order);
        scratch.Dense.Multiply(1, basis, op, matrix, Op.Plain, 0, product);
        scratch.Dense.MultiplyLower(1, product, Op.Plain, basis, op == Op.Plain ? Op.Transposed : Op.Plain, 0, matrix);
        MatrixKernels.MirrorLower(matrix);
    }
}
