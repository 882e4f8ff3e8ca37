namespace FastTsallis.Formats;

/// <summary>Reads the entries of a sparse SDPA file.</summary>
internal static class SparseBody
{
    private const int ShortestLine = 10;

    public static SdpProblem Read(TextCursor body, SdpaHeader header, CancellationToken cancellation)
    {
        // In an ordinary file every line is an entry and they come in order, so this array is the problem's own.
        int lines = body.Rest.Count((byte)'\n') + (body.Rest is [.., not (byte)'\n'] ? 1 : 0);
        var entries = InputText.Allocate<MatrixEntry>(Math.Min(lines, body.Rest.Length / ShortestLine + 1));
        int[] starts = new int[header.Costs.Length + 2];
        int[]? owners = null;
        int count = 0, previous = 0;
        for (var cursor = body; cursor.Next(); count++)
        {
            cancellation.ThrowIfCancellationRequested();
            var line = ReadEntry(ref cursor, header);
            if (line.Matrix < previous)
            {
                owners ??= OwnersSoFar(starts, entries.Length);
            }

            owners?[count] = line.Matrix;
            previous = line.Matrix;
            starts[line.Matrix + 1]++;
            var (_, block, row, column) = line.Place;
            entries[count] = new MatrixEntry(block - 1, row - 1, column - 1, line.Value);
        }

        for (int matrix = 1; matrix < starts.Length; matrix++)
        {
            starts[matrix] += starts[matrix - 1];
        }

        entries = owners is not null ? GroupByMatrix(entries.AsSpan(0, count), owners, starts)
            : count < entries.Length ? entries[..count]
            : entries;
        SortEachMatrix(entries, starts, body, cancellation);
        return header.ToProblem(entries, starts);
    }

    private static EntryLine ReadEntry(ref TextCursor cursor, SdpaHeader header)
    {
        if (!EntryLine.TryRead(ref cursor, out var line))
        {
            throw EntryLine.Malformed(cursor);
        }

        return header.Holds(line) ? line : throw Misplaced(cursor, line, header);
    }

    private static MalformedFileException Misplaced(TextCursor cursor, EntryLine line, SdpaHeader header) =>
        cursor.Error(line.LiesIn(header.Blocks)
            ? FormattableString.Invariant($"there is no matrix {line.Matrix}: they run from 0 to {header.Costs.Length}.")
            : line.Misplacement(header.Blocks));

    /// <summary>The matrix of each entry read so far, which until now came in order.</summary>
    private static int[] OwnersSoFar(ReadOnlySpan<int> counts, int capacity)
    {
        int[] owners = InputText.Allocate<int>(capacity);
        for (int matrix = 0, start = 0; matrix + 1 < counts.Length; start += counts[++matrix])
        {
            owners.AsSpan(start, counts[matrix + 1]).Fill(matrix);
        }

        return owners;
    }

    private static MatrixEntry[] GroupByMatrix(ReadOnlySpan<MatrixEntry> entries, int[] owners, int[] starts)
    {
        var grouped = InputText.Allocate<MatrixEntry>(entries.Length);
        int[] next = [.. starts];
        for (int i = 0; i < entries.Length; i++)
        {
            grouped[next[owners[i]]++] = entries[i];
        }

        return grouped;
    }

    private static void SortEachMatrix(MatrixEntry[] entries, int[] starts, TextCursor body, CancellationToken cancellation)
    {
        var sorter = new EntrySorter();
        for (int matrix = 0; matrix + 1 < starts.Length; matrix++)
        {
            var part = entries.AsSpan(starts[matrix]..starts[matrix + 1]);
            if (sorter.SortAndFindRepeat(part, cancellation) is { } repeat)
            {
                throw Repeated(body, (matrix, repeat.Block + 1, repeat.Row + 1, repeat.Column + 1));
            }
        }
    }

    private static MalformedFileException Repeated(TextCursor cursor, (int Matrix, int Block, int Row, int Column) place)
    {
        int first = 0;
        while (cursor.Next() && EntryLine.TryRead(ref cursor, out var line))
        {
            if (line.Place == place)
            {
                if (first > 0)
                {
                    break;
                }

                first = cursor.Line;
            }
        }

        string triangles = place.Row == place.Column ? "" : " One entry stands for both triangles.";
        return cursor.Error($"position ({place.Row}, {place.Column}) of block {place.Block} in matrix {place.Matrix} " +
            $"was already given on line {first}, and solvers disagree on what a duplicate means.{triangles}");
    }
}
