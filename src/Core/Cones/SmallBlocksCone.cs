using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>The steps of <see cref="HkmCone"/> for many tiny blocks of one order, one block to a SIMD lane.</summary>
internal sealed class SmallBlocksCone : Cone
{
    public const int LargestOrder = 6;
    public const int FewestBlocks = 3;

    /// <summary>More blocks make another cone, so that each stays in cache and threads can share them.</summary>
    public const int MostBlocks = 128;

    private const int Lanes = LaneMatrices.Lanes;

    private readonly Point iterate;
    private readonly Point direction;
    private readonly WeightRule weights;
    private readonly LanePacking packing;
    private readonly KroneckerAssembler assembler;
    private readonly int count;
    private readonly int order;
    private readonly WorkVector x;
    private readonly WorkVector s;
    private readonly WorkVector inverse;
    private readonly WorkVector center;
    private readonly WorkVector pending;
    private readonly WorkVector change;
    private readonly WorkVector product;

    public SmallBlocksCone(ConeContext context, int[] partIndices)
    {
        iterate = context.Iterate;
        direction = context.Direction;
        weights = context.Weights;
        count = partIndices.Length;
        packing = new LanePacking(context.Form.Layout, partIndices);
        assembler = new KroneckerAssembler(context, partIndices, packing);
        order = packing.Order;
        x = Packed();
        s = Packed();
        inverse = Packed();
        center = Packed();
        pending = Packed();
        change = Packed();
        product = Packed();

        WorkVector Packed() => context.Workspace.Vector(packing.Length);
    }

    public override double Cost => 300 + (3 + 0.5 * order) * packing.Length;

    public override double SchurCost => assembler.Cost;

    public override void Load() => assembler.Load();

    // The factors of S wait in `pending` for Scale.
    public override bool Factor(Scratch scratch)
    {
        packing.PackPrimal(iterate.X, x);
        packing.PackSlots(iterate.S, s);
        x.Span.CopyTo(product);
        s.Span.CopyTo(pending);
        return FactorAll(product) && FactorAll(pending);
    }

    public override bool Scale(Scratch scratch)
    {
        InvertAll(pending, inverse);
        inverse.Span.CopyTo(center);
        return true;
    }

    public override double Weigh(double mu, Scratch scratch)
    {
        double trace = count * order;
        foreach (var (coefficient, shift) in weights.Terms)
        {
            Span<double> shifted = change, result = product;
            s.Span.CopyTo(shifted);
            for (int block = 0; block < packing.Groups * Lanes; block++)
            {
                for (int i = 0, index = packing.Index(block, 0, 0); i < order; i++, index += (order + 1) * Lanes)
                {
                    shifted[index] += shift * mu;
                }
            }

            if (FactorAll(shifted))
            {
                InvertAll(shifted, result);
                VectorKernels.Axpy(coefficient, result, center);
                trace += coefficient * Math.Max(0, count * order - shift * mu * Trace(result));
            }
        }

        return trace;
    }

    public override void AddToSchur(int piece, SchurMatrix schur, Scratch scratch) => assembler.AddTo(schur, x, inverse, scratch);

    public override void Respond(ReadOnlySpan<double> change, Span<double> response, Scratch scratch)
    {
        Scaled(change, product, add: false);
        packing.Gather(this.change, response);
    }

    public override void Predict(Scratch scratch)
    {
        Scaled(direction.S, product, add: false);
        VectorKernels.Combine(-1, x, -1, change, change);
        packing.UnpackPrimal(change, direction.X);
    }

    public override void Aim(double target, double secondOrder, Span<double> aim, Scratch scratch)
    {
        packing.PackPrimal(direction.X, product);
        packing.PackSlots(direction.S, change);
        VectorKernels.Scale(secondOrder, product, product);
        LaneMatrices.Multiply(product, change, order, add: false, pending);
        LaneMatrices.Multiply(pending, inverse, order, add: false, product);
        VectorKernels.Combine(target, center, -1, product, product);
        packing.Gather(product, aim);
    }

    public override void Correct(double target, Scratch scratch)
    {
        Scaled(direction.S, pending, add: true);
        VectorKernels.Combine(-1, x, -1, change, change);
        VectorKernels.Axpy(target, center, change);
        packing.UnpackPrimal(change, direction.X);
    }

    public override void Refine(ReadOnlySpan<double> change, Scratch scratch)
    {
        Scaled(change, product, add: false);
        packing.PackPrimal(direction.X, product);
        VectorKernels.Axpy(-1, this.change, product);
        packing.UnpackPrimal(product, direction.X);
    }

    public override Steps StepToBoundary(Steps limits, BoundarySearch search, Scratch scratch)
    {
        packing.PackPrimal(direction.X, change);
        double primal = StepToBoundary(x, limits.Primal, search, scratch);
        packing.PackSlots(direction.S, change);
        return new(primal, StepToBoundary(s, limits.Dual, search, scratch));
    }

    /// <summary>Sets `change` to (X B + what <paramref name="left"/> holds, if it is added) S⁻¹.</summary>
    private void Scaled(ReadOnlySpan<double> b, Span<double> left, bool add)
    {
        packing.PackSlots(b, change);
        LaneMatrices.Multiply(x, change, order, add, left);
        LaneMatrices.Multiply(left, inverse, order, add: false, change);
    }

    // Each group tries the step so far; only a block that fails is searched on its own.
    private double StepToBoundary(Span<double> point, double limit, BoundarySearch search, Scratch scratch)
    {
        var trial = packing.Group(product, 0);
        for (int group = 0; group < packing.Groups && limit > 0; group++)
        {
            VectorKernels.Combine(1, packing.Group(point, group), limit, packing.Group(change, group), trial);
            for (int failed = LaneMatrices.AllLanes & ~LaneMatrices.Factor(trial, order); failed != 0; failed &= failed - 1)
            {
                int block = group * Lanes + int.TrailingZeroCount(failed);
                limit = search.ByTrials(
                    packing.Extract(point, block, scratch.First(order)),
                    packing.Extract(change, block, scratch.Second(order)),
                    limit,
                    scratch);
            }
        }

        return limit;
    }

    private bool FactorAll(Span<double> matrices)
    {
        bool definite = true;
        for (int group = 0; group < packing.Groups && definite; group++)
        {
            definite = LaneMatrices.Factor(packing.Group(matrices, group), order) == LaneMatrices.AllLanes;
        }

        return definite;
    }

    private void InvertAll(Span<double> factors, Span<double> inverses)
    {
        for (int group = 0; group < packing.Groups; group++)
        {
            LaneMatrices.Invert(packing.Group(factors, group), order, packing.Group(inverses, group));
        }
    }

    private double Trace(ReadOnlySpan<double> matrices)
    {
        double trace = 0;
        for (int block = 0; block < count; block++)
        {
            for (int i = 0, index = packing.Index(block, 0, 0); i < order; i++, index += (order + 1) * Lanes)
            {
                trace += matrices[index];
            }
        }

        return trace;
    }
}
