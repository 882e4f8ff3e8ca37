using System.IO.Enumeration;

namespace FastTsallis.Batching;

/// <summary>Turns files, folders and patterns into a list of files.</summary>
internal static class BatchInputs
{
    private static readonly string[] Extensions = [".dat-s", ".dat", ".sdpa", ".cbf"];
    private static readonly EnumerationOptions Visible = new() { IgnoreInaccessible = false };

    /// <summary>
    /// Each file once, by its full path and as it was spelled, sorted so that every machine gets the same order.
    /// </summary>
    public static (string[] FullPaths, string[] Spellings) Expand(IEnumerable<string> inputs, ICollection<string> warnings)
    {
        var found = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach (string input in inputs)
        {
            bool any = false;
            foreach (string file in FilesOf(input))
            {
                string fullPath = Path.GetFullPath(file);
                found.TryAdd(fullPath, file == fullPath ? fullPath : file);
                any = true;
            }

            if (!any)
            {
                warnings.Add(Directory.Exists(input)
                    ? $"The folder '{input}' has no file that ends in {string.Join(", ", Extensions)}, plain or with .gz."
                    : $"No file matches '{input}'.");
            }
        }

        string[] fullPaths = [.. found.Keys], spellings = [.. found.Values];
        Array.Sort(fullPaths, spellings, StringComparer.Ordinal);
        return (fullPaths, spellings);
    }

    private static IEnumerable<string> FilesOf(string input)
    {
        if (string.IsNullOrEmpty(input))
        {
            throw new ArgumentException("An input is empty. Name a file, a folder or a pattern.");
        }

        if (Directory.Exists(input))
        {
            return ProblemsUnder(input);
        }

        // A missing file is an input too, and gets its error line.
        if (File.Exists(input) || !IsPattern(input))
        {
            return [input];
        }

        string root = Path.GetPathRoot(input) ?? "";
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        return Matches(root, input[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries));
    }

    private static bool IsPattern(string text) => text.AsSpan().ContainsAny('*', '?');

    private static bool IsProblemName(string name)
    {
        string plain = name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;
        return Extensions.Contains(Path.GetExtension(plain), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>
    /// A folder that cannot be listed stands for itself, so that it gets an error line and is not silently missed.
    /// </summary>
    private static IEnumerable<string> ProblemsUnder(string folder) => List(folder)?.SelectMany(entry =>
        entry.IsFolder ? (entry.IsLink ? [] : ProblemsUnder(entry.Path))
        : IsProblemName(entry.Path) ? [entry.Path]
        : []) ?? [folder];

    /// <summary>In a part, * and ? match within a name. The part ** matches any number of folders.</summary>
    private static IEnumerable<string> Matches(string path, string[] parts) => parts switch
    {
        [] or ["**"] when path.Length == 0 || Directory.Exists(path) => ProblemsUnder(path),
        [] => File.Exists(path) ? [path] : [],
        [var name, .. var rest] when !IsPattern(name) => Matches(Path.Join(path, name), rest),
        _ when path.Length > 0 && !Directory.Exists(path) => [],
        ["**", .. var rest] => List(path)?.Where(entry => entry is { IsFolder: true, IsLink: false })
            .SelectMany(entry => Matches(entry.Path, parts)).Concat(Matches(path, rest)) ?? [path],
        [var pattern, .. var rest] => List(path)?
            .Where(entry => FileSystemName.MatchesSimpleExpression(
                pattern, Path.GetFileName(entry.Path), OperatingSystem.IsWindows()))
            .SelectMany(entry => Matches(entry.Path, rest)) ?? [path],
    };

    private static List<(string Path, bool IsFolder, bool IsLink)>? List(string folder)
    {
        try
        {
            return [.. new FileSystemEnumerable<(string, bool, bool)>(
                folder.Length == 0 ? "." : folder,
                (ref entry) => (Path.Join(folder, entry.FileName), entry.IsDirectory, entry.IsDirectory && IsLink(ref entry)),
                Visible)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Links to folders are not followed in a search, because they can form a loop.</summary>
    private static bool IsLink(ref FileSystemEntry entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
}
