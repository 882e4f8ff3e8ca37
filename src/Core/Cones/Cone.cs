using FastTsallis.Schur;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>
/// A block's share of an iteration, in the order of the calls. A direction satisfies ΔX + K[ΔS] = target · F − X − E, where
/// K is the block's scaling, F = T S⁻¹ points at the central path, and E is the second-order term of the direction before.
/// </summary>
/// <remarks>
/// Span arguments cover the slots of all blocks. A cone touches only its own, and its own block of the direction's X.
/// </remarks>
internal abstract class Cone
{
    /// <summary>A rough count of the cycles in one of the operations below, for sharing them among threads.</summary>
    public abstract double Cost { get; }

    /// <summary>The number of calls to <see cref="AddToSchur"/>. They may run at the same time.</summary>
    public virtual int SchurPieces => 1;

    public virtual double SchurCost => Cost;

    /// <summary>Takes new values of A.</summary>
    public abstract void Load();

    /// <summary>Factors the iterate. False if it is not strictly inside the cone.</summary>
    public abstract bool Factor(Scratch scratch);

    /// <summary>Forms K, and sets F to S⁻¹.</summary>
    public abstract bool Scale(Scratch scratch);

    /// <summary>
    /// Writes the eigenvalues of S, as many as the cone's degree, and returns how many. Only exact weights need them.
    /// </summary>
    public virtual int Spectrum(Span<double> eigenvalues, Scratch scratch) =>
        throw new NotSupportedException("This cone is not chosen with exact weights.");

    /// <summary>Sets F to T S⁻¹, with the Tsallis weights at <paramref name="mu"/>, and returns tr T.</summary>
    public abstract double Weigh(double mu, Scratch scratch);

    public abstract void AddToSchur(int piece, SchurMatrix schur, Scratch scratch);

    /// <summary>Gathers K[change] where the constraints read.</summary>
    public abstract void Respond(ReadOnlySpan<double> change, Span<double> response, Scratch scratch);

    /// <summary>ΔX = −X − K[ΔS].</summary>
    public abstract void Predict(Scratch scratch);

    /// <summary>
    /// Takes E, times <paramref name="secondOrder"/>, from the direction, and gathers target · F − E where the constraints read.
    /// </summary>
    public abstract void Aim(double target, double secondOrder, Span<double> aim, Scratch scratch);

    /// <summary>ΔX = target · F − X − E − K[ΔS], once after each <see cref="Aim"/>.</summary>
    public abstract void Correct(double target, Scratch scratch);

    /// <summary>ΔX −= K[change].</summary>
    public abstract void Refine(ReadOnlySpan<double> change, Scratch scratch);

    /// <summary>The steps to the boundary along the direction, or the limits if those come first.</summary>
    public abstract Steps StepToBoundary(Steps limits, BoundarySearch search, Scratch scratch);
}
