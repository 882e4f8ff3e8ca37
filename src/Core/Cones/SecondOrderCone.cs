using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>
/// A second-order cone {x : xᵀJx ≥ 0, eᵀx ≥ 0} with its Nesterov–Todd scaling K = θ²(2wwᵀ − J) and the logarithmic barrier.
/// </summary>
/// <remarks>
/// J = 2eeᵀ − I for the cone's axis e, which is (1, 0, …) when plain and (1, 1, 0, …)/√2 when rotated. Written with e and J,
/// one set of formulas serves both.
/// </remarks>
internal sealed class SecondOrderCone : VectorCone
{
    private static readonly double RootHalf = Math.Sqrt(0.5);

    private readonly ConstraintMatrix a;
    private readonly int partIndex;
    private readonly int clique;
    private readonly bool rotated;
    private readonly WorkVector w;
    private readonly WorkVector lambda;
    private readonly WorkVector first;
    private readonly WorkVector second;
    private readonly WorkVector image;
    private double theta;

    public SecondOrderCone(ConeContext context, int partIndex)
        : base(context, partIndex)
    {
        a = context.Form.A;
        this.partIndex = partIndex;
        rotated = Part.Kind == BlockKind.RotatedSecondOrder;
        clique = context.Cliques.Add(Array.ConvertAll(a.SegmentsOf(partIndex).ToArray(), segment => segment.Row));
        w = context.Workspace.Vector(Part.Order);
        lambda = context.Workspace.Vector(Part.Order);
        first = context.Workspace.Vector(Part.Order);
        second = context.Workspace.Vector(Part.Order);
        image = context.Workspace.Vector(a.SegmentsOf(partIndex).Length);
    }

    private int HeadLength => rotated ? 2 : 1;

    public override bool Factor(Scratch scratch) => Axial(X) > 0 && Determinant(X) > 0 && Axial(S) > 0 && Determinant(S) > 0;

    public override bool Scale(Scratch scratch)
    {
        double xNorm = Math.Sqrt(Determinant(X)), sNorm = Math.Sqrt(Determinant(S));
        double twiceGamma = Math.Sqrt(2 + 2 * Math.Max(1, VectorKernels.Dot(X, S) / (xNorm * sNorm)));
        theta = Math.Sqrt(xNorm / sNorm);
        Reflect(1 / (sNorm * sNorm), S, Center);
        VectorKernels.Combine(1 / (xNorm * twiceGamma), X, sNorm / twiceGamma, Center, w);
        MultiplyRoot(S, lambda);
        return true;
    }

    public override int Spectrum(Span<double> eigenvalues, Scratch scratch)
    {
        eigenvalues[0] = 0;
        return 1;
    }

    public override double Weigh(double mu, Scratch scratch) => 1;

    public override void AddToSchur(int piece, SchurMatrix schur, Scratch scratch)
    {
        double weight = theta * theta;
        AddImage(w, 2 * weight, schur);
        for (int j = HeadLength; j < Part.Order; j++)
        {
            Columns.AddOuterProduct(j, weight, schur);
        }

        if (!rotated)
        {
            Columns.AddOuterProduct(0, -weight, schur);
            return;
        }

        // −(a₀a₁ᵀ + a₁a₀ᵀ) as a difference of squares, balanced so that neither column drowns the other.
        Span<double> head = first, point = w;
        double balance = Math.Sqrt(point[0] / point[1]);
        head.Clear();
        (head[0], head[1]) = (balance, 1 / balance);
        AddImage(head, -weight / 2, schur);
        head[1] = -head[1];
        AddImage(head, weight / 2, schur);
    }

    protected override void AddScaled(double alpha, ReadOnlySpan<double> change, Span<double> result)
    {
        Reflect(-1, change, first);
        VectorKernels.Axpy(2 * VectorKernels.Dot(w, change), w, first);
        VectorKernels.Axpy(alpha * theta * theta, first, result);
    }

    protected override void SecondOrderTerm(Span<double> result)
    {
        // With W² = K and W⁻¹ = J W J/θ², E = W u, where λ ∘ u = (W⁻¹Δx) ∘ (WΔs).
        Span<double> scaledX = first, scaledS = result, u = second;
        Reflect(1, DeltaX, scaledX);
        MultiplyRoot(scaledX, u);
        Reflect(1 / (theta * theta), u, scaledX);
        MultiplyRoot(DeltaS, scaledS);
        VectorKernels.Combine(Axial(scaledX), scaledS, Axial(scaledS), scaledX, u);
        AddAxis(-Form(scaledX, scaledS), u);

        double lambdaAxial = Axial(lambda), uAxial = Form(lambda, u) / Determinant(lambda);
        VectorKernels.Combine(1 / lambdaAxial, u, -uAxial / lambdaAxial, lambda, u);
        AddAxis(uAxial - Axial(u), u);
        MultiplyRoot(u, result);
    }

    protected override double StepToBoundary(ReadOnlySpan<double> point, ReadOnlySpan<double> change, double limit)
    {
        // The smaller eigenvalue of the change, in the coordinates in which the point is the axis.
        double norm = Math.Sqrt(Determinant(point)), along = Form(point, change) / norm;
        VectorKernels.Combine(1, change, -(along + Axial(change)) / (norm + Axial(point)), point, first);
        AddAxis(-Axial(first), first);
        double shrinkage = (VectorKernels.Norm(first) - along) / norm;
        return shrinkage * limit > 1 ? 1 / shrinkage : limit;
    }

    /// <summary>H += weight · (Av)(Av)ᵀ.</summary>
    private void AddImage(ReadOnlySpan<double> v, double weight, SchurMatrix schur)
    {
        var segments = a.SegmentsOf(partIndex);
        var rows = image.Span;
        for (int k = 0; k < segments.Length; k++)
        {
            rows[k] = 0;
            for (int e = segments[k].Start; e < segments[k].End; e++)
            {
                rows[k] += a.Values[e] * v[a.Slots[e] - Part.SlotStart];
            }
        }

        schur.AddOuterProduct(clique, weight, rows);
    }

    /// <summary>result = W v = θ((w + e)(w + e)ᵀ/(1 + eᵀw) − J) v.</summary>
    private void MultiplyRoot(ReadOnlySpan<double> v, Span<double> result)
    {
        double factor = theta * (VectorKernels.Dot(w, v) + Axial(v)) / (1 + Axial(w));
        Reflect(-theta, v, result);
        VectorKernels.Axpy(factor, w, result);
        AddAxis(factor, result);
    }

    /// <summary>result = alpha J v.</summary>
    private void Reflect(double alpha, ReadOnlySpan<double> v, Span<double> result)
    {
        VectorKernels.Scale(-alpha, v, result);
        (result[0], result[HeadLength - 1]) = (alpha * v[HeadLength - 1], alpha * v[0]);
    }

    /// <summary>uᵀJv.</summary>
    private double Form(ReadOnlySpan<double> u, ReadOnlySpan<double> v) =>
        (rotated ? u[0] * v[1] + u[1] * v[0] : u[0] * v[0]) - VectorKernels.Dot(u[HeadLength..], v[HeadLength..]);

    private double Determinant(ReadOnlySpan<double> v) => Form(v, v);

    private double Axial(ReadOnlySpan<double> v) => rotated ? RootHalf * (v[0] + v[1]) : v[0];

    private void AddAxis(double alpha, Span<double> v)
    {
        foreach (ref double value in v[..HeadLength])
        {
            value += rotated ? RootHalf * alpha : alpha;
        }
    }
}
