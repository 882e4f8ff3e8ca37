using System.Text;

namespace FastTsallis.Formats;

/// <summary>Reads an SDPA file, and decides from its content whether it is sparse or dense.</summary>
internal static class SdpaReader
{
    /// <param name="text">The file, from <see cref="InputText"/>.</param>
    /// <param name="path">Settles the rare file that is valid both ways.</param>
    /// <param name="warnings">Receives what was ignored or assumed.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static SdpProblem Read(
        ReadOnlySpan<byte> text, string? path, ICollection<string>? warnings, CancellationToken cancellation)
    {
        var body = new TextCursor(text);
        var header = SdpaHeader.Read(ref body, cancellation);
        var first = body;
        bool isEmpty = !first.Next();
        bool hasBraces = text[body.Position..first.Position].Contains((byte)'{');
        bool isEntry = EntryLine.TryRead(ref first, out var line);
        bool saysDense = hasBraces || IsDenseName(path);
        var problem = isEmpty || isEntry || header.Holds(line) || !(saysDense || HasDenseLength(body, header))
            ? ReadLikelySparse(body, header, saysDense, warnings, cancellation)
            : new DenseBody(body, header, cancellation).Read();
        if (warnings is not null)
        {
            WarnOfIgnoredSections(body, warnings);
        }

        return problem;
    }

    private static bool IsDenseName(string? path) => path is not null
        && (path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".dat.gz", StringComparison.OrdinalIgnoreCase));

    private static bool HasDenseLength(TextCursor body, SdpaHeader header)
    {
        long count = 0;
        for (; body.Next(); body.SkipLine())
        {
            count += body.CountFields();
        }

        return count == DenseBody.Length(header);
    }

    /// <summary>The first row of a dense matrix can look like an entry, so the dense reading is tried as well.</summary>
    private static SdpProblem ReadLikelySparse(
        TextCursor body, SdpaHeader header, bool saysDense, ICollection<string>? warnings, CancellationToken cancellation)
    {
        SdpProblem sparse;
        try
        {
            sparse = SparseBody.Read(body, header, cancellation);
        }
        catch (MalformedFileException)
        {
            // A broken sparse file must not pass as dense by its length alone: symmetry, braces or the name must agree.
            bool hasEvidence = saysDense || Array.Exists(header.Blocks, block => block.IsMatrix && block.Size > 1);
            if (hasEvidence && HasDenseLength(body, header) && TryDense(body, header, cancellation) is { } only)
            {
                return only;
            }

            throw;
        }

        if (5.0 * sparse.Entries.Length != DenseBody.Length(header) || TryDense(body, header, cancellation) is not { } dense)
        {
            return sparse;
        }

        warnings?.Add("The file is valid both as sparse and as dense SDPA, and was read as " + (saysDense
            ? "dense. Name it .dat-s, with no braces round its entries, to have it read as sparse."
            : "sparse. Name it .dat to have it read as dense."));
        return saysDense ? dense : sparse;
    }

    private static SdpProblem? TryDense(TextCursor body, SdpaHeader header, CancellationToken cancellation)
    {
        try
        {
            var reader = new DenseBody(body, header, cancellation);
            var problem = reader.Read();
            return reader.SplitsRows && !body.Rest.Contains((byte)'{') ? null : problem;
        }
        catch (MalformedFileException)
        {
            return null;
        }
    }

    private static void WarnOfIgnoredSections(TextCursor cursor, ICollection<string> warnings)
    {
        bool integers = false, ranks = false;
        for (; cursor.Rest.IndexOf((byte)'*') is >= 0 and int star; cursor.SkipLine())
        {
            cursor.Position += star;
            if (!integers && (integers = IsSection(cursor.Rest, "INTEGER"u8)))
            {
                warnings.Add($"The *INTEGER section on line {cursor.Line} is ignored: this is the continuous relaxation.");
            }

            if (!ranks && (ranks = IsSection(cursor.Rest, "RANK1"u8)))
            {
                warnings.Add($"The *RANK1 section on line {cursor.Line} is ignored: the blocks may have any rank.");
            }
        }
    }

    private static bool IsSection(ReadOnlySpan<byte> comment, ReadOnlySpan<byte> name)
    {
        var words = comment.TrimStart("* \t"u8);
        return words.Length >= name.Length && Ascii.EqualsIgnoreCase(words[..name.Length], name)
            && words[name.Length..].TrimStart(" \t"u8) is [] or [< (byte)'A', ..];
    }
}
