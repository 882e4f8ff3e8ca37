namespace FastTsallis.Modeling;

/// <summary>Which side of the standard form a model becomes. The answers are the same. Later versions may add members.</summary>
public enum ModelForm
{
    /// <summary>The one with the smaller linear system.</summary>
    Auto,

    /// <summary>The model's cones are X, and its equations are the rows. Small when there are few constraints.</summary>
    Primal,

    /// <summary>The model's unknowns are y, and its cones are S. Small when there are few unknowns.</summary>
    Dual,
}
