using FastTsallis.LinearAlgebra;
using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>What the parts of a solver share.</summary>
internal sealed record SolveContext(
    Workspace Workspace,
    StandardForm Form,
    Units Units,
    SolverOptions Options,
    bool UseOpenBlas,
    WorkerTeam Team,
    StopSignal Stop,
    PhaseClock Clock);
