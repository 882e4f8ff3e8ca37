namespace FastTsallis.Modeling;

// A centre minimises the objective plus μ times a barrier on each of the model's cones, so it does not depend on the form.
public sealed partial class ModelSolver
{
    private readonly Dictionary<Constraint, BlockBarrier> ownBarriers = [];
    private BlockBarrier[]? barriers;

    /// <summary>
    /// The weight of the logarithmic barrier on everything but the declared matrices; 1 at first. A small weight makes a centre
    /// treat inequalities and norms nearly as the optimum does.
    /// </summary>
    public double SlackWeight
    {
        get;
        set => field = value > 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), FormattableString.Invariant($"The weight must be positive, not {value}."));
    } = 1;

    /// <summary>Finds a centre from a cold start. Afterwards values and duals are those of the centre.</summary>
    /// <param name="target">Which centre. An objective loss is measured on the model's own objective.</param>
    /// <param name="barrier">
    /// The barrier on the declared matrices, or null for that of the options. They are the semidefinite variables or, in a model
    /// with none, the matrix inequalities.
    /// </param>
    /// <param name="cancellationToken">Stops the search.</param>
    public SolveResult Center(
        CenterTarget target, TsallisBarrier? barrier = null, CancellationToken cancellationToken = default) =>
        FinishCenter(Prepare().Center(target, PrepareBarriers(barrier), cancellationToken));

    /// <summary>As <see cref="Center"/>, starting from the last centre or solve.</summary>
    public SolveResult CenterWarm(
        CenterTarget target, TsallisBarrier? barrier = null, CancellationToken cancellationToken = default) =>
        FinishCenter(Prepare().CenterWarm(target, PrepareBarriers(barrier), cancellationToken));

    /// <summary>As <see cref="Center"/>, starting from a point that <see cref="CopySolution"/> gave.</summary>
    public SolveResult CenterFrom(
        Solution start, CenterTarget target, TsallisBarrier? barrier = null, CancellationToken cancellationToken = default) =>
        FinishCenter(Prepare().CenterFrom(start, target, PrepareBarriers(barrier), cancellationToken));

    /// <summary>
    /// Gives one inequality, or one variable's <see cref="Variable.Domain"/>, its own barrier in later centres.
    /// </summary>
    /// <param name="constraint">The inequality.</param>
    /// <param name="barrier">The barrier and its weight. Its side is ignored: it always acts on the model's own quantity.</param>
    public void SetBarrier(Constraint constraint, BlockBarrier barrier)
    {
        _ = BlockOf(constraint);
        ArgumentNullException.ThrowIfNull(barrier.Barrier, nameof(barrier));
        ownBarriers[constraint] = barrier;
    }

    /// <summary>The block of <see cref="Problem"/> that holds an inequality, for the targets that name a block.</summary>
    public int BlockOf(Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        return compiled.Blocks.TryGetValue(constraint, out int block)
            ? block
            : throw new ArgumentException(
                "The constraint has no block: it is an equality, it always holds, or it is not in the compiled model.",
                nameof(constraint));
    }

    private BlockBarrier[] PrepareBarriers(TsallisBarrier? barrier)
    {
        solver.LossObjective ??= CurrentObjective;
        barriers ??= new BlockBarrier[Problem.Blocks.Length];
        var side = Form == ModelForm.Primal ? BarrierSide.X : BarrierSide.S;
        var declared = new BlockBarrier(barrier ?? solver.Options.Barrier);
        Array.Fill(barriers, new BlockBarrier(TsallisBarrier.Logarithmic) { Weight = SlackWeight, Side = side });
        foreach (var constraint in compiled.DeclaredMatrices)
        {
            barriers[compiled.Blocks[constraint]] = declared with { Side = side };
        }

        foreach (var (constraint, own) in ownBarriers)
        {
            barriers[compiled.Blocks[constraint]] = own with { Side = side };
        }

        return barriers;
    }

    private double CurrentObjective()
    {
        compiled.Answer.Load(solver, parameters, SolveStatus.Centered);
        return compiled.Answer.Evaluate(compiled.Objective);
    }

    /// <summary>At a centre the unknown that stands for a norm is above the norm, so the objective is computed again.</summary>
    private SolveResult FinishCenter(in SolveResult raw)
    {
        var result = Finish(raw);
        return result.Status == SolveStatus.Centered
            ? result with { PrimalObjective = compiled.Answer.Evaluate(compiled.Objective) }
            : result;
    }
}
