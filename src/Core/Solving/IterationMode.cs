namespace FastTsallis;

/// <summary>The kind of step that an iteration took. Later versions may add members.</summary>
public enum IterationMode
{
    /// <summary>The predictor–corrector iteration.</summary>
    Fast,

    /// <summary>The slower, more accurate iteration that follows a stall.</summary>
    Careful,

    /// <summary>A Newton step towards a centre.</summary>
    Centering,
}
