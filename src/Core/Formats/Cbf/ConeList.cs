namespace FastTsallis.Formats;

/// <summary>The cones that a CBF file declares for its variables or for its constraints: vectors first, then matrices.</summary>
/// <param name="scalarName">How messages name the index of a scalar.</param>
/// <param name="matrixName">How messages name the index of a matrix.</param>
internal sealed class ConeList(string scalarName, string matrixName)
{
    private readonly List<Cone> vectors = [];
    private readonly List<int> starts = [];
    private readonly List<Cone> matrices = [];
    private int scalars;

    public Cone[] ToArray() => [.. vectors, .. matrices];

    public void ReadVectors(ref TextCursor cursor, string section)
    {
        cursor.StartLine(section);
        var header = cursor;
        scalars = cursor.Whole("the total size");
        int count = cursor.Whole("the number of cones");
        cursor.EndLine(section);
        long total = 0;
        for (int k = 0; k < count; k++)
        {
            cursor.StartLine(section);
            var kind = ReadKind(ref cursor);
            int size = cursor.Whole("the cone's size", smallest: kind == ConeKind.RotatedQuadratic ? 2 : 0);
            cursor.EndLine(section);
            if (size > 0)
            {
                vectors.Add(new Cone(kind, size));
                starts.Add((int)total);
                total += size;
            }
        }

        if (total != scalars)
        {
            throw header.Error($"{section} declares a total size of {scalars}, but its cones add up to {total}.");
        }
    }

    public void ReadMatrices(ref TextCursor cursor, string section)
    {
        for (int left = cursor.WholeLine(section, "the number of matrices"); left > 0; left--)
        {
            matrices.Add(new Cone(ConeKind.Psd, cursor.WholeLine(section, "a matrix's order", smallest: 1)));
        }
    }

    public Element ReadScalar(ref TextCursor cursor)
    {
        int index = cursor.Index(scalarName, scalars);
        int found = starts.BinarySearch(index), cone = found >= 0 ? found : ~found - 1;
        return new Element(cone, index - starts[cone], index - starts[cone]);
    }

    public int ReadMatrix(ref TextCursor cursor) => cursor.Index(matrixName, matrices.Count);

    public Element ReadElement(ref TextCursor cursor, int matrix)
    {
        int row = cursor.Index("the row", matrices[matrix].Size), column = cursor.Index("the column", matrices[matrix].Size);
        return new Element(vectors.Count + matrix, Math.Max(row, column), Math.Min(row, column));
    }

    private static ConeKind ReadKind(ref TextCursor cursor)
    {
        var field = cursor;
        return cursor.Word() switch
        {
            "F" => ConeKind.Free,
            "L=" => ConeKind.Zero,
            "L+" => ConeKind.Nonnegative,
            "L-" => ConeKind.Nonpositive,
            "Q" => ConeKind.Quadratic,
            "QR" => ConeKind.RotatedQuadratic,
            "EXP" or "EXP*" => throw field.Error("exponential cones (EXP) are not supported."),
            ['@', ..] => throw field.Error("power cones (POW) are not supported."),
            _ => throw field.Error($"{field.Quoted} is not a supported cone: those are F, L+, L-, L=, Q and QR."),
        };
    }
}
