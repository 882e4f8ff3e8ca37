using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastTsallis.Formats;

/// <summary>Reads a decimal number as the nearest double, several times faster than the runtime on the usual spellings.</summary>
internal static class NumberParser
{
    private const ulong RoomForADigit = 1_000_000_000_000_000_000;

    private static ReadOnlySpan<double> ExactPowers =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
        1e22,
    ];

    /// <summary>
    /// Reads the number that starts the text and returns its length, or 0 if there is none. Fortran's D exponents are accepted.
    /// A number beyond the range of a double gives an infinity.
    /// </summary>
    public static int Parse(ReadOnlySpan<byte> text, out double value)
    {
        bool negative = text is [(byte)'-', ..];
        int start = negative || text is [(byte)'+', ..] ? 1 : 0;
        var digits = default(Digits);
        int end = digits.Append(text, start);
        int count = end - start;
        long power = 0;
        if (end < text.Length && text[end] == '.')
        {
            int point = end + 1;
            end = digits.Append(text, point);
            count += end - point;
            power = point - end;
        }

        if (count == 0)
        {
            value = 0;
            return 0;
        }

        end = AddExponent(text, end, ref power);
        if (!TryConvert(digits, power + digits.Dropped, out value))
        {
            value = ParseSlowly(text[start..end]);
        }

        value = negative ? -value : value;
        return end;
    }

    private static int AddExponent(ReadOnlySpan<byte> text, int start, ref long power)
    {
        if (start + 1 >= text.Length || (text[start] | 0x20) is not ('e' or 'd'))
        {
            return start;
        }

        int first = text[start + 1] is (byte)'-' or (byte)'+' ? start + 2 : start + 1;
        int end = first;
        long exponent = 0;
        for (; end < text.Length && char.IsAsciiDigit((char)text[end]); end++)
        {
            exponent = Math.Min(10 * exponent + (text[end] - '0'), 1L << 40);
        }

        power += text[start + 1] == '-' ? -exponent : exponent;
        return end == first ? start : end;
    }

    private static bool TryConvert(Digits digits, long power, out double value)
    {
        ulong significand = digits.Value;
        if (significand <= 1UL << 53 && Math.Abs(power) < ExactPowers.Length)
        {
            // Both operands are exact, so the one rounding is the right one.
            value = power < 0 ? (long)significand / ExactPowers[(int)-power] : (long)significand * ExactPowers[(int)power];
            return true;
        }

        value = 0;
        return significand == 0 || (Math.Abs(power) <= PowersOfTen.Limit && TryRound(significand, (int)power, out value)
            && (digits.Dropped == 0 || (TryRound(significand + 1, (int)power, out double above) && above == value)));
    }

    /// <summary>Fails when the result is not a normal double, or is too near a tie for the table's precision to settle.</summary>
    private static bool TryRound(ulong significand, int power, out double value)
    {
        int shift = BitOperations.LeadingZeroCount(significand);
        var product = PowersOfTen.Scale(significand << shift, power, out int exponent);
        int slack = (int)UInt128.LeadingZeroCount(product);
        product <<= slack;
        ulong top = (ulong)(product >> 64);
        ulong remainder = (ulong)(product >> 11);
        int biased = exponent - shift - slack + 127 + 1023;

        // The significand's leading bit, and a carry out of the rounding, both add to the exponent field.
        value = BitConverter.UInt64BitsToDouble(((ulong)(biased - 1) << 52) + (top >> 11) + (remainder >> 63));
        const ulong tie = 1UL << 63, margin = 1 << 10;
        return biased is > 0 and < 2046 && remainder is < tie - margin or > tie + margin;
    }

    private static double ParseSlowly(ReadOnlySpan<byte> number)
    {
        if (number.IndexOfAny((byte)'d', (byte)'D') is >= 0 and int marker)
        {
            byte[] copy = number.ToArray();
            copy[marker] = (byte)'e';
            number = copy;
        }

        return double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>The first 19 significant digits of a number, and how many came after them.</summary>
    private struct Digits
    {
        public ulong Value;
        public int Dropped;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Append(ReadOnlySpan<byte> text, int position)
        {
            for (; (uint)position < (uint)text.Length && (uint)(text[position] - '0') is <= 9 and uint digit; position++)
            {
                if (Value < RoomForADigit)
                {
                    Value = 10 * Value + digit;
                }
                else
                {
                    Dropped++;
                }
            }

            return position;
        }
    }
}
