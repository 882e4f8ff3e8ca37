namespace FastTsallis.Presolve;

/// <summary>How the equilibration reads extreme entries. The later readings are for when the first leads nowhere.</summary>
internal enum Reading
{
    /// <summary>Huge bounds are inactive, isolated tiny entries are rounding errors, and tiny columns have tiny units.</summary>
    Likely,

    /// <summary>Every entry means what it says.</summary>
    Literal,

    /// <summary>The variables' units are right as given, so even a column of tiny entries is rounding error.</summary>
    RowsOnly,
}
