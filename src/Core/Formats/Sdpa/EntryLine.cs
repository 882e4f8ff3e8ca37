using System.Globalization;
using System.Runtime.CompilerServices;

namespace FastTsallis.Formats;

/// <summary>The line "matrix block row column value" of problem and solution files, with indices from 1 as written.</summary>
internal readonly record struct EntryLine(int Matrix, int Block, int Row, int Column, double Value)
{
    private const int Fields = 5;

    public (int, int, int, int) Place => (Matrix, Block, Math.Min(Row, Column), Math.Max(Row, Column));

    /// <summary>Stops at the first field that does not fit, and then still gives the indices if all four were there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ref TextCursor cursor, out EntryLine line)
    {
        if (cursor.TryInteger(out int matrix)
            && cursor.NextOnLine() && cursor.TryInteger(out int block)
            && cursor.NextOnLine() && cursor.TryInteger(out int row)
            && cursor.NextOnLine() && cursor.TryInteger(out int column))
        {
            double value = 0;
            bool complete = cursor.NextOnLine() && cursor.TryNumber(out value) && !cursor.NextOnLine();
            line = new EntryLine(matrix, block, row, column, value);
            return complete;
        }

        line = default;
        return false;
    }

    /// <summary>Explains why <see cref="TryRead"/> stopped where the cursor is.</summary>
    public static MalformedFileException Malformed(TextCursor cursor)
    {
        var whole = cursor with { Position = cursor.LineStart };
        int count = whole.CountFields();
        int read = count - cursor.CountFields();
        if (read < Fields - 1 && read < count)
        {
            return cursor.Error(
                $"an entry starts with four whole numbers (matrix, block, row, column), but has {cursor.Quoted}.");
        }

        if (read == Fields - 1 && (read < count || cursor.Rest.StartsWith("***"u8)))
        {
            return cursor.NotANumber("the entry's value");
        }

        string hint = count < Fields ? "" : " Decimals need a point, not a comma, and a comment starts with *.";
        return cursor.Error($"an entry has five numbers (matrix, block, row, column, value), but this line has {count}.{hint}");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool LiesIn(ReadOnlySpan<Block> blocks) =>
        (uint)(Block - 1) < (uint)blocks.Length && blocks[Block - 1] is var shape
        && (uint)(Row - 1) < (uint)shape.Size && (uint)(Column - 1) < (uint)shape.Size && (Row == Column || shape.IsMatrix);

    /// <summary>Explains why <see cref="LiesIn"/> is false.</summary>
    public string Misplacement(ReadOnlySpan<Block> blocks) =>
        Block < 1 || Block > blocks.Length ? $"there is no block {Number(Block)}: blocks are numbered from 1 to {blocks.Length}."
        : Math.Min(Row, Column) < 1 || Math.Max(Row, Column) > blocks[Block - 1].Size
            ? $"position ({Number(Row)}, {Number(Column)}) is outside block {Block}, " +
                $"whose indices run from 1 to {blocks[Block - 1].Size}."
        : $"position ({Row}, {Column}) is off the diagonal of block {Block}, which is a diagonal block.";

    private static string Number(int index) => index.ToString(CultureInfo.InvariantCulture);
}
