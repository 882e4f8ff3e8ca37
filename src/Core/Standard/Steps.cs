namespace FastTsallis.Standard;

/// <summary>A step length for X, and one for y and S.</summary>
internal readonly record struct Steps(double Primal, double Dual)
{
    public double Shorter => Math.Min(Primal, Dual);

    public static Steps operator *(double factor, Steps steps) => new(factor * steps.Primal, factor * steps.Dual);

    public static Steps Min(Steps a, Steps b) => new(Math.Min(a.Primal, b.Primal), Math.Min(a.Dual, b.Dual));
}
