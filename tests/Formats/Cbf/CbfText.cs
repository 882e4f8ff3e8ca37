using System.Text;

namespace FastTsallis.Tests.Formats;

/// <summary>CBF files as strings, in which | may stand for a line end.</summary>
internal static class CbfText
{
    public const double MixedOptimum = 9.75;

    public static string MixedPath => Path.Join(AppContext.BaseDirectory, "Data", "cbf", "mixed.cbf");

    public static string Mixed => File.ReadAllText(MixedPath);

    public static SdpProblem Parse(string text, ICollection<string>? warnings = null) => CbfFormat.Read(Open(text), warnings);

    public static ProblemFile Load(string text) => ProblemFile.Load(Open(text));

    public static string Print(SdpProblem problem)
    {
        using var stream = new MemoryStream();
        CbfFormat.Write(problem, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static MemoryStream Open(string text) => new(Encoding.UTF8.GetBytes(text.Replace('|', '\n')));
}
