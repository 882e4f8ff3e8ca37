namespace FastTsallis;

/// <summary>Writes a file so that a failure never destroys an older one.</summary>
/// <remarks>
/// The content goes to a temporary file beside the target, which is then renamed. A symbolic link is followed and permissions
/// are kept. A device, a pipe or an empty file has nothing to lose, and is written in place.
/// </remarks>
public static class OutputFile
{
    /// <summary>Throws now if <see cref="Write"/> would fail for want of a folder or a permission. Changes nothing.</summary>
    /// <exception cref="IOException">The path is a folder, or its folder is missing or read-only.</exception>
    /// <exception cref="UnauthorizedAccessException">Permission is denied.</exception>
    public static void EnsureWritable(string path)
    {
        var target = Resolve(path);
        if (!IsWrittenInPlace(target))
        {
            using var probe = CreateTemporary(target, FileOptions.DeleteOnClose);
        }
        else if (!IsSystemPath(target) && !OperatingSystem.IsWindows() && target.IsReadOnly && !Environment.IsPrivilegedProcess)
        {
            // Opening a named pipe to try it would end its reader's input.
            throw new UnauthorizedAccessException($"'{path}' is read-only.");
        }
    }

    /// <summary>Replaces the file with what <paramref name="write"/> puts in the stream, unless that throws.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">Permission is denied.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        var target = Resolve(path);
        if (IsWrittenInPlace(target))
        {
            using var device =
                new FileStream(target.FullName, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            write(device);
            return;
        }

        using var temporary = CreateTemporary(target, FileOptions.None);
        string name = temporary.Name;
        try
        {
            if (target.Exists && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(temporary.SafeFileHandle, target.UnixFileMode);
            }

            write(temporary);
            temporary.Dispose();
            File.Move(name, target.FullName, overwrite: true);
        }
        catch
        {
            temporary.Dispose();
            File.Delete(name);
            throw;
        }
    }

    private static FileInfo Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"'{path}' is a folder.");
        }

        var file = new FileInfo(path);
        return IsSystemPath(file) || file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(true)!.FullName);
    }

    /// <summary>Names for an open descriptor, or for a device of Windows.</summary>
    private static bool IsSystemPath(FileInfo file) =>
        file.FullName is "/dev/stdout" or "/dev/stderr" || file.DirectoryName is "/dev/fd" or "/proc/self/fd"
        || file.FullName.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static bool IsWrittenInPlace(FileInfo file) => IsSystemPath(file) || (file.Exists && file.Length == 0);

    private static FileStream CreateTemporary(FileInfo target, FileOptions options)
    {
        if (target.Exists)
        {
            // Renaming would replace even a file that its owner has protected.
            File.OpenHandle(target.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        string name = Path.Join(target.DirectoryName, $".fasttsallis-{Random.Shared.NextInt64():x}.tmp");
        try
        {
            return new FileStream(name, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0, options);
        }
        catch (Exception error) when (error is DirectoryNotFoundException or FileNotFoundException)
        {
            throw new DirectoryNotFoundException($"The folder '{target.DirectoryName}' does not exist or takes no new files.",
                error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"There is no permission to create a file in '{target.DirectoryName}'.", error);
        }
    }
}
