namespace FastTsallis.Modeling;

/// <summary>
/// Data that can change after the model is compiled. It goes wherever a constant does, and its current value belongs to each
/// <see cref="ModelSolver"/>. A <see cref="Model"/> makes it.
/// </summary>
public sealed class Parameter : Expression
{
    internal Parameter(Model owner, Layout layout, int first)
        : base(layout.Shape, owner, layout.Spread((cell, index) => new Term(cell, new(1, new Formula.Input(first + index)))))
    {
        Layout = layout;
        First = first;
    }

    internal Layout Layout { get; }

    /// <summary>Where its independent numbers start among those of all the model's parameters.</summary>
    internal int First { get; }

    /// <summary>Checks dense values and stores the independent ones. A call that throws stores nothing.</summary>
    internal void Pack(ReadOnlySpan<double> values, Span<double> inputs)
    {
        Layout.RequireValues(values);
        for (int i = 0; i < values.Length; i++)
        {
            var cell = Layout.CellAt(i);
            if (Layout.IsIndependent(cell))
            {
                inputs[First + Layout.Locate(cell).Index] = values[i];
            }
        }
    }

    /// <summary>Lays a gradient out densely, sharing each number's part equally between the cells that hold it.</summary>
    internal void UnpackGradient(ReadOnlySpan<double> inputs, Span<double> gradient)
    {
        for (int i = 0; i < gradient.Length; i++)
        {
            var cell = Layout.CellAt(i);
            var (index, sign) = Layout.Locate(cell);
            gradient[i] = sign * inputs[First + index] / Layout.Multiplicity(cell);
        }
    }
}
