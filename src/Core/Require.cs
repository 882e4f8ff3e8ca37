using System.Runtime.CompilerServices;

namespace FastTsallis;

/// <summary>Argument checks for the public API. They allocate only when they fail.</summary>
internal static class Require
{
    public static void Index(int index, int count, string what, [CallerArgumentExpression(nameof(index))] string? name = null)
    {
        if ((uint)index >= (uint)count)
        {
            throw new ArgumentOutOfRangeException(name, $"There is no {what} {index}: there are {count}, counted from 0.");
        }
    }

    public static void Length(
        ReadOnlySpan<double> values, long expected, [CallerArgumentExpression(nameof(values))] string? name = null)
    {
        if (values.Length != expected)
        {
            throw new ArgumentException($"Expected {expected} values but got {values.Length}.", name);
        }
    }

    public static void Finite(double value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentException(FormattableString.Invariant($"The value is {value}; it must be finite."), name);
        }
    }

    public static void Finite(ReadOnlySpan<double> values, [CallerArgumentExpression(nameof(values))] string? name = null)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"Value {i} is {values[i]}; every value must be finite."), name);
            }
        }
    }
}
