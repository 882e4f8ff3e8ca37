namespace FastTsallis.Formats;

/// <summary>Reads the Conic Benchmark Format.</summary>
internal sealed class CbfReader
{
    private const int NewestVersion = 4;

    private readonly ConeList variables = new("the variable's index", "the PSD variable's index");
    private readonly ConeList constraints = new("the constraint's index", "the PSD constraint's index");
    private readonly HashSet<string> sections = [];
    private readonly List<Term> terms = [];
    private readonly CancellationToken cancellation;
    private ObjectiveSense? sense;
    private double constant;

    private CbfReader(CancellationToken cancellation) => this.cancellation = cancellation;

    /// <summary>An SDPA file starts with a number, and a CBF file with a keyword. The name decides when neither does.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> text, string? path)
    {
        var cursor = new TextCursor(text);
        bool namedCbf = Path.GetFileName(path ?? "").Contains(".cbf", StringComparison.OrdinalIgnoreCase);
        return cursor.Next() && !cursor.AtNumber && (cursor.Word() is "VER" or "OBJSENSE" || namedCbf);
    }

    public static ConicProgram Read(ReadOnlySpan<byte> text, ICollection<string>? warnings, CancellationToken cancellation)
    {
        var cursor = new TextCursor(text);
        var reader = new CbfReader(cancellation);
        ReadVersion(ref cursor);
        while (cursor.Next())
        {
            var field = cursor;
            string keyword = cursor.Word();
            if (keyword == "CHANGE")
            {
                warnings?.Add($"Only the first problem is read: everything from CHANGE on line {field.Line} is ignored.");
                break;
            }

            if (keyword == "VER" || !reader.sections.Add(keyword))
            {
                throw field.Error($"there is a second {keyword} section.");
            }

            reader.ReadSection(ref cursor, keyword, field);
        }

        return reader.ToProgram(cursor);
    }

    private static void ReadVersion(ref TextCursor cursor)
    {
        if (!cursor.Next())
        {
            throw cursor.Position == 0 ? new MalformedFileException(0, "the file is empty.") : cursor.EndOfFile("VER");
        }

        var field = cursor;
        if (cursor.Word() != "VER")
        {
            throw field.Error($"a CBF file starts with VER, but this has {field.Quoted}. A comment must start with #.");
        }

        if (cursor.WholeLine("VER", "the version", smallest: 1) is > NewestVersion and int version)
        {
            throw cursor.Error($"CBF version {version} is not supported: the newest is {NewestVersion}.");
        }
    }

    private static void RefuseUnlessEmpty(ref TextCursor cursor, string section, string what, TextCursor keyword)
    {
        cursor.StartLine(section);
        if (cursor.Whole("a count") > 0)
        {
            throw keyword.Error($"{what} ({section}) are not supported.");
        }

        cursor.SkipLine();
    }

    private static ObjectiveSense ReadSense(ref TextCursor cursor)
    {
        cursor.StartLine("OBJSENSE");
        var field = cursor;
        return cursor.Word() switch
        {
            "MIN" => ObjectiveSense.Minimize,
            "MAX" => ObjectiveSense.Maximize,
            _ => throw field.Error($"expected MIN or MAX, but found {field.Quoted}."),
        };
    }

    private void ReadSection(ref TextCursor cursor, string section, TextCursor keyword)
    {
        switch (section)
        {
            case "VAR" or "PSDVAR" or "CON" or "PSDCON" when terms.Count > 0:
                throw keyword.Error($"{section} must come before the coefficients.");
            case "VAR" or "CON":
                (section == "VAR" ? variables : constraints).ReadVectors(ref cursor, section);
                break;
            case "PSDVAR" or "PSDCON":
                (section == "PSDVAR" ? variables : constraints).ReadMatrices(ref cursor, section);
                break;
            case "OBJSENSE":
                sense = ReadSense(ref cursor);
                break;
            case "OBJBCOORD":
                cursor.StartLine(section);
                constant = cursor.Number();
                cursor.EndLine(section);
                break;
            case "OBJFCOORD" or "OBJACOORD" or "FCOORD" or "ACOORD" or "BCOORD" or "HCOORD" or "DCOORD":
                ReadTerms(ref cursor, section);
                break;
            case "INT":
                RefuseUnlessEmpty(ref cursor, section, "integer variables", keyword);
                break;
            case "POWCONES" or "POW*CONES":
                RefuseUnlessEmpty(ref cursor, section, "power cones", keyword);
                break;
            case "PSDVARRANK1" or "PSDCONRANK1":
                RefuseUnlessEmpty(ref cursor, section, "rank constraints", keyword);
                break;
            default:
                string hint = keyword.AtNumber ? " The section before it may have more lines than its count says." : "";
                throw keyword.Error($"{keyword.Quoted} is not a supported keyword.{hint}");
        }
    }

    private void ReadTerms(ref TextCursor cursor, string section)
    {
        int count = cursor.WholeLine(section, "the number of coefficients");

        // A count is believed only as far as the rest of the file could hold that many lines.
        var seen = new HashSet<(Element, Element)>(Math.Min(count, cursor.Rest.Length / 8));
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            cursor.StartLine(section);
            if (!cursor.AtNumber)
            {
                throw cursor.Error($"{section} declares {count} coefficients, but {cursor.Quoted} comes after {i}.");
            }

            var (row, variable) = ReadPosition(ref cursor, section);
            terms.Add(new Term(row, variable, cursor.Number()));
            cursor.EndLine(section);
            if (!seen.Add((row, variable)))
            {
                throw cursor.Error($"{section} gives this position twice. In a matrix, one entry stands for both triangles.");
            }
        }
    }

    private (Element Row, Element Variable) ReadPosition(ref TextCursor cursor, string section)
    {
        if (section is "HCOORD" or "DCOORD")
        {
            int matrix = constraints.ReadMatrix(ref cursor);
            var scalar = section == "HCOORD" ? variables.ReadScalar(ref cursor) : Element.None;
            return (constraints.ReadElement(ref cursor, matrix), scalar);
        }

        var row = section is "OBJFCOORD" or "OBJACOORD" ? Element.None : constraints.ReadScalar(ref cursor);
        return (row, section switch
        {
            "OBJFCOORD" or "FCOORD" => variables.ReadElement(ref cursor, variables.ReadMatrix(ref cursor)),
            "OBJACOORD" or "ACOORD" => variables.ReadScalar(ref cursor),
            _ => Element.None,
        });
    }

    private ConicProgram ToProgram(TextCursor end)
    {
        var stated = sense ?? throw end.EndOfFile("an OBJSENSE section");
        var program = new ConicProgram(stated, constant, variables.ToArray(), constraints.ToArray(), [.. terms]);
        if (program.Variables.Length == 0)
        {
            throw end.EndOfFile("any variable was declared by VAR or PSDVAR");
        }

        StandardForm.RequireRoom(
            program.Variables, program.Variables.Where(cone => cone.Kind is ConeKind.Zero or ConeKind.Nonpositive));
        return program.WithBlockVariables();
    }
}
