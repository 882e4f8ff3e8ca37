using System.Buffers.Binary;
using System.Numerics;

namespace FastTsallis.Formats;

/// <summary>
/// Writes a double as C's <c>%.18e</c> does, which reads back to the same bits. A tie in the last digit may go either way.
/// </summary>
internal static class NumberFormatter
{
    public const int MaxLength = 26;

    private const ulong FirstDigit = 1_000_000_000_000_000_000;
    private const uint EightDigits = 100_000_000;

    /// <summary>Returns the number of bytes written.</summary>
    public static int WriteScientific(double value, Span<byte> destination)
    {
        if (!double.IsFinite(value))
        {
            var name = double.IsNaN(value) ? "nan"u8 : value > 0 ? "inf"u8 : "-inf"u8;
            name.CopyTo(destination);
            return name.Length;
        }

        int sign = double.IsNegative(value) ? 1 : 0;
        destination[0] = (byte)'-';
        var text = destination[sign..];
        var (digits, power) = value == 0 ? default : NineteenDigits(Math.Abs(value));
        var (upper, last) = Math.DivRem(digits, EightDigits);
        var (first, middle) = Math.DivRem(upper, EightDigits);
        text[0] = (byte)('0' + first / 100);
        text[1] = (byte)'.';
        WriteTwoDigits((uint)first % 100, text[2..]);
        WriteEightDigits(middle, text[4..]);
        WriteEightDigits(last, text[12..]);
        text[20] = (byte)'e';
        text[21] = (byte)(power < 0 ? '-' : '+');
        var (hundreds, rest) = Math.DivRem((uint)Math.Abs(power), 100);
        text[22] = (byte)('0' + hundreds);
        int length = hundreds > 0 ? 25 : 24;
        WriteTwoDigits(rest, text[(length - 2)..]);
        return sign + length;
    }

    /// <summary>Rounds a positive value to digits · 10^(power − 18).</summary>
    private static (ulong Digits, int Power) NineteenDigits(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        int biased = (int)(bits >> 52);
        ulong significand = biased == 0 ? bits << 1 : (bits & ((1UL << 52) - 1)) | 1UL << 52;
        int shift = BitOperations.LeadingZeroCount(significand);
        int binaryExponent = biased - 1075 - shift;

        // 78913 / 2¹⁸ is log₁₀ 2, so this is the decimal exponent or one less.
        for (int power = (binaryExponent + 63) * 78913 >> 18; ; power++)
        {
            var product = PowersOfTen.Scale(significand << shift, 18 - power, out int exponent);
            var digits = ((product >> (-exponent - binaryExponent - 1)) + 1) >> 1;
            if (digits < 10 * FirstDigit)
            {
                return ((ulong)digits, power);
            }
        }
    }

    private static void WriteTwoDigits(uint value, Span<byte> text)
    {
        text[1] = (byte)('0' + value % 10);
        text[0] = (byte)('0' + value / 10);
    }

    /// <summary>Halves the number three times, dividing all the parts at once within one 64-bit word.</summary>
    private static void WriteEightDigits(ulong value, Span<byte> text)
    {
        ulong fours = value / 10_000 | value % 10_000 << 32;
        ulong hundreds = fours * 10_486 >> 20 & 0x0000007F_0000007F;
        ulong twos = hundreds | (fours - 100 * hundreds) << 16;
        ulong tens = twos * 103 >> 10 & 0x000F_000F_000F_000F;
        ulong ones = tens | (twos - 10 * tens) << 8;
        BinaryPrimitives.WriteUInt64LittleEndian(text, ones + 0x30303030_30303030);
    }
}
