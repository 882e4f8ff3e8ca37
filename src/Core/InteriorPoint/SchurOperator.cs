using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>The Schur matrix as the product A K A*, free of the errors of assembling, shifting and factoring it.</summary>
internal sealed class SchurOperator(Workspace workspace, StandardForm form, IScaling cones)
{
    private readonly WorkVector response = workspace.Vector(form.Layout.SlotCount);

    /// <summary>Holds the result of <see cref="Adjoint"/>.</summary>
    public WorkVector Slots { get; } = workspace.Vector(form.Layout.SlotCount);

    /// <summary>Sets <see cref="Slots"/> to alpha A*y.</summary>
    public void Adjoint(double alpha, ReadOnlySpan<double> y)
    {
        Slots.Span.Clear();
        form.A.AddTransposed(alpha, y, Slots);
    }

    /// <summary>result = A(K[A*y]).</summary>
    public void Multiply(ReadOnlySpan<double> y, Span<double> result)
    {
        Adjoint(1, y);
        Respond(Slots, result);
    }

    /// <summary>result = A(K[change]).</summary>
    public void Respond(WorkVector change, Span<double> result)
    {
        cones.Respond(change, response);
        form.A.Multiply(response, result);
    }
}
