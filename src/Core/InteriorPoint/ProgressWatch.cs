using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>Notices when an iteration has stopped getting anywhere.</summary>
internal struct ProgressWatch()
{
    private const double Improvement = 0.9;
    private const double ShortStep = 0.15;
    private const int CrampedAfter = 3;
    private const int PatienceFar = 10;
    private const int PatienceNear = 4;

    // Above this error the relative gaps say little, so a fall in any absolute measure counts as progress.
    private const double FarFromOptimal = 1e-3;

    private double worst = double.PositiveInfinity;
    private double primal = double.PositiveInfinity;
    private double dual = double.PositiveInfinity;
    private double gap = double.PositiveInfinity;
    private double ray = double.PositiveInfinity;
    private int shortSteps;

    /// <summary>The number of iterates since the last progress.</summary>
    public int IdleIterations { get; private set; }

    public readonly bool IsStalled => IdleIterations >= (worst > FarFromOptimal ? PatienceFar : PatienceNear);

    /// <summary>Whether several steps in a row were tiny, with neither a solution nor a ray in sight.</summary>
    public readonly bool IsCramped =>
        shortSteps >= CrampedAfter && Math.Max(primal, dual) > FarFromOptimal && ray > FarFromOptimal;

    public void Observe(Steps steps) => shortSteps = steps.Shorter < ShortStep ? shortSteps + 1 : 0;

    public void Observe(in Measures measures)
    {
        bool overall = Lower(ref worst, measures.Worst)
            | Lower(ref ray, Math.Min(measures.PrimalInfeasibility.Scaled, measures.DualInfeasibility.Scaled));
        bool partial = Lower(ref primal, Math.Max(1e-12, measures.ScaledErrors.PrimalResidual))
            | Lower(ref dual, Math.Max(1e-12, measures.ScaledErrors.DualResidual))
            | Lower(ref gap, Math.Max(1e-14, measures.Gap));
        IdleIterations = overall || (partial && worst > FarFromOptimal) ? 0 : IdleIterations + 1;
    }

    private static bool Lower(ref double record, double value)
    {
        bool lower = value < Improvement * record;
        record = lower ? value : record;
        return lower;
    }
}
