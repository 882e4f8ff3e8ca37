using System.Text;
using System.Text.Json;

namespace FastTsallis.Gate;

/// <summary>A folder with one file for each run. Files are only ever added.</summary>
internal sealed class History(string folder)
{
    private readonly DirectoryInfo directory = Directory.CreateDirectory(folder);

    /// <summary>Stores a run and returns its file.</summary>
    public string Add(GateRun run)
    {
        string path = Path.Combine(folder, FormattableString.Invariant($"{run.Time.UtcDateTime:yyyyMMdd-HHmmss-fff}.json"));
        OutputFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(run.ToJson() + "\n")));
        return path;
    }

    /// <summary>The runs, oldest first. A file that cannot be read is reported and left as it is.</summary>
    public IReadOnlyList<GateRun> Read(Action<string> warn)
    {
        List<GateRun> runs = [];
        foreach (FileInfo file in directory.EnumerateFiles("*.json"))
        {
            try
            {
                runs.Add(GateRun.FromJson(File.ReadAllText(file.FullName)));
            }
            catch (Exception e) when (e is JsonException or IOException or UnauthorizedAccessException)
            {
                warn(GateCase.Printable($"{file.Name} is left out of the history. {e.Message}"));
            }
        }

        return [.. runs.OrderBy(run => run.Time)];
    }
}
