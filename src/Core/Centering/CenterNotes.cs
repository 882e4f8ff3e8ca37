namespace FastTsallis.Centering;

/// <summary>What a centre may have to tell the caller. The texts are constants, so that centring allocates nothing.</summary>
internal static class CenterNotes
{
    public const string SplitPairs =
        "There is no centre: two non-negative variables appear only as their difference, so no S is positive on both. "
        + "Make the difference a free variable.";

    public const string NoPrimalInterior =
        "There is no centre: no feasible X is strictly positive definite, as far as rounding lets one tell. "
        + "The point returned is the best that a plain solve found.";

    public const string NoDualInterior =
        "There is no centre: no feasible S is strictly positive definite, as far as rounding lets one tell. "
        + "The point returned is the best that a plain solve found.";

    public const string Rounding =
        "Rounding errors kept the iteration from the centre, which is too ill-conditioned or too large for double precision. "
        + "Try another target, or rescale the data.";

    public const string TooLarge =
        "The centre was reached, but it is so large beside b or C that its rounding errors exceed the tolerance. "
        + "Try a smaller mu or eta, or a looser tolerance.";

    public const string NoOptimum = "A loss cannot be measured, because the optimum was not found.";

    public const string OutOfReach = "No centre was found that meets the target. The point returned is the nearest one.";

    public const string Surpassed =
        "Every centre that was found does better than the target. The point returned is the last of them.";

    public const string WeakEta =
        "eta is too small for the size of the matrix to have an effect: the centre is within 1% of the logarithmic barrier's. "
        + "Raise eta, or give it relative to that size.";

    public const string LargeQ = "q is above 2, so the barrier is no longer guaranteed to be self-concordant.";

    public static string Stopped(SolveStatus status) => status switch
    {
        SolveStatus.IterationLimit => "The iteration limit was reached before the centre.",
        SolveStatus.TimeLimit => "The time limit was reached before the centre.",
        _ => "The call was cancelled before the centre was reached.",
    };
}
