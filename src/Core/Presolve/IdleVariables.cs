namespace FastTsallis.Presolve;

/// <summary>
/// The groups that no constraint touches and whose objective is plainly in the dual cone: diagonally dominant, or zero if
/// free. They are solved by X = 0 and S = C.
/// </summary>
internal sealed class IdleVariables
{
    private readonly ProblemValues values;
    private readonly Components components;
    private readonly double[] margins;
    private readonly bool[] removed;
    private readonly List<(MatrixEntry Position, int Source)> objective = [];
    private readonly double[] slack;

    public IdleVariables(ProblemValues values, Components components, bool remove)
    {
        (this.values, this.components) = (values, components);
        (margins, removed) = (new double[components.Count], new bool[components.Count]);
        var problem = values.Problem;
        for (int block = 0; block < problem.Blocks.Length && remove; block++)
        {
            bool mayBeIdle = problem.Blocks[block].Kind is BlockKind.Psd or BlockKind.Nonnegative or BlockKind.Free;
            for (int i = 0; mayBeIdle && i < problem.Blocks[block].Size; i++)
            {
                removed[components.Index(block, i)] = !components.IsConstrained(components.Index(block, i));
            }
        }

        ListObjective();
        MeasureMargins();
        for (int index = 0; index < removed.Length; index++)
        {
            removed[components.Leader(index)] &= margins[index] >= 0;
        }

        for (int index = 0; index < removed.Length; index++)
        {
            removed[index] = removed[components.Leader(index)];
        }

        objective.RemoveAll(entry => !removed[components.Index(entry.Position.Block, entry.Position.Row)]);
        slack = new double[objective.Count];
    }

    public bool Contains(int index) => removed[index];

    /// <summary>Whether the current objective still allows the removal.</summary>
    public bool Holds()
    {
        MeasureMargins();
        foreach (var (position, _) in objective)
        {
            if (margins[components.Index(position.Block, position.Row)] < 0
                || margins[components.Index(position.Block, position.Column)] < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Remembers their S, which is C for a solution and zero for a ray.</summary>
    public void Settle(bool isRay)
    {
        for (int k = 0; k < slack.Length; k++)
        {
            slack[k] = isRay ? 0 : values.Sense * values.Entries[objective[k].Source];
        }
    }

    public void AddSlack(int block, EmbeddedBlock destination)
    {
        int k = 0;
        for (int end = slack.Length; k < end;)
        {
            int middle = k + (end - k) / 2;
            (k, end) = objective[middle].Position.Block < block ? (middle + 1, end) : (k, middle);
        }

        for (; k < slack.Length && objective[k].Position.Block == block; k++)
        {
            destination.AddSymmetric(objective[k].Position.Row, objective[k].Position.Column, slack[k]);
        }
    }

    private void ListObjective()
    {
        var entries = values.Problem.Objective;
        for (int e = 0; e < entries.Length; e++)
        {
            if (removed[components.Index(entries[e].Block, entries[e].Row)])
            {
                objective.Add((entries[e], e));
            }
        }
    }

    private void MeasureMargins()
    {
        Array.Clear(margins);
        foreach (var ((block, row, column, _), source) in objective)
        {
            double value = values.Sense * values.Entries[source];
            bool helps = row == column && values.Problem.Blocks[block].Kind != BlockKind.Free;
            margins[components.Index(block, row)] += helps ? value : -Math.Abs(value);
            margins[components.Index(block, column)] -= row == column ? 0 : Math.Abs(value);
        }
    }
}
