using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>
/// Finds bounds such as 1e20 that stand for no bound at all: a huge cost on a non-negative scalar, which bounds y, or a huge
/// right-hand side with a slack of its own, which bounds X. They must not set the scale of the rest.
/// </summary>
internal sealed class HugeBounds
{
    private const double Huge = 1e7;
    private const double HugeBesideTheRest = 1e5;

    private readonly StandardForm form;
    private readonly int partIndex;
    private readonly int[] slackOfRow;
    private readonly int[] uses = [];

    public HugeBounds(StandardForm form)
    {
        this.form = form;
        (OrdinaryC, OrdinaryB, slackOfRow) = (new double[form.C.Length], new double[form.RowCount], new int[form.RowCount]);
        partIndex = Array.FindIndex(form.Layout.Parts, part => part.Kind == BlockKind.Nonnegative);
        if (partIndex < 0)
        {
            return;
        }

        uses = new int[form.Layout.FreeCount + form.Layout.Parts[partIndex].Order];
        foreach (var segment in form.A.SegmentsOf(partIndex))
        {
            foreach (int slot in form.A.Slots.AsSpan(segment.Start, segment.Count))
            {
                uses[slot]++;
            }
        }
    }

    /// <summary>C, with zeros for the huge costs.</summary>
    public double[] OrdinaryC { get; }

    /// <summary>b, with zeros for the huge right-hand sides.</summary>
    public double[] OrdinaryB { get; }

    public bool IsHuge(int row) => slackOfRow[row] >= 0;

    /// <summary>The slot of the slack of a row whose right-hand side is huge.</summary>
    public int SlackOf(int row) => slackOfRow[row];

    /// <summary>
    /// Fills the two ordinary vectors from the unscaled form; with nothing left out if <paramref name="enabled"/> is false.
    /// </summary>
    public void Find(bool enabled)
    {
        Restore();
        if (enabled && partIndex >= 0)
        {
            // Leaving out everything that could be a bound shows the size of the rest.
            LeaveOut(leastCost: double.Epsilon, leastRightHandSide: double.Epsilon);
            double cost = Threshold(OrdinaryC), rightHandSide = Threshold(OrdinaryB);
            Restore();
            LeaveOut(cost, rightHandSide);
        }
    }

    private static double Threshold(ReadOnlySpan<double> rest) =>
        Simd.VectorKernels.MaxAbs(rest) is > 0 and var size ? Math.Min(Huge, HugeBesideTheRest * size) : Huge;

    private void Restore()
    {
        form.C.CopyTo(OrdinaryC.AsSpan());
        form.B.CopyTo(OrdinaryB.AsSpan());
        Array.Fill(slackOfRow, -1);
    }

    private void LeaveOut(double leastCost, double leastRightHandSide)
    {
        foreach (ref double cost in form.Layout.Parts[partIndex].Slots(OrdinaryC.AsSpan()))
        {
            cost = cost >= leastCost ? 0 : cost;
        }

        foreach (var segment in form.A.SegmentsOf(partIndex))
        {
            for (int e = segment.Start; e < segment.End && Math.Abs(OrdinaryB[segment.Row]) >= leastRightHandSide; e++)
            {
                int slot = form.A.Slots[e];
                if (uses[slot] == 1 && form.C[slot] == 0 && Math.Sign(form.A.Values[e]) == Math.Sign(form.B[segment.Row]))
                {
                    (OrdinaryB[segment.Row], slackOfRow[segment.Row]) = (0, slot);
                }
            }
        }
    }
}
