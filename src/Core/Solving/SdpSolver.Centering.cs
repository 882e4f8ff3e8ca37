using FastTsallis.Centering;
using FastTsallis.LinearAlgebra;

namespace FastTsallis;

public sealed partial class SdpSolver
{
    // Below this ηλ^(1−q), a centre is the logarithmic barrier's for every practical purpose.
    private const double WeakStiffening = 1.01;

    private CenterFinder? finder;
    private Func<double>? callLossObjective;
    private bool finderLoaded;

    /// <summary>If set, what <see cref="CenterTarget.ObjectiveLoss"/> is measured on. It may copy the answer.</summary>
    internal Func<double>? LossObjective { get; set; }

    /// <summary>
    /// Finds a Tsallis centre from a cold start: the strictly positive definite X that minimises ⟨C,X⟩ + μφ(X) on A(X) = b, with
    /// the y and S that go with it. <see cref="CopyX"/> and the like then give the centre.
    /// </summary>
    /// <param name="target">Which centre.</param>
    /// <param name="barrier">The barrier on X in every block, or null for that of the options.</param>
    /// <param name="cancellationToken">Ends the call with <see cref="SolveStatus.Cancelled"/> and the last iterate.</param>
    /// <returns><see cref="SolveStatus.Centered"/>, or a status that says why not.</returns>
    /// <exception cref="ProblemTooLargeException">The first centre needs more memory than there is.</exception>
    public SolveResult Center(
        CenterTarget target, TsallisBarrier? barrier = null, CancellationToken cancellationToken = default) =>
        RunCenter(target, barrier ?? Options.Barrier, default, warm: false, start: null, cancellationToken);

    /// <summary>Finds the centre with a barrier of its own on each block, from a cold start.</summary>
    /// <param name="target">Which centre.</param>
    /// <param name="barriers">One for each block.</param>
    /// <param name="cancellationToken">Ends the call with <see cref="SolveStatus.Cancelled"/> and the last iterate.</param>
    public SolveResult Center(
        CenterTarget target, ReadOnlySpan<BlockBarrier> barriers, CancellationToken cancellationToken = default) =>
        RunCenter(target, null, barriers, warm: false, start: null, cancellationToken);

    /// <summary>
    /// Goes on from the last centre or solve, or starts cold if there is none or it does not help. The target, the barrier and
    /// the data may all have changed.
    /// </summary>
    /// <inheritdoc cref="Center(CenterTarget, TsallisBarrier?, CancellationToken)"/>
    public SolveResult CenterWarm(
        CenterTarget target, TsallisBarrier? barrier = null, CancellationToken cancellationToken = default) =>
        RunCenter(target, barrier ?? Options.Barrier, default, warm: true, start: null, cancellationToken);

    /// <summary>Goes on from the last centre or solve, with a barrier of its own on each block.</summary>
    /// <inheritdoc cref="Center(CenterTarget, ReadOnlySpan{BlockBarrier}, CancellationToken)"/>
    public SolveResult CenterWarm(
        CenterTarget target, ReadOnlySpan<BlockBarrier> barriers, CancellationToken cancellationToken = default) =>
        RunCenter(target, null, barriers, warm: true, start: null, cancellationToken);

    /// <summary>Finds a centre starting near a given point, or from a cold start if that does not help.</summary>
    /// <param name="start">A point with the problem's shape. It need not be feasible, or inside the cones.</param>
    /// <param name="target">Which centre.</param>
    /// <param name="barriers">One for each block.</param>
    /// <param name="cancellationToken">Ends the call with <see cref="SolveStatus.Cancelled"/> and the last iterate.</param>
    public SolveResult CenterFrom(
        Solution start, CenterTarget target, ReadOnlySpan<BlockBarrier> barriers, CancellationToken cancellationToken = default)
    {
        RequireFinitePoint(start);
        return RunCenter(target, null, barriers, warm: true, start, cancellationToken);
    }

    /// <summary>The extreme eigenvalues of one block of the last centre, on the side that its barrier is on.</summary>
    /// <exception cref="InvalidOperationException">The last answer is not a centre, or the data has changed since.</exception>
    /// <exception cref="ArgumentException">The block is free.</exception>
    public CenterSpectrum GetCenterSpectrum(int block)
    {
        RequireEigenvalues(block, nameof(block));
        using var use = Enter();
        var center = RequireCenter();
        using var lease = BackendSelector.Enter(center.UseOpenBlas);
        return center.Iteration.AimAtCenter()
            ? center.Space.Spectrum(block)
            : throw new InvalidOperationException(CenterNotes.Rounding);
    }

    private SolveResult RunCenter(
        CenterTarget target, TsallisBarrier? everywhere, ReadOnlySpan<BlockBarrier> barriers,
        bool warm, Solution? start, CancellationToken token)
    {
        RequireTarget(target);
        if (everywhere is null)
        {
            RequireBarriers(barriers);
        }

        using var use = Enter();
        stop.Start(Options.TimeLimit, token);
        clock.Start();
        bool fromCenter = finder is { HoldsAnswer: true } && lastStatus != SolveStatus.Unsolved;
        var center = LoadFinder();
        var origin = start is not null ? CenterStart.Given
            : !warm ? CenterStart.Cold
            : fromCenter ? CenterStart.LastCenter
            : lastStatus is SolveStatus.Optimal or SolveStatus.NearOptimal ? CenterStart.LastSolve
            : CenterStart.Cold;
        barriers.CopyTo(center.Space.Barriers.Given);
        if (everywhere is not null)
        {
            center.Space.Barriers.Given.Fill(new BlockBarrier(everywhere));
        }

        lastStatus = SolveStatus.Unsolved;
        if (start is not null)
        {
            center.Space.Map.Read(start, center.Space.Iterate);
        }

        using var lease = BackendSelector.Enter(center.UseOpenBlas);
        var result = center.Find(target, origin, LossObjective is null ? null : callLossObjective);
        lastStatus = result.Status;
        WarnAboutBarriers(center);
        return result;
    }

    private CenterFinder LoadFinder()
    {
        Load();
        finder ??= new CenterFinder(values, prepared);
        callLossObjective ??= CallLossObjective;
        if (!finderLoaded)
        {
            finder.Load(prepared);
            finderLoaded = true;
        }

        return finder;
    }

    /// <summary>Lets the caller's objective read the centre, though the call is not over.</summary>
    private double CallLossObjective()
    {
        (lastStatus, busy) = (SolveStatus.Centered, 0);
        try
        {
            return LossObjective?.Invoke() ?? double.NaN;
        }
        finally
        {
            (lastStatus, busy) = (SolveStatus.Unsolved, 1);
        }
    }

    private void WarnAboutBarriers(CenterFinder center)
    {
        bool perturbed = false, stiffened = false;
        for (int block = 0; block < Problem.Blocks.Length && center.IsAtCenter; block++)
        {
            if (center.Space.Barriers[block] is { Eta: > 0 } rule)
            {
                double smallest = center.Space.Spectrum(block).SmallestEigenvalue / center.Space.Barriers.Magnification(block);
                (perturbed, stiffened) = (true, stiffened || rule.StiffeningAt(smallest) >= WeakStiffening);
                if (rule.Q > 2)
                {
                    Warn(CenterNotes.LargeQ);
                }
            }
        }

        if (perturbed && !stiffened)
        {
            Warn(CenterNotes.WeakEta);
        }
    }

    private CenterFinder RequireCenter()
    {
        if (finder is not { IsAtCenter: true } || lastStatus == SolveStatus.Unsolved || !finderLoaded)
        {
            throw new InvalidOperationException("The last answer is not a centre of the present data: call Center first.");
        }

        // The limits were the last call's.
        stop.Start(timeLimit: null, CancellationToken.None);
        return finder;
    }

    private void RequireTarget(CenterTarget target)
    {
        if (target.Quantity == CenterQuantity.None)
        {
            throw new ArgumentException("The target is empty. Make one with CenterTarget.Mu, Gap or the like.", nameof(target));
        }

        if (target.IsDemand)
        {
            RequireEigenvalues(target.Block, nameof(target));
        }
    }

    private void RequireEigenvalues(int block, string name)
    {
        Require.Index(block, Problem.Blocks.Length, "block", name);
        if (Problem.Blocks[block].Kind == BlockKind.Free)
        {
            throw new ArgumentException($"Block {block} is free, so it has no eigenvalues.", name);
        }
    }

    private void RequireBarriers(ReadOnlySpan<BlockBarrier> barriers)
    {
        if (barriers.Length != Problem.Blocks.Length)
        {
            throw new ArgumentException(
                $"Expected {Problem.Blocks.Length} barriers, one for each block, but got {barriers.Length}.", nameof(barriers));
        }

        for (int block = 0; block < barriers.Length; block++)
        {
            if (barriers[block].Barrier is null || barriers[block].Weight == 0)
            {
                throw new ArgumentException(
                    $"The barrier of block {block} is empty. Make it with new BlockBarrier(barrier).", nameof(barriers));
            }
        }
    }
}
