using System.Runtime.CompilerServices;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Careful;

/// <summary>The standard form's operators on double-double numbers.</summary>
internal static class PreciseForm
{
    /// <summary>The inner product of some consecutive entries of A with a dense X.</summary>
    [MethodImpl(Compile.Hot)]
    public static DoubleDouble Dot(this StandardForm form, int start, int end, ReadOnlySpan<DoubleDouble> x)
    {
        var (slots, values) = (form.A.Slots, form.A.Values);
        var (multiplicity, places) = (form.Layout.Multiplicity, form.Layout.PrimalIndex);
        var sum = default(PreciseSum);
        for (int e = start; e < end; e++)
        {
            sum.AddProduct(values[e] * multiplicity[slots[e]], x[places[slots[e]]]);
        }

        return sum.Value;
    }

    /// <summary>⟨X,S⟩ for a dense X and an S on the slots.</summary>
    public static DoubleDouble Dot(this Layout layout, ReadOnlySpan<DoubleDouble> x, ReadOnlySpan<DoubleDouble> s)
    {
        var sum = default(PreciseSum);
        for (int slot = 0; slot < s.Length; slot++)
        {
            sum.AddProduct(layout.Multiplicity[slot] * s[slot], x[layout.PrimalIndex[slot]]);
        }

        return sum.Value;
    }

    /// <summary>rows −= A(X).</summary>
    public static void SubtractImage(this StandardForm form, ReadOnlySpan<DoubleDouble> x, Span<DoubleDouble> rows)
    {
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] -= form.Dot(form.A.Starts[row], form.A.Starts[row + 1], x);
        }
    }

    /// <summary>slots −= A*y.</summary>
    [MethodImpl(Compile.Hot)]
    public static void SubtractAdjoint(this StandardForm form, ReadOnlySpan<DoubleDouble> y, Span<DoubleDouble> slots)
    {
        var a = form.A;
        for (int row = 0; row < y.Length; row++)
        {
            for (int e = a.Starts[row]; e < a.Starts[row + 1]; e++)
            {
                slots[a.Slots[e]] -= a.Values[e] * y[row];
            }
        }
    }
}
