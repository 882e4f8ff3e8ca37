namespace FastTsallis.Tests;

/// <summary>A temporary folder that is deleted with all it holds.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fasttsallis-").FullName;

    public IEnumerable<string?> Names =>
        Directory.GetFileSystemEntries(Root).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    public string this[string name] => Path.Join(Root, name);

    /// <summary>Makes a file and returns its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
