using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

/// <summary>A row that is solved for one of its unknowns, whose coefficient there is <paramref name="Scale"/>.</summary>
internal readonly record struct Pivot(int Row, int Column, double Scale);

/// <summary>
/// Removes rows and unknowns in pairs, by substitution. Both forms solve equalities for an unknown. The primal form also gives
/// each cone row a slack and solves that row, so a semidefinite variable becomes a block of X and costs no row.
/// </summary>
/// <remarks>A pivot never depends on a parameter, and substitutions nest only two deep, so fill and error stay bounded.</remarks>
internal sealed class Elimination
{
    /// <summary>The most that a row's other coefficients, or a bound's constant, may exceed its pivot by.</summary>
    private const double MaxGrowth = 100;

    /// <summary>The most entries that a substitution may add for each one that it removes.</summary>
    private const int MaxFill = 4;

    private readonly ConicForm conic;
    private readonly Tape firstValues;
    private readonly bool hasSlacks;
    private readonly int[] uses;
    private readonly Role[] roles;
    private readonly int[] pivotOf;
    private readonly bool[] isSolved;
    private readonly List<Entry> expansion = [];

    public Elimination(ConicForm conic, ReadOnlySpan<double> parameters, bool hasSlacks)
    {
        this.conic = conic;
        this.hasSlacks = hasSlacks;
        firstValues = new Tape(parameters);
        uses = CountUses(conic);
        roles = new Role[conic.ColumnCount];
        roles[ConicForm.Constant] = Role.Kept;
        pivotOf = new int[conic.ColumnCount];
        isSolved = new bool[conic.RowCount];
        ChoosePivots(aliasesOnly: true);
        ChoosePivots(aliasesOnly: false);
        KeptColumns =
            [.. Enumerable.Range(1, conic.ColumnCount - 1).Where(column => roles[column] <= Role.Kept && uses[column] > 0)];
    }

    private enum Role : byte
    {
        Undecided,
        Kept,

        /// <summary>Given by a row that has no other unknown.</summary>
        Alias,

        /// <summary>Given by a row of aliases and kept unknowns.</summary>
        Derived,
    }

    /// <summary>In order: a pivot's row has no later pivot's unknown.</summary>
    public List<Pivot> Pivots { get; } = [];

    /// <summary>The unknowns that remain, in ascending order.</summary>
    public int[] KeptColumns { get; }

    /// <summary>The order of the linear system that a solver is left with: its rows and its free variables.</summary>
    public int SystemSize => KeptColumns.Length + KeptRows.Count(IsEquation);

    public IEnumerable<int> KeptRows => Enumerable.Range(0, conic.RowCount).Where(row => !isSolved[row]);

    /// <summary>
    /// A row, less its slack, in kept unknowns and slacks; valid until the next call. Row r's slack is column ColumnCount + r.
    /// </summary>
    public ReadOnlySpan<Entry> Expand(int row)
    {
        expansion.Clear();
        Substitute(row, 1, -1);
        var entries = expansion.AsSpan();
        entries.Sort();
        int count = 0;
        foreach (var entry in entries)
        {
            bool repeats = count > 0 && entries[count - 1].Column == entry.Column;
            var sum = repeats ? entries[--count].Coefficient + entry.Coefficient : entry.Coefficient;
            entries[count] = entry with { Coefficient = sum };
            count += sum.IsZero ? 0 : 1;
        }

        return entries[..count];
    }

    private static int[] CountUses(ConicForm conic)
    {
        int[] uses = new int[conic.ColumnCount];
        for (int row = 0; row <= conic.ObjectiveRow; row++)
        {
            foreach (var entry in conic[row])
            {
                uses[entry.Column]++;
            }
        }

        return uses;
    }

    private bool IsEquation(int row) => hasSlacks || !conic.PlaceOf(row).Exists;

    private void ChoosePivots(bool aliasesOnly)
    {
        for (int row = 0; row < conic.RowCount; row++)
        {
            var unknowns = conic[row] is [{ Column: ConicForm.Constant }, .. var rest] ? rest : conic[row];
            if (IsEquation(row) && (unknowns.Length == 1) == aliasesOnly && Candidate(row, unknowns) is { } pivot)
            {
                foreach (var entry in unknowns)
                {
                    roles[entry.Column] = roles[entry.Column] == Role.Undecided ? Role.Kept : roles[entry.Column];
                }

                roles[pivot.Column] = aliasesOnly ? Role.Alias : Role.Derived;
                pivotOf[pivot.Column] = Pivots.Count;
                isSolved[row] = true;
                Pivots.Add(pivot);
            }
        }
    }

    private Pivot? Candidate(int row, ReadOnlySpan<Entry> unknowns)
    {
        // Writing x as a distant bound less a slack would lose the digits of x, so a cone row's constant counts too.
        double largest = 0;
        foreach (var entry in conic.PlaceOf(row).Exists ? conic[row] : unknowns)
        {
            if (roles[entry.Column] == Role.Derived)
            {
                return null;
            }

            largest = Math.Max(largest, Math.Abs(firstValues.ValueOf(entry.Coefficient)));
        }

        Pivot? best = null;
        foreach (var (column, coefficient) in unknowns)
        {
            bool isStable = coefficient.IsPlain && Math.Abs(coefficient.Scale) * MaxGrowth >= largest;
            bool isSparse = (unknowns.Length - 1L) * (uses[column] - 1) <= (long)MaxFill * (unknowns.Length + uses[column]);
            bool isRarer = best is not { } other || uses[column] < uses[other.Column];
            if (roles[column] == Role.Undecided && isStable && isSparse && isRarer)
            {
                best = new Pivot(row, column, coefficient.Scale);
            }
        }

        return best;
    }

    private void Substitute(int row, Coefficient factor, int solvedFor)
    {
        foreach (var (column, coefficient) in conic[row])
        {
            if (roles[column] <= Role.Kept)
            {
                expansion.Add(new Entry(column, factor * coefficient));
            }
            else if (column != solvedFor)
            {
                var pivot = Pivots[pivotOf[column]];
                Substitute(pivot.Row, factor * coefficient * (-1 / pivot.Scale), column);
            }
        }

        if (hasSlacks && conic.PlaceOf(row).Exists)
        {
            expansion.Add(new Entry(conic.ColumnCount + row, -factor));
        }
    }
}
