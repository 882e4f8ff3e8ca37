using System.Buffers;
using System.Text;

namespace FastTsallis.Formats;

/// <summary>Reads the fields of a CBF file strictly line by line, so that a missing or extra one is caught where it is.</summary>
internal static class CbfFields
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\n\v\f,;#"u8);

    public static void StartLine(this ref TextCursor cursor, string section)
    {
        if (!cursor.Next())
        {
            throw cursor.EndOfFile($"the end of the {section} section");
        }
    }

    public static void EndLine(this ref TextCursor cursor, string section)
    {
        if (cursor.NextOnLine())
        {
            throw cursor.Error($"{cursor.Quoted} is one field too many for {section}. Decimals need a point, not a comma.");
        }
    }

    /// <summary>Reads a keyword or a cone's name, in upper case.</summary>
    public static string Word(this ref TextCursor cursor)
    {
        const int longest = 24;
        var rest = cursor.Rest[..Math.Min(longest, cursor.Rest.Length)];
        int length = rest.IndexOfAny(WordEnds) is >= 0 and int end ? end : rest.Length;
        cursor.Position += length;
        return Encoding.ASCII.GetString(rest[..length]).ToUpperInvariant();
    }

    public static int Whole(this ref TextCursor cursor, string what, int smallest = 0)
    {
        cursor.RequireField(what);
        var field = cursor;
        return cursor.TryInteger(out int value) && value >= smallest
            ? value
            : throw field.Error($"expected {what}, a whole number from {smallest} to {int.MaxValue}, but found {field.Quoted}.");
    }

    public static int Index(this ref TextCursor cursor, string what, int count)
    {
        int index = cursor.Whole(what);
        return index < count ? index : throw cursor.Error($"{what} is {index}, but there are {count}, counted from 0.");
    }

    public static double Number(this ref TextCursor cursor)
    {
        cursor.RequireField("the value");
        return cursor.TryNumber(out double value) ? value : throw cursor.NotANumber("the value");
    }

    /// <summary>Reads a line that holds one whole number.</summary>
    public static int WholeLine(this ref TextCursor cursor, string section, string what, int smallest = 0)
    {
        cursor.StartLine(section);
        int value = cursor.Whole(what, smallest);
        cursor.EndLine(section);
        return value;
    }

    private static void RequireField(this ref TextCursor cursor, string what)
    {
        if (!cursor.NextOnLine())
        {
            throw cursor.Error($"the line ends before {what}.");
        }
    }
}
