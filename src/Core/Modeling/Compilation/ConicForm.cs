using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

/// <summary>One coefficient of a row. Column <see cref="ConicForm.Constant"/> holds the row's constant.</summary>
internal readonly record struct Entry(int Column, Coefficient Coefficient) : IComparable<Entry>
{
    public int CompareTo(Entry other) => Column.CompareTo(other.Column);
}

/// <summary>
/// A model as affine rows in real unknowns. Each row is zero, or is one place of a cone; one more row is the objective.
/// Both standard forms are made from this, which is why they have the same optimum and the same centre.
/// </summary>
internal sealed class ConicForm
{
    public const int Constant = 0;

    private readonly List<Entry> entries = [];
    private readonly List<(int End, Place Place, int Multiplier)> rows = [];
    private readonly Epigraph epigraph;

    public ConicForm(Model model)
    {
        Sense = model.Sense;
        Queue<Constraint> constraints = new(model.Constraints);
        epigraph = new Epigraph(model, constraints);
        foreach (var variable in model.Variables)
        {
            FirstColumn(variable.Unknowns);
        }

        foreach (var atom in model.Objective.Terms.Select(term => term.Symbol).OfType<Atom>())
        {
            epigraph.Bound(atom);
        }

        while (constraints.TryDequeue(out var constraint))
        {
            Add(constraint);
        }

        if (Cones.Count == 0)
        {
            // A problem needs a block, and 1 ≥ 0 changes nothing.
            AddRow([new Term(default, 1)], 1, Place.InVector(0, 0), MultiplierCount++);
            Cones.Add((new Block(BlockKind.Nonnegative, 1), (Expression)1 >= 0));
        }

        AddRow(model.Objective.Terms.InCell(default), -Sign, Place.None, -1);
    }

    public ObjectiveSense Sense { get; }

    /// <summary>What to multiply the objective by so that it is minimised.</summary>
    public int Sign => Sense == ObjectiveSense.Minimize ? 1 : -1;

    /// <summary>The blocks that rows have places in, each with its constraint.</summary>
    public List<(Block Block, Constraint Constraint)> Cones { get; } = [];

    /// <summary>The first column of each run of unknowns, and the first multiplier of each constraint.</summary>
    public Dictionary<Symbol, int> Offsets { get; } = [];

    /// <summary>Weights of convex functions that depend on parameters. The model is convex while none is negative.</summary>
    public List<(Coefficient Weight, Atom Atom)> ConvexWeights { get; } = [];

    public int ColumnCount { get; private set; } = 1;

    public int MultiplierCount { get; private set; }

    /// <summary>The number of rows without the objective.</summary>
    public int RowCount => rows.Count - 1;

    public int ObjectiveRow => RowCount;

    public ReadOnlySpan<Entry> this[int row] => entries.AsSpan()[(row == 0 ? 0 : rows[row - 1].End)..rows[row].End];

    /// <summary>Where the row lies in a cone; nowhere for an equality.</summary>
    public Place PlaceOf(int row) => rows[row].Place;

    public int MultiplierOf(int row) => rows[row].Multiplier;

    /// <summary>
    /// Such a row holds whatever the variables are. Kept as a slack, it could leave the problem without an interior.
    /// </summary>
    private static bool AlwaysHolds(Constraint constraint, Cell cell, ReadOnlySpan<Term> terms) => constraint.Kind switch
    {
        BlockKind.Free when cell.IsImaginary =>
            !TermList.HasImaginaryPart(constraint.Body.Terms.InElement(cell.Row, cell.Column)),
        BlockKind.Free => terms.IsEmpty,
        BlockKind.Nonnegative => terms is [] or [{ Symbol: null, Coefficient: { IsPlain: true, Scale: > 0 } }],
        _ => false,
    };

    private void Add(Constraint constraint)
    {
        int first = Offsets[constraint.Multipliers] = MultiplierCount;
        MultiplierCount = checked(first + constraint.Multipliers.Count);
        int count = 0;
        rows.EnsureCapacity(rows.Count + constraint.Multipliers.Count);
        foreach (var cell in constraint.Layout.IndependentCells())
        {
            var terms = constraint.Body.Terms.InCell(cell);
            if (!AlwaysHolds(constraint, cell, terms))
            {
                var place = constraint.Kind == BlockKind.Free ? Place.None
                    : constraint.IsMatrixInequality ? new Place(Cones.Count, cell)
                    : Place.InVector(Cones.Count, count++);
                AddRow(terms, 1, place, first + constraint.Layout.Locate(cell).Index);
            }
        }

        if (constraint.IsMatrixInequality || count > 0)
        {
            Cones.Add((new Block(constraint.Kind, constraint.IsMatrixInequality ? constraint.Body.Rows : count), constraint));
        }
    }

    /// <summary>Adds a row that must be concave once it is multiplied by <paramref name="sign"/>.</summary>
    private void AddRow(ReadOnlySpan<Term> terms, int sign, Place place, int multiplier)
    {
        foreach (var term in terms)
        {
            if (term.Symbol is not Atom atom)
            {
                AddEntry(term);
                continue;
            }

            Array.ForEach(epigraph.Bound(atom).Terms, part => AddEntry(part * term.Coefficient));
            if (!term.Coefficient.IsPlain)
            {
                ConvexWeights.Add((-sign * term.Coefficient, atom));
            }
        }

        rows.Add((entries.Count, place, multiplier));
    }

    private void AddEntry(in Term term) =>
        entries.Add(new Entry(term.Symbol is null ? Constant : FirstColumn(term.Symbol) + term.Index, term.Coefficient));

    private int FirstColumn(Symbol unknowns)
    {
        if (!Offsets.TryGetValue(unknowns, out int first))
        {
            first = Offsets[unknowns] = ColumnCount;
            ColumnCount = checked(first + unknowns.Count);
        }

        return first;
    }
}
