using System.Globalization;

namespace FastTsallis.Cli.Experiments;

internal enum Verdict
{
    Holds,
    HoldsInPart,
    DoesNotHold,
}

/// <summary>What one experiment found. The verdict follows from the data by the rule, which is printed beside it.</summary>
internal sealed record Finding
{
    public required string Title { get; init; }

    public required string Claim { get; init; }

    public required string Method { get; init; }

    public required string Rule { get; init; }

    public required Verdict Verdict { get; init; }

    public required string Measured { get; init; }

    /// <summary>The first table carries the verdict; the others are detail.</summary>
    public required Table[] Tables { get; init; }

    public required Chart[] Charts { get; init; }

    public string VerdictText => Verdict switch
    {
        Verdict.Holds => "Holds",
        Verdict.HoldsInPart => "Holds in part",
        _ => "Does not hold",
    };

    public static Verdict Judge(params bool[] cases) =>
        !cases.Contains(true) ? Verdict.DoesNotHold : cases.Contains(false) ? Verdict.HoldsInPart : Verdict.Holds;

    /// <summary>One line of prose, with numbers in the invariant culture.</summary>
    public static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture).ReplaceLineEndings(" ");
}
