namespace FastTsallis.Standard;

/// <summary>What the iteration solves: min c·x with A x = b and X in the cones of the <see cref="Layout"/>.</summary>
internal sealed class StandardForm(Layout layout, ConstraintMatrix a)
{
    public Layout Layout => layout;

    public ConstraintMatrix A => a;

    public double[] B { get; } = new double[a.RowCount];

    /// <summary>The objective, one entry a slot.</summary>
    public double[] C { get; } = new double[layout.SlotCount];

    public int RowCount => a.RowCount;
}
