namespace FastTsallis.Modeling;

/// <summary>
/// Writes what is left of a conic form after elimination as a standard problem, and says where its answers are.
/// </summary>
/// <remarks>The cones keep their block numbers, and free variables follow in one more block.</remarks>
internal abstract class StandardForm(ConicForm conic, Elimination elimination)
{
    public ConicForm Conic => conic;

    public Elimination Elimination => elimination;

    protected int FreeBlock => conic.Cones.Count;

    public abstract void Write(ProblemWriter writer);

    /// <summary>
    /// Connects the kept unknowns, the slacks, and the multipliers of cones and kept rows to the solver's point.
    /// </summary>
    public abstract void Connect(Recovery recovery);

    protected void WriteBlocks(ProblemWriter writer, int freeCount)
    {
        conic.Cones.ForEach(cone => writer.AddBlock(cone.Block));
        if (freeCount > 0)
        {
            writer.AddBlock(new Block(BlockKind.Free, freeCount));
        }
    }

    protected int KeptIndex(int column) => Array.BinarySearch(elimination.KeptColumns, column);
}

/// <summary>The slacks and the kept unknowns are X, and each kept row is a constraint.</summary>
internal sealed class PrimalForm(ConicForm conic, Elimination elimination) : StandardForm(conic, elimination)
{
    public override void Write(ProblemWriter writer)
    {
        WriteBlocks(writer, Elimination.KeptColumns.Length);
        writer.Sense = Conic.Sense;
        foreach (int row in Elimination.KeptRows)
        {
            var entries = Elimination.Expand(row);
            WriteMatrix(writer, writer.AddConstraint(-ConstantOf(entries)), entries);
        }

        var objective = Elimination.Expand(Conic.ObjectiveRow);
        writer.SetConstant(ConstantOf(objective));
        WriteMatrix(writer, ProblemWriter.Objective, objective);
    }

    public override void Connect(Recovery recovery)
    {
        foreach (var (index, column) in Elimination.KeptColumns.Index())
        {
            recovery.AddToUnknown(column, 1, recovery.Point.X(Place.InVector(FreeBlock, index)));
        }

        for (int row = 0; row < Conic.RowCount; row++)
        {
            if (Conic.PlaceOf(row) is { Exists: true } place)
            {
                recovery.AddToMultiplier(row, place.Multiplicity, recovery.Point.S(place));
            }
        }

        foreach (var (index, row) in Elimination.KeptRows.Index().Where(kept => !Conic.PlaceOf(kept.Item).Exists))
        {
            recovery.AddToMultiplier(row, Conic.Sign, recovery.Point.Y(index));
        }
    }

    private static Coefficient ConstantOf(ReadOnlySpan<Entry> entries) =>
        entries is [{ Column: ConicForm.Constant } constant, ..] ? constant.Coefficient : default;

    private void WriteMatrix(ProblemWriter writer, int matrix, ReadOnlySpan<Entry> entries)
    {
        foreach (var (column, coefficient) in entries)
        {
            if (column != ConicForm.Constant)
            {
                var place = column < Conic.ColumnCount
                    ? Place.InVector(FreeBlock, KeptIndex(column))
                    : Conic.PlaceOf(column - Conic.ColumnCount);
                writer.AddEntry(matrix, place, coefficient * (1.0 / place.Multiplicity));
            }
        }
    }
}

/// <summary>The kept unknowns are y and the cone rows are S. A kept equality is the zero S of a free variable.</summary>
internal sealed class DualForm(ConicForm conic, Elimination elimination) : StandardForm(conic, elimination)
{
    public override void Write(ProblemWriter writer)
    {
        WriteBlocks(writer, Places().Count(row => row.Place.Block == FreeBlock));
        writer.Sense = Conic.Sense == ObjectiveSense.Minimize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
        var costs = new Coefficient[Conic.ColumnCount];
        foreach (var (column, coefficient) in Elimination.Expand(Conic.ObjectiveRow))
        {
            costs[column] = coefficient;
        }

        writer.SetConstant(costs[ConicForm.Constant]);
        Array.ForEach(Elimination.KeptColumns, column => writer.AddConstraint(costs[column]));
        foreach (var (row, place) in Places())
        {
            // S is Σ yₖAₖ − C when the model minimises, and the negative of that when it maximises.
            foreach (var (column, coefficient) in Elimination.Expand(row))
            {
                var (matrix, sign) = column == ConicForm.Constant ? (ProblemWriter.Objective, -1) : (KeptIndex(column), 1);
                writer.AddEntry(matrix, place, coefficient * (sign * Conic.Sign));
            }
        }
    }

    public override void Connect(Recovery recovery)
    {
        foreach (var (index, column) in Elimination.KeptColumns.Index())
        {
            recovery.AddToUnknown(column, 1, recovery.Point.Y(index));
        }

        foreach (var (row, place) in Places())
        {
            recovery.AddToMultiplier(row, place.Multiplicity, recovery.Point.X(place));
        }
    }

    private IEnumerable<(int Row, Place Place)> Places()
    {
        int equalities = 0;
        foreach (int row in Elimination.KeptRows)
        {
            yield return (row, Conic.PlaceOf(row) is { Exists: true } place ? place : Place.InVector(FreeBlock, equalities++));
        }
    }
}
