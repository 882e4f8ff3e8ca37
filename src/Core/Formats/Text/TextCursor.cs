using System.Runtime.CompilerServices;
using System.Text;

namespace FastTsallis.Formats;

/// <summary>
/// Walks over the fields of an SDPA or solution file from <see cref="InputText"/>. Punctuation counts as blank, and a comment
/// runs to the end of its line. Lines are counted only when there is an error to report.
/// </summary>
internal ref struct TextCursor(ReadOnlySpan<byte> text)
{
    private const int LongestQuote = 40;

    private readonly ReadOnlySpan<byte> text = text;

    public int Position { get; set; }

    public readonly ReadOnlySpan<byte> Rest => text[Position..];

    public readonly int Line => text[..Position].Count((byte)'\n') + 1;

    public readonly int LineStart => text[..Position].LastIndexOf((byte)'\n') + 1;

    /// <summary>Whether the field here begins like a number, and so cannot be a label.</summary>
    public readonly bool AtNumber =>
        Rest is [>= (byte)'0' and <= (byte)'9', ..] or [(byte)'+' or (byte)'-' or (byte)'.', > (byte)' ' and not (byte)'-', ..];

    /// <summary>The field here, made safe and short enough for a message.</summary>
    public readonly string Quoted
    {
        get
        {
            int length = 1;
            while (length < LongestQuote && !EndsField(Position + length))
            {
                length++;
            }

            string word = Encoding.UTF8.GetString(Rest[..Math.Min(length, Rest.Length)]);
            return $"'{string.Concat(word.Select(c => char.IsControl(c) ? '?' : c))}{(length == LongestQuote ? "…" : "")}'";
        }
    }

    /// <summary>Moves to the next field of this line. At a comment or the end of the line, returns false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextOnLine()
    {
        var bytes = text;
        for (int position = Position; (uint)position < (uint)bytes.Length; position++)
        {
            if (!IsBlank(bytes[position]))
            {
                Position = position;
                return !EndsData(bytes[position]);
            }
        }

        Position = bytes.Length;
        return false;
    }

    /// <summary>Moves to the next field, on this line or a later one. At the end of the file, returns false.</summary>
    public bool Next()
    {
        while (!NextOnLine())
        {
            if (Position == text.Length)
            {
                return false;
            }

            SkipLine();
        }

        return true;
    }

    public void SkipLine() =>
        Position = Rest is [(byte)'\n', ..] ? Position + 1
            : Rest.IndexOf((byte)'\n') is >= 0 and int end ? Position + end + 1
            : text.Length;

    /// <summary>Reads the field here if it is a finite number, and otherwise stays on it.</summary>
    public bool TryNumber(out double value)
    {
        int length = NumberParser.Parse(Rest, out value);
        if (length == 0 || !EndsField(Position + length) || !double.IsFinite(value))
        {
            return false;
        }

        Position += length;
        return true;
    }

    /// <summary>
    /// Reads the field here if it is a whole number in any spelling that fits an int, and otherwise stays on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryInteger(out int value)
    {
        var bytes = text;
        int end = Position, sum = 0;
        for (; (uint)end < (uint)bytes.Length && (uint)(bytes[end] - '0') is <= 9 and uint digit; end++)
        {
            sum = 10 * sum + (int)digit;
        }

        if (end - Position is > 0 and <= 9 && (uint)end < (uint)bytes.Length && IsBlank(bytes[end]))
        {
            (Position, value) = (end + 1, sum);
            return true;
        }

        return TryIntegerSlowly(out value);
    }

    /// <summary>Counts the fields from here to the end of the line, without moving.</summary>
    public readonly int CountFields()
    {
        var ahead = this;
        int count = 0;
        for (; ahead.NextOnLine(); count++)
        {
            do
            {
                ahead.Position++;
            }
            while (!ahead.EndsField(ahead.Position));
        }

        return count;
    }

    public readonly MalformedFileException Error(string cause) => new(Line, cause);

    public readonly MalformedFileException EndOfFile(string expected) =>
        new(text.TrimEnd("\n "u8).Count((byte)'\n') + 1, $"reached the end of the file before {expected}.");

    /// <summary>Explains why <see cref="TryNumber"/> refused the field here.</summary>
    public readonly MalformedFileException NotANumber(string what)
    {
        NumberParser.Parse(Rest, out double value);
        return Error(Rest.StartsWith("***"u8) ? $"{what} is a row of stars, which Fortran prints for a number that is too wide."
            : double.IsInfinity(value) ? $"{what}, {Quoted}, is beyond the range of a double."
            : $"{what}, {Quoted}, is not a finite decimal number.");
    }

    // Bit c of each mask says whether character c is in the class.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBlank(byte c)
    {
        const ulong blanks =
            1UL << ' ' | 1UL << '\t' | 1UL << '\v' | 1UL << '\f' | 1UL << ',' | 1UL << ';' | 1UL << '(' | 1UL << ')';
        return c < 64 ? (blanks >> c & 1) != 0 : c is (byte)'{' or (byte)'}' or (byte)'[' or (byte)']';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool EndsData(byte c) => c < 64 && ((1UL << '\n' | 1UL << '*' | 1UL << '"' | 1UL << '#') >> c & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool EndsField(int position) =>
        position >= text.Length || text[position] is (byte)'\n' or (byte)'=' || IsBlank(text[position])
            || StartsComment(position);

    /// <summary>A star straight after a number starts a comment, unless it reads as a product such as 2*3.</summary>
    private readonly bool StartsComment(int position) =>
        text[position..] is [(byte)'*'] or [(byte)'*', (byte)' ' or (byte)'\n' or >= (byte)'A', ..];

    private bool TryIntegerSlowly(out int value)
    {
        int start = Position;
        bool whole = TryNumber(out double number) && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue;
        (Position, value) = whole ? (Position, (int)number) : (start, 0);
        return whole;
    }
}
