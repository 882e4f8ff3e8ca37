using System.Text;
using System.Text.Json;

namespace FastTsallis.Batching;

/// <summary>A file of result lines, which one run at a time holds locked and appends to.</summary>
internal sealed class ResultsFile : IDisposable
{
    private const int FirstBufferLength = 1 << 16;

    private readonly FileStream stream;
    private readonly string path;
    private readonly string options;
    private (long Count, string Example) otherOptions;

    /// <param name="path">The file, which is made if it is missing.</param>
    /// <param name="existing">What to do with lines that are there.</param>
    /// <param name="solver">The options of this run, which each new line records.</param>
    /// <param name="finished">When resuming, receives the file named by each line.</param>
    /// <exception cref="IOException">The file is in use, or may not or cannot be continued. It is then unchanged.</exception>
    public ResultsFile(string path, ExistingResults existing, SolverOptions solver, Action<string> finished)
    {
        this.path = path;
        options = ResultLine.Describe(solver);
        stream = OpenLocked(path);
        try
        {
            if (stream.CanSeek && stream.Length > 0)
            {
                Prepare(existing, finished);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>What looked wrong with the lines that were kept.</summary>
    public IEnumerable<string> Warnings => otherOptions.Count == 0 ? [] :
    [
        $"This run has {Spell(options)}, but '{path}' has lines from other options, such as {Spell(otherOptions.Example)}. "
            + $"Those lines ({otherOptions.Count}) are kept, and their inputs are not solved again.",
    ];

    /// <summary>Adds the options to a line, and hands it to the system in one write, so that it outlives a kill.</summary>
    public void Append(ReadOnlySpan<byte> line) => stream.Write(options.Length == 0
        ? line
        : [.. line[..line.LastIndexOf((byte)'}')], .. Encoding.UTF8.GetBytes($",\"options\":\"{options}\"}}\n")]);

    public void Dispose() => stream.Dispose();

    private static FileStream OpenLocked(string path)
    {
        // On Unix only FileShare.None takes an exclusive lock, and that is advisory, so other programs can still read.
        var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        try
        {
            return Directory.Exists(path)
                ? throw new IOException($"'{path}' is a folder, but the results need a file.")
                : new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
        }
        catch (DirectoryNotFoundException error)
        {
            throw new DirectoryNotFoundException($"The folder of '{path}' does not exist.", error);
        }
    }

    private static string Spell(string options) => options.Length == 0 ? "the defaults" : options;

    /// <summary>
    /// Whether a kill or a power cut could have left this: the start of a line, or the zeros of unwritten pages.
    /// </summary>
    private static bool CouldBeTorn(ReadOnlySpan<byte> tail) =>
        tail.TrimEnd((byte)0) is [] or [(byte)'{'] or [(byte)'{', (byte)'"', ..] && !IsWholeObject(tail);

    private static bool IsWholeObject(ReadOnlySpan<byte> text)
    {
        try
        {
            var reader = new Utf8JsonReader(text, isFinalBlock: false, default);
            return reader.Read() && reader.TrySkip();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private void Prepare(ExistingResults existing, Action<string> finished)
    {
        switch (existing)
        {
            case ExistingResults.Resume:
                Resume(finished);
                break;
            case ExistingResults.Overwrite when stream.ReadByte() is '{' or 0:
                stream.SetLength(0);
                break;
            case ExistingResults.Overwrite:
                throw new IOException($"'{path}' does not hold batch results, so it is not overwritten.");
            default:
                throw new ResultsExistException(path);
        }
    }

    private void Resume(Action<string> finished)
    {
        byte[] buffer = new byte[FirstBufferLength];
        int held = 0;
        long number = 1;
        while (stream.Read(buffer.AsSpan(held)) is > 0 and int count)
        {
            var rest = buffer.AsMemory(0, held + count);
            for (; rest.Span.IndexOf((byte)'\n') is >= 0 and int end; rest = rest[(end + 1)..], number++)
            {
                if (!TryAccept(rest[..end], number, finished))
                {
                    throw NotAResult(number);
                }
            }

            rest.CopyTo(buffer);
            held = rest.Length;
            if (held == buffer.Length)
            {
                // A sweep's line can hold a large matrix, but a file of another kind is not read into memory.
                bool mayBeLine = buffer.AsSpan().TrimStart("\uFEFF \t"u8) is [(byte)'{' or 0, ..] && held < Array.MaxLength;
                Array.Resize(ref buffer, mayBeLine ? (int)Math.Min(2L * held, Array.MaxLength) : throw NotAResult(number));
            }
        }

        if (held > 0)
        {
            MendLastLine(buffer.AsMemory(0, held), number, finished);
        }
    }

    private void MendLastLine(ReadOnlyMemory<byte> line, long number, Action<string> finished)
    {
        if (TryAccept(line, number, finished))
        {
            stream.Write("\n"u8);
        }
        else
        {
            stream.SetLength(CouldBeTorn(line.Span) ? stream.Length - line.Length : throw NotAResult(number));
        }
    }

    private bool TryAccept(ReadOnlyMemory<byte> line, long number, Action<string> finished)
    {
        if (ResultLine.Parse(line) is not var (file, version, described))
        {
            return line.Span.Trim(" \t\r"u8).IsEmpty;
        }

        if (version > ResultLine.FormatVersion)
        {
            throw new IOException($"Line {number} of '{path}' has format version {version}, which needs a newer FastTsallis.");
        }

        if (described != options)
        {
            otherOptions = (otherOptions.Count + 1, described);
        }

        finished(file);
        return true;
    }

    private IOException NotAResult(long number) =>
        new($"Line {number} of '{path}' is not a batch result, so the file cannot be resumed. It was left unchanged.");
}
