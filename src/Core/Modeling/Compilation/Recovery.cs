namespace FastTsallis.Modeling;

/// <summary>Records the steps that turn a solver's point into a model's unknowns and multipliers.</summary>
/// <remarks>
/// The multipliers λ are those of sign · objective − Σ λᵣ · rowᵣ. An equality's is stored times the sign, which makes it the
/// derivative of the optimal value in the model's own sense.
/// </remarks>
internal sealed class Recovery
{
    private readonly ConicForm conic;
    private readonly Tape tape;
    private readonly int unit;
    private readonly int firstUnknown;
    private readonly int firstMultiplier;

    private Recovery(StandardForm form, SdpProblem problem, ReadOnlySpan<double> parameters)
    {
        conic = form.Conic;
        unit = Tape.FirstOtherInput(parameters.Length);
        Point = new PointAddresses(problem, unit + 1, hasS: form is PrimalForm);
        tape = new Tape(parameters, otherInputs: 1 + Point.Length);
        firstUnknown = tape.Allocate(checked(conic.ColumnCount + conic.MultiplierCount));
        firstMultiplier = firstUnknown + conic.ColumnCount;
    }

    public PointAddresses Point { get; }

    public static Answer Record(StandardForm form, SdpProblem problem, ReadOnlySpan<double> parameters)
    {
        var recovery = new Recovery(form, problem, parameters);
        recovery.AddToUnknown(ConicForm.Constant, 1, recovery.unit);
        form.Connect(recovery);
        form.Elimination.Pivots.ForEach(recovery.SolveForUnknown);
        recovery.SolveForMultipliers(form.Elimination);
        return recovery.Finish();
    }

    public void AddToUnknown(int column, Coefficient factor, int source) => tape.Add(firstUnknown + column, factor, source);

    public void AddToMultiplier(int row, Coefficient factor, int source) =>
        tape.Add(firstMultiplier + conic.MultiplierOf(row), factor * StoredSign(row), source);

    private int StoredSign(int row) => conic.PlaceOf(row).Exists ? 1 : conic.Sign;

    private void SolveForUnknown(Pivot pivot)
    {
        foreach (var (column, coefficient) in conic[pivot.Row])
        {
            if (column != pivot.Column)
            {
                AddToUnknown(pivot.Column, coefficient * (-1 / pivot.Scale), firstUnknown + column);
            }
        }

        if (conic.PlaceOf(pivot.Row) is { Exists: true } slack)
        {
            AddToUnknown(pivot.Column, 1 / pivot.Scale, Point.X(slack));
        }
    }

    /// <summary>
    /// An eliminated equality's multiplier is whatever makes the Lagrangian stationary in the unknown that it gave.
    /// </summary>
    private void SolveForMultipliers(Elimination elimination)
    {
        var equalities = elimination.Pivots.FindAll(pivot => !conic.PlaceOf(pivot.Row).Exists);
        var pivotOf = equalities.ToDictionary(pivot => pivot.Column);
        var known =
            elimination.KeptRows.Concat(elimination.Pivots.Select(pivot => pivot.Row).Where(row => conic.PlaceOf(row).Exists));
        Spread(conic.ObjectiveRow, conic.Sign, unit);
        foreach (int row in known.Concat(equalities.Select(pivot => pivot.Row).Reverse()))
        {
            Spread(row, -StoredSign(row), firstMultiplier + conic.MultiplierOf(row));
        }

        void Spread(int row, double factor, int source)
        {
            foreach (var (column, coefficient) in conic[row])
            {
                if (pivotOf.TryGetValue(column, out var pivot) && pivot.Row != row)
                {
                    AddToMultiplier(pivot.Row, coefficient * (factor / pivot.Scale), source);
                }
            }
        }
    }

    private Answer Finish()
    {
        tape.Seal();
        var addresses = conic.Offsets.ToDictionary(
            offset => offset.Key, offset => offset.Value + (offset.Key is Multipliers ? firstMultiplier : firstUnknown));
        return new Answer(tape, Point, addresses)
        {
            Unit = unit,
            Unknowns = firstUnknown..firstMultiplier,
            Multipliers = firstMultiplier..(firstMultiplier + conic.MultiplierCount),
        };
    }
}
