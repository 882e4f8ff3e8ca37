using System.Runtime.InteropServices;

namespace FastTsallis.Native;

/// <summary>The outcome of looking for OpenBLAS: the library, or a sentence that says why there is none and what to do.</summary>
internal sealed record OpenBlasSearch(OpenBlas? Library, string? Failure);

/// <summary>Finds and loads OpenBLAS and LAPACKE.</summary>
internal static class OpenBlasLoader
{
    public const string Variable = "FASTTSALLIS_OPENBLAS";

    private const string Advice =
        "Install it (Debian, Ubuntu: apt-get install libopenblas0-pthread liblapacke; "
        + "macOS: brew install openblas; Windows: put libopenblas.dll on the PATH), set " + Variable + " to its file, "
        + "or choose the managed back end.";

    private static readonly Lazy<OpenBlasSearch> Search = new(() => Load(NamedFile));

    /// <summary>The search for this process, made on first use.</summary>
    public static OpenBlasSearch Shared => Search.Value;

    /// <summary>The file that the user named, if any.</summary>
    public static string? NamedFile => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } file ? file : null;

    private static string[] OpenBlasNames =>
        OperatingSystem.IsWindows() ? ["libopenblas.dll", "openblas.dll"]
        : OperatingSystem.IsMacOS() ?
        [
            "libopenblas.dylib",
            "/opt/homebrew/opt/openblas/lib/libopenblas.dylib",
            "/usr/local/opt/openblas/lib/libopenblas.dylib",
            "/opt/local/lib/libopenblas.dylib",
        ]
        : ["libopenblas.so.0", "libopenblas.so"];

    private static string[] LapackeNames =>
        OperatingSystem.IsWindows() ? ["liblapacke.dll", "lapacke.dll"]
        : OperatingSystem.IsMacOS() ? ["liblapacke.dylib"]
        : ["liblapacke.so.3", "liblapacke.so"];

    /// <summary>Loads the named file and no other, or with null the first of the usual names.</summary>
    public static OpenBlasSearch Load(string? namedFile)
    {
        using var quiet = new SingleThreadedStart();
        string[] names = namedFile is null ? OpenBlasNames : [namedFile];
        string subject = namedFile is null ? "OpenBLAS" : $"{Variable} names '{namedFile}', which";
        string reason = namedFile is null ? $"was not found as {string.Join(" or ", names)}"
            : File.Exists(namedFile) ? "cannot be loaded as a library for this processor"
            : "was not found";
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle) && Bind(name, handle, out reason) is { } library)
            {
                return new(library, null);
            }
        }

        return new(null, $"{subject} {reason}. {Advice}");
    }

    private static OpenBlas? Bind(string name, nint handle, out string reason)
    {
        reason = "is not OpenBLAS";
        if (!NativeLibrary.TryGetExport(handle, "openblas_get_config", out _))
        {
            return null;
        }

        reason = "has no LAPACKE, and no separate LAPACKE library was found";
        nint lapacke = handle;
        if (!NativeLibrary.TryGetExport(handle, "LAPACKE_dsyevd_work", out _)
            && !LapackeNames.Any(file => NativeLibrary.TryLoad(file, out lapacke)))
        {
            return null;
        }

        try
        {
            var library = new OpenBlas(name, handle, lapacke);
            reason = "is built with 64-bit integers, and 32-bit ones are needed";
            return library.Configuration.Contains("USE64BITINT", StringComparison.Ordinal) ? null : library;
        }
        catch (EntryPointNotFoundException missing)
        {
            reason = $"lacks a routine ({missing.Message.TrimEnd('.')})";
            return null;
        }
    }
}
