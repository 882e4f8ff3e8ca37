using FastTsallis.LinearAlgebra;

namespace FastTsallis.Formats;

/// <summary>What sparse and dense SDPA files share: the block structure and the vector c.</summary>
internal sealed record SdpaHeader(Block[] Blocks, double[] Costs)
{
    public static SdpaHeader Read(ref TextCursor cursor, CancellationToken cancellation)
    {
        int constraints = ReadCount(ref cursor, "the number of constraints", smallest: 0);
        int blockCount = ReadCount(ref cursor, "the number of blocks", smallest: 1);
        var blocks = ReadBlocks(ref cursor, blockCount);
        var header = new SdpaHeader(blocks, new double[Capacity(cursor, constraints)]);
        header.ReadCosts(ref cursor, constraints, cancellation);
        return header;
    }

    public bool Holds(in EntryLine line) => (uint)line.Matrix <= (uint)Costs.Length && line.LiesIn(Blocks);

    public SdpProblem ToProblem(MatrixEntry[] entries, int[] matrixStarts) =>
        new(ObjectiveSense.Maximize, 0, Blocks, Costs, entries, matrixStarts);

    /// <summary>A count is believed only as far as the rest of the file could hold that many fields.</summary>
    private static int Capacity(TextCursor cursor, int count) => Math.Min(count, cursor.Rest.Length / 2 + 1);

    private static int ReadCount(ref TextCursor cursor, string what, int smallest)
    {
        if (!cursor.Next())
        {
            throw cursor.Position == 0 ? new MalformedFileException(0, "the file is empty.") : cursor.EndOfFile(what);
        }

        var field = cursor;
        if (!cursor.TryNumber(out double count) || !double.IsInteger(count) || count < smallest)
        {
            string hint = field.AtNumber ? "" : " A title or comment must start with \" or *.";
            throw field.Error($"expected {what}, a whole number of at least {smallest}, but found {field.Quoted}.{hint}");
        }

        if (count > Array.MaxLength - 2)
        {
            throw new ProblemTooLargeException((long)(count * sizeof(double)), Workspace.AvailableBytes);
        }

        SkipLabel(ref cursor);
        return (int)count;
    }

    private static Block[] ReadBlocks(ref TextCursor cursor, int count)
    {
        var blocks = new Block[Capacity(cursor, count)];
        double values = 0, largest = 0;
        for (int block = 0; block < count; block++)
        {
            if (!cursor.Next())
            {
                throw cursor.EndOfFile($"the size of block {block + 1} of {count}");
            }

            var field = cursor;
            if (!cursor.TryNumber(out double size) || !double.IsInteger(size) || size == 0)
            {
                throw field.Error($"expected the size of block {block + 1} of {count}, " +
                    $"a whole number other than 0, but found {field.Quoted}.");
            }

            values += size > 0 ? size * size : -size;
            largest = Math.Max(largest, Math.Abs(size));
            blocks[block] = new Block(size > 0 ? BlockKind.Psd : BlockKind.Nonnegative, (int)Math.Abs(size));
        }

        EndList(ref cursor, $"there are more block sizes than the {count} declared.");
        RequireRoom(2 * sizeof(double) * values, largest);
        return blocks;
    }

    /// <summary>Refuses a problem whose X and S alone would not fit.</summary>
    private static void RequireRoom(double bytes, double largestSize)
    {
        const double surelyFits = 1 << 24;
        if (bytes > surelyFits && (bytes > Workspace.AvailableBytes || largestSize > Array.MaxLength))
        {
            throw new ProblemTooLargeException((long)bytes, Workspace.AvailableBytes);
        }
    }

    /// <summary>Skips text such as "= mDIM". Returns false if a number comes next on the line.</summary>
    private static bool SkipLabel(ref TextCursor cursor)
    {
        if (cursor.NextOnLine() && cursor.AtNumber)
        {
            return false;
        }

        cursor.SkipLine();
        return true;
    }

    private static void EndList(ref TextCursor cursor, string surplus)
    {
        if (!SkipLabel(ref cursor))
        {
            throw cursor.Error(surplus);
        }
    }

    private void ReadCosts(ref TextCursor cursor, int count, CancellationToken cancellation)
    {
        if (count == 0)
        {
            return;
        }

        cursor.Next();
        var firstLine = cursor;
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool overflowed = !cursor.NextOnLine() && cursor.Rest.StartsWith("***"u8);
            if (!overflowed && !cursor.Next())
            {
                throw cursor.EndOfFile($"value {i + 1} of the {count} in the vector c");
            }

            Costs[i] = cursor.TryNumber(out double cost) ? cost : throw cursor.NotANumber($"value {i + 1} of the vector c");
        }

        bool wrapped = cursor.LineStart > firstLine.Position;
        if ((wrapped && EndsWithAnEntry(cursor)) || !SkipLabel(ref cursor))
        {
            throw firstLine.Error($"the vector c needs {count} values, but this line has {firstLine.CountFields()}" +
                (wrapped ? " and those after it do not complete it." : ". Decimals need a point, not a comma."));
        }
    }

    /// <summary>
    /// A vector c that is five values short would swallow the first entry. So its last line must not read as an entry that
    /// belongs just before the next one.
    /// </summary>
    private bool EndsWithAnEntry(TextCursor cursor)
    {
        cursor.Position = cursor.LineStart;
        return cursor.Next() && EntryLine.TryRead(ref cursor, out var last) && Holds(last)
            && (!cursor.Next() || (EntryLine.TryRead(ref cursor, out var next) && last.Place.CompareTo(next.Place) < 0));
    }
}
