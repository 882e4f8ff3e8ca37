namespace FastTsallis.Interop;

internal sealed partial class SolverSession
{
    private BlockBarrier[] barriers = [];
    private (SdpProblem? Problem, DataChange? Value) change;

    private DataChange Change =>
        (change = change.Problem == Problem ? change : (Problem, new DataChange(Problem))).Value!;

    public void Center(CenterTarget target, CArray<CBarrier> given, Start start, ref CResult result)
    {
        var outcome = (IsWarm(start), given.Open("barriers").IsEmpty) switch
        {
            (false, true) => Solver.Center(target, barrier: null, Token),
            (true, true) => Solver.CenterWarm(target, barrier: null, Token),
            (false, false) => Solver.Center(target, Read(given), Token),
            (true, false) => Solver.CenterWarm(target, Read(given), Token),
        };
        Report(outcome, ref result);
    }

    public void Differentiate(in CChange given, in CPoint derivative)
    {
        given.Copy(Transfer.FromCaller, Problem, Change);
        Solver.Differentiate(Change, Point);
        derivative.Copy(Transfer.ToCaller, Problem, Point);
    }

    public void DifferentiateAdjoint(in CPoint gradient, in CChange result)
    {
        gradient.Copy(Transfer.FromCaller, Problem, Point);
        Solver.DifferentiateAdjoint(Point, Change);
        result.Copy(Transfer.ToCaller, Problem, Change);
    }

    private BlockBarrier[] Read(CArray<CBarrier> given)
    {
        var values = given.Open("barriers", Problem.Blocks.Length);
        Array.Resize(ref barriers, values.Length);
        for (int block = 0; block < values.Length; block++)
        {
            barriers[block] = values[block].ToManaged(barriers[block].Barrier);
        }

        return barriers;
    }
}
