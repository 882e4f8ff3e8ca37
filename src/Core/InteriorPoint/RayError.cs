namespace FastTsallis.InteriorPoint;

/// <summary>How well an iterate's ray proves infeasibility: its residual over its objective, or infinity.</summary>
/// <param name="Scaled">On the equilibrated data, rounding included.</param>
/// <param name="Callers">On the caller's data.</param>
internal readonly record struct RayError(double Scaled, double Callers)
{
    public static RayError None => new(double.PositiveInfinity, double.PositiveInfinity);
}
