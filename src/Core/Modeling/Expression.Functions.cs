using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

// Each function takes an affine argument. Its result can be added, scaled, minimised or bounded wherever that stays convex.
public partial class Expression
{
    /// <summary>The sum of the absolute values of the elements. Convex.</summary>
    public Expression Norm1() => Apply(AtomKind.Norm1, nameof(Norm1));

    /// <summary>The Euclidean norm of a vector. Convex.</summary>
    public Expression Norm2()
    {
        RequireVector(nameof(Norm2), "Use FrobeniusNorm or SpectralNorm.");
        return Apply(AtomKind.FrobeniusNorm, nameof(Norm2));
    }

    /// <summary>The largest absolute value of an element. Convex.</summary>
    public Expression NormInfinity() => Apply(AtomKind.NormInfinity, nameof(NormInfinity));

    /// <summary>The square root of <see cref="SumSquares"/>. Convex.</summary>
    public Expression FrobeniusNorm() => Apply(AtomKind.FrobeniusNorm, nameof(FrobeniusNorm));

    /// <summary>The sum of the singular values. Convex.</summary>
    public Expression NuclearNorm() => Apply(AtomKind.NuclearNorm, nameof(NuclearNorm));

    /// <summary>The largest singular value. Convex.</summary>
    public Expression SpectralNorm() => Apply(AtomKind.SpectralNorm, nameof(SpectralNorm));

    /// <summary>The sum of the squared absolute values of the elements. Convex.</summary>
    public Expression SumSquares() => Apply(AtomKind.SumSquares, nameof(SumSquares));

    /// <summary>The largest eigenvalue of a symmetric or Hermitian matrix. Convex.</summary>
    public Expression MaxEigenvalue()
    {
        RequireMirrored(nameof(MaxEigenvalue));
        return Apply(AtomKind.MaxEigenvalue, nameof(MaxEigenvalue));
    }

    /// <summary>The smallest eigenvalue of a symmetric or Hermitian matrix. Concave.</summary>
    public Expression MinEigenvalue()
    {
        RequireMirrored(nameof(MinEigenvalue));
        return -(-this).Apply(AtomKind.MaxEigenvalue, nameof(MinEigenvalue));
    }

    private Expression Apply(AtomKind kind, string name)
    {
        Convexity.RequireAffine(this, $"The argument of {name}");
        return Owner is null
            ? Evaluate(kind)
            : new Expression(Shape.Scalar, Owner, [new Term(default, 1, new Atom(kind, name, this))]);
    }

    private double Evaluate(AtomKind kind)
    {
        using var evaluator = new AtomEvaluator();
        var parts = evaluator.Argument(Shape).Cast<Complex, double>();
        foreach (var term in Terms)
        {
            parts[new Layout(Shape, IsComplex: true).DenseIndex(term.Cell)] = term.Coefficient.Scale;
        }

        return evaluator.Evaluate(kind, Shape);
    }
}
