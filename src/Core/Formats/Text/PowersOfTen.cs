namespace FastTsallis.Formats;

/// <summary>Scales a 64-bit integer by a power of ten in 128-bit arithmetic, for reading and writing doubles.</summary>
internal static class PowersOfTen
{
    public const int Limit = 350;

    // Each step outwards from 10⁰ loses under 2⁻¹²³ of the value, so every entry is good to 114 bits.
    private static readonly (UInt128 Significand, int Exponent)[] Table = Build();

    /// <summary>
    /// Returns p and e with value · 10^power ≈ p · 2^e. The value's top bit must be set; then 2¹²⁶ ≤ p &lt; 2¹²⁸, and p is
    /// short by less than 2¹⁴.
    /// </summary>
    public static UInt128 Scale(ulong value, int power, out int exponent)
    {
        var (significand, shift) = Table[power + Limit];
        exponent = shift + 64;
        return Math.BigMul(value, (ulong)(significand >> 64)) + (Math.BigMul(value, (ulong)significand) >> 64);
    }

    private static (UInt128, int)[] Build()
    {
        var table = new (UInt128 Significand, int Exponent)[2 * Limit + 1];
        table[Limit] = (UInt128.One << 127, -127);
        for (int power = 1; power <= Limit; power++)
        {
            var (above, below) = (table[Limit + power - 1], table[Limit - power + 1]);
            table[Limit + power] = Normalize((above.Significand >> 3) * 5, above.Exponent + 4);
            table[Limit - power] = Normalize(below.Significand / 5, below.Exponent - 1);
        }

        return table;
    }

    private static (UInt128, int) Normalize(UInt128 significand, int exponent)
    {
        int shift = (int)UInt128.LeadingZeroCount(significand);
        return (significand << shift, exponent - shift);
    }
}
