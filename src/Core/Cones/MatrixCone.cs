using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>A positive semidefinite block whose scaling is K[B] = sym(Left · B · Right).</summary>
internal abstract class MatrixCone : Cone
{
    private readonly Point iterate;
    private readonly Point direction;
    private readonly Part part;
    private readonly MatrixAssembler assembler;
    private readonly WorkMatrix primalFactor;
    private readonly WorkMatrix inverse;
    private readonly MatrixWeights? weights;
    private bool weighed;

    protected MatrixCone(ConeContext context, int partIndex)
    {
        iterate = context.Iterate;
        direction = context.Direction;
        part = context.Form.Layout.Parts[partIndex];
        Order = part.Order;
        Pattern = new BlockPattern(context.Form.Layout, part, DenseRankOne.Find(context.Workspace, context.Form, partIndex));
        assembler = new MatrixAssembler(context.Form, partIndex, Pattern, context.Cliques);
        Slack = SlackFactor.Create(context.Workspace, Pattern, shifted: context.Weights.Method == WeightMethod.Shifted);
        primalFactor = context.Workspace.Matrix(Order, Order);
        inverse = context.Workspace.Matrix(Order, Order);
        weights = context.Weights.Method == WeightMethod.None
            ? null
            : new MatrixWeights(context.Workspace, Pattern, context.Weights);
    }

    public override double Cost => 300 + 0.3 * Order * Order * Order;

    public override int SchurPieces => assembler.PanelCount;

    public override double SchurCost => assembler.Cost;

    protected int Order { get; }

    protected BlockPattern Pattern { get; }

    protected SlackFactor Slack { get; }

    protected MatrixSpan X => part.Matrix(iterate.X);

    protected SlotValues S => Pattern.Of(iterate.S);

    protected MatrixSpan DeltaX => part.Matrix(direction.X);

    protected SlotValues DeltaS => Pattern.Of(direction.S);

    /// <summary>The lower Cholesky factor of X.</summary>
    protected MatrixSpan PrimalFactor => primalFactor;

    protected MatrixSpan SlackInverse => inverse;

    /// <summary>F.</summary>
    protected MatrixSpan Center => weighed && weights is not null ? weights.Center : inverse;

    protected abstract MatrixSpan Left { get; }

    protected abstract MatrixSpan Right { get; }

    public override void Load()
    {
        Pattern.Load();
        assembler.Load();
    }

    public override bool Factor(Scratch scratch)
    {
        if (Order <= BoundarySearch.LargestForTrials)
        {
            X.Data.CopyTo(primalFactor.Span);
        }
        else
        {
            MatrixKernels.CopyLower(X, primalFactor);
        }

        return scratch.Dense.Cholesky(primalFactor) && Slack.Factor(S, scratch);
    }

    public override bool Scale(Scratch scratch)
    {
        weighed = false;
        Slack.Invert(inverse, scratch);
        return true;
    }

    public override int Spectrum(Span<double> eigenvalues, Scratch scratch)
    {
        weights?.Decompose(S, eigenvalues[..Order], scratch);
        return Order;
    }

    public override double Weigh(double mu, Scratch scratch)
    {
        weighed = true;
        return weights is null ? Order : Weigh(weights, mu, scratch);
    }

    public override void AddToSchur(int piece, SchurMatrix schur, Scratch scratch) =>
        assembler.AddPanel(piece, Left, Right, schur, scratch);

    public override void Respond(ReadOnlySpan<double> change, Span<double> response, Scratch scratch)
    {
        var product = scratch.First(Order);
        Pattern.MultiplyRight(Left, Pattern.Of(change), add: false, product, scratch);
        Pattern.GatherProduct(product, Right, response, scratch);
    }

    public override void Predict(Scratch scratch)
    {
        var product = scratch.First(Order);
        Pattern.MultiplyRight(Left, DeltaS, add: false, product, scratch);
        VectorKernels.Combine(-1, X.Data, -1, TimesRight(product, DeltaX, scratch).Data, DeltaX.Data);
    }

    public override void Refine(ReadOnlySpan<double> change, Scratch scratch)
    {
        var product = scratch.First(Order);
        Pattern.MultiplyRight(Left, Pattern.Of(change), add: false, product, scratch);
        VectorKernels.Axpy(-1, TimesRight(product, scratch.Second(Order), scratch).Data, DeltaX.Data);
    }

    public override Steps StepToBoundary(Steps limits, BoundarySearch search, Scratch scratch)
    {
        var change = scratch.Second(Order);
        if (Order <= BoundarySearch.LargestForTrials)
        {
            var slack = scratch.First(Order);
            Pattern.Scatter(S, slack);
            Pattern.Scatter(DeltaS, change);
            return new(search.ByTrials(X, DeltaX, limits.Primal, scratch), search.ByTrials(slack, change, limits.Dual, scratch));
        }

        bool sparse = Pattern.TryCompress(DeltaS, scratch);
        if (!sparse)
        {
            Pattern.Scatter(DeltaS, change);
        }

        var vector = scratch.Vector.Span[..Order];
        return new(
            search.ByLanczos(new PrimalShrinkage(primalFactor, DeltaX, vector), Order, limits.Primal, scratch),
            search.ByLanczos(
                new DualShrinkage(Slack, sparse ? scratch.Sparse : null, change, vector), Order, limits.Dual, scratch));
    }

    protected virtual double Weigh(MatrixWeights weights, double mu, Scratch scratch) =>
        weights.Build(S, Slack, inverse, mu, scratch);

    /// <summary>Returns sym(U · Right), held in U or in <paramref name="spare"/>.</summary>
    protected virtual MatrixSpan TimesRight(in MatrixSpan u, in MatrixSpan spare, Scratch scratch)
    {
        scratch.Dense.Multiply(1, u, Op.Plain, Right, Op.Plain, 0, spare);
        MatrixKernels.Symmetrize(spare);
        return spare;
    }

    private readonly ref struct PrimalShrinkage(MatrixSpan factor, MatrixSpan change, Span<double> vector) : ISymmetricMap
    {
        private readonly MatrixSpan factor = factor, change = change;
        private readonly Span<double> vector = vector;

        public void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            VectorKernels.Scale(-1, x, vector);
            MatrixKernels.SolveTriangularVector(factor, Op.Transposed, vector);
            MatrixKernels.MultiplySymmetricVector(change, vector, y);
            MatrixKernels.SolveTriangularVector(factor, Op.Plain, y);
        }
    }

    private readonly ref struct DualShrinkage(SlackFactor factor, SparseColumns? sparse, MatrixSpan dense, Span<double> vector)
        : ISymmetricMap
    {
        private readonly MatrixSpan dense = dense;
        private readonly Span<double> vector = vector;

        public void Apply(ReadOnlySpan<double> x, Span<double> y)
        {
            VectorKernels.Scale(-1, x, vector);
            factor.Solve(Op.Transposed, vector);
            if (sparse is null)
            {
                MatrixKernels.MultiplySymmetricVector(dense, vector, y);
            }
            else
            {
                sparse.Multiply(vector, y);
            }

            factor.Solve(Op.Plain, y);
        }
    }
}
