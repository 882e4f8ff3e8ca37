using System.Globalization;

namespace FastTsallis.Cli;

/// <summary>
/// The part of param.csdp that has a meaning here. CSDP's other names tune its own iteration, and are accepted.
/// </summary>
internal sealed record CsdpSettings
{
    private static readonly string[] TuningNames =
    [
        "pinftol", "dinftol", "minstepfrac", "maxstepfrac", "minstepp", "minstepd", "usexzgap", "tweakgap",
        "affine", "perturbobj", "fastmode",
    ];

    public double PrimalTolerance { get; private init; } = 1e-8;

    public double DualTolerance { get; private init; } = 1e-8;

    public double GapTolerance { get; private init; } = 1e-8;

    public int? MaxIterations { get; private init; }

    public bool Prints { get; private init; } = true;

    /// <summary>Reads the file if there is one. A line that cannot be used is reported and skipped, as CSDP does.</summary>
    public static CsdpSettings Read(string folder, TextWriter messages)
    {
        var settings = new CsdpSettings();
        foreach (string line in ReadLines(Path.Join(folder, "param.csdp"), messages))
        {
            string[] parts = string.Concat(line.Split(' ', '\t')).Split('=', 2);
            if (parts[0] is [var first, ..] && char.IsAsciiLetterOrDigit(first))
            {
                double value = parts is [_, var text] ? LeadingNumber(text) : double.NaN;
                settings = settings.With(parts[0].ToLowerInvariant(), value, messages);
            }
        }

        return settings;
    }

    public SolverOptions ToOptions()
    {
        var defaults = new SolverOptions();
        return defaults with
        {
            Tolerance = Math.Min(0.5, Math.Min(GapTolerance, Math.Min(PrimalTolerance, DualTolerance))),
            MaxIterations = MaxIterations ?? defaults.MaxIterations,
        };
    }

    private static string[] ReadLines(string path, TextWriter messages)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            messages.WriteLine($"param.csdp: not read, so the defaults hold. {error.Message}");
            return [];
        }
    }

    /// <summary>CSDP reads with atof, so a remark may follow the number.</summary>
    private static double LeadingNumber(string text)
    {
        const int longest = 64;
        for (int length = Math.Min(text.Length, longest); length > 0; length--)
        {
            if (double.TryParse(text.AsSpan(0, length), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            {
                return text.AsSpan(length) is [',', >= '0' and <= '9', ..] ? double.NaN : value;
            }
        }

        return double.NaN;
    }

    private CsdpSettings With(string name, double value, TextWriter messages) => name switch
    {
        "axtol" when value > 0 => this with { PrimalTolerance = value },
        "atytol" when value > 0 => this with { DualTolerance = value },
        "objtol" when value > 0 => this with { GapTolerance = value },
        "maxiter" when value >= 0 => this with { MaxIterations = (int)value },
        "printlevel" when !double.IsNaN(value) => this with { Prints = value >= 1 },
        "axtol" or "atytol" or "objtol" or "maxiter" or "printlevel" => Skip($"unusable value for {name}", messages),
        _ when TuningNames.Contains(name) => this,
        _ => Skip($"unrecognized parameter, {name}", messages),
    };

    private CsdpSettings Skip(string reason, TextWriter messages)
    {
        messages.WriteLine($"param.csdp: {reason}");
        return this;
    }
}
