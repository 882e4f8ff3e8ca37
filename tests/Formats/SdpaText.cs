using System.IO.Compression;
using System.Text;

namespace FastTsallis.Tests.Formats;

/// <summary>SDPA files as strings.</summary>
internal static class SdpaText
{
    public static string Base => File.ReadAllText(TestData.BaseCase);

    public static SdpProblem Parse(string text, ICollection<string>? warnings = null) =>
        SdpaFormat.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), warnings);

    public static SdpProblem Parse(byte[] bytes) => SdpaFormat.Read(new MemoryStream(bytes));

    /// <summary>The problem as the writer spells it, less the blank that ends each line.</summary>
    public static string Print(SdpProblem problem)
    {
        using var stream = new MemoryStream();
        SdpaFormat.Write(problem, stream);
        return Encoding.UTF8.GetString(stream.ToArray()).Replace(" \n", "\n", StringComparison.Ordinal);
    }

    public static byte[] Zip(string text)
    {
        using var zipped = new MemoryStream();
        using (var stream = new GZipStream(zipped, CompressionLevel.Optimal))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return zipped.ToArray();
    }
}
