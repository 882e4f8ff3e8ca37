namespace FastTsallis.Interop;

/// <summary>What a solver handle names: the solver, and the memory that C's calls go through.</summary>
internal sealed partial class SolverSession : Session
{
    private readonly OwnedText message = new();
    private readonly OwnedText warnings = new();
    private readonly SolverOptions options;
    private Solution? point;

    public SolverSession(SdpProblem problem, in COptions options)
    {
        this.options = options.ToManaged(Cancel);
        Solver = new SdpSolver(problem, this.options);
    }

    public SdpSolver Solver { get; private set; }

    private SdpProblem Problem => Solver.Problem;

    private Solution Point => point ??= new Solution(Problem);

    public void Solve(Start start, ref CResult result) =>
        Report(IsWarm(start) ? Solver.SolveWarm(Token) : Solver.Solve(Token), ref result);

    public void SolveFrom(in CPoint start, ref CResult result)
    {
        start.Copy(Transfer.FromCaller, Problem, Point);
        Report(Solver.SolveFrom(Point, Token), ref result);
    }

    public void CopySolution(in CPoint destination)
    {
        Solver.CopySolution(Point);
        destination.Copy(Transfer.ToCaller, Problem, Point);
    }

    public void WriteSolution(string path)
    {
        Solver.CopySolution(Point);
        SolutionFormat.Write(Point, path);
    }

    public void SetEntries(ReadOnlySpan<CEntry> entries)
    {
        foreach (var entry in entries)
        {
            entry.RequireInPatternOf(Problem);
        }

        foreach (var entry in entries)
        {
            if (entry.Constraint == CEntry.Objective)
            {
                Solver.SetObjective([entry.ToManaged()]);
            }
            else
            {
                Solver.SetConstraint(entry.Constraint, [entry.ToManaged()]);
            }
        }
    }

    public void SetProblem(SdpProblem next)
    {
        if (SolverCache.HaveOnePattern(Problem, next))
        {
            SetValues(next);

            // Reductions left over from earlier values would make a sweep's results depend on which worker ran it.
            if (Solver.HasFreshSetUp())
            {
                return;
            }
        }

        var replacement = new SdpSolver(next, options);
        Solver.Dispose();
        (Solver, point) = (replacement, null);
    }

    protected override void Release() => Solver.Dispose();

    private static bool IsWarm(Start start) =>
        start is Start.Cold or Start.Warm ? start == Start.Warm : throw new ArgumentException($"Unknown start {start}.");

    private void SetValues(SdpProblem next)
    {
        Solver.SetRightHandSide(next.RightHandSide);
        Solver.SetObjectiveConstant(next.ObjectiveConstant);
        Solver.SetObjective(next.Objective);
        for (int constraint = 0; constraint < next.ConstraintCount; constraint++)
        {
            Solver.SetConstraint(constraint, next.GetConstraint(constraint));
        }
    }

    private void Report(in SolveResult outcome, ref CResult result) => result = result.Describing(
        outcome,
        message.Set(outcome.Message),
        warnings.Set(Solver.Warnings.Count == 0 ? null : string.Join('\n', Solver.Warnings)));
}
