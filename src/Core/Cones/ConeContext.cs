using FastTsallis.LinearAlgebra;
using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>What every cone is built from and works on.</summary>
internal sealed record ConeContext(
    Workspace Workspace, StandardForm Form, Cliques Cliques, WeightRule Weights, Point Iterate, Point Direction)
{
    public CancellationToken SetUpCancellation { get; init; }
}
