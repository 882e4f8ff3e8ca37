using FastTsallis.LinearAlgebra;

namespace FastTsallis.Schur;

/// <summary>The operator K of all the cones, from which the Schur matrix A K A* is made.</summary>
internal interface IScaling
{
    Cliques Cliques { get; }

    DenseAlgebra Dense { get; }

    /// <summary>A rough count of the cycles that <see cref="AddToSchur"/> takes.</summary>
    double SchurCost { get; }

    void AddToSchur(SchurMatrix schur);

    /// <summary>Gathers K[change] where the constraints read.</summary>
    void Respond(WorkVector change, WorkVector response);
}
