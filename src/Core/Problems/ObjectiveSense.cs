namespace FastTsallis;

/// <summary>Whether ⟨C,X⟩ is minimised or maximised.</summary>
public enum ObjectiveSense
{
    /// <summary>min ⟨C,X⟩. The dual is max bᵀy with S = C − Σ yₖAₖ in the cone.</summary>
    Minimize,

    /// <summary>max ⟨C,X⟩. The dual is min bᵀy with S = Σ yₖAₖ − C in the cone.</summary>
    Maximize,
}
