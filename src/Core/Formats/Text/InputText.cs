using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using FastTsallis.LinearAlgebra;

namespace FastTsallis.Formats;

/// <summary>
/// Loads a file as the readers want it: unzipped, in UTF-8, with LF line ends and ASCII blanks and minus signs.
/// </summary>
internal static class InputText
{
    private const int Chunk = 1 << 22;

    public static FileStream Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
    }

    public static Span<byte> Load(Stream stream, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var bytes = ReadToEnd(stream, stream.CanSeek ? stream.Length - stream.Position : 0, cancellation);
        if (bytes is [0x1F, 0x8B, ..])
        {
            bytes = Unzip(bytes, cancellation);
        }

        if (OtherCompression(bytes) is { } name)
        {
            throw new MalformedFileException(1,
                $"the file is compressed with {name}. Unpack it first: only gzip is read directly.");
        }

        Span<byte> text = WideEncoding(bytes) is { } encoding ? Transcode(bytes, encoding, cancellation) : bytes;
        return Ascii.IsValid(text) && !text.ContainsAny((byte)'\r', (byte)0x1A) ? text : text[..Simplify(text)];
    }

    /// <summary>Allocates an array whose length comes from a file.</summary>
    public static T[] Allocate<T>(long length)
    {
        long bytes = length * Unsafe.SizeOf<T>();
        try
        {
            return length <= Array.MaxLength ? GC.AllocateUninitializedArray<T>((int)length) : throw TooLarge(bytes);
        }
        catch (OutOfMemoryException)
        {
            throw TooLarge(bytes);
        }
    }

    private static ProblemTooLargeException TooLarge(long bytes) => new(bytes, Workspace.AvailableBytes);

    private static ArraySegment<byte> ReadToEnd(Stream stream, long expected, CancellationToken cancellation)
    {
        byte[] buffer = Allocate<byte>(Math.Max(expected + 1, 4096));
        int length = 0;
        while (stream.Read(buffer, length, Math.Min(Chunk, buffer.Length - length)) is > 0 and int count)
        {
            cancellation.ThrowIfCancellationRequested();
            length += count;
            if (length == buffer.Length)
            {
                byte[] larger = Allocate<byte>(Math.Max(length + 1L, Math.Min(2L * length, Array.MaxLength)));
                buffer.CopyTo(larger, 0);
                buffer = larger;
            }
        }

        cancellation.ThrowIfCancellationRequested();
        return new ArraySegment<byte>(buffer, 0, length);
    }

    private static ArraySegment<byte> Unzip(ArraySegment<byte> zipped, CancellationToken cancellation)
    {
        // GZipStream takes a cut-off stream for a whole one. So a second member is appended, which comes out intact only
        // if everything before it ended properly.
        var marker = "\0end of the gzip data\0"u8;
        using var input = new MemoryStream();
        input.Write(zipped);
        using (var appended = new GZipStream(input, CompressionLevel.Fastest, leaveOpen: true))
        {
            appended.Write(marker);
        }

        input.Position = 0;
        const string damaged = "the gzip data is damaged, or the end of the file is missing.";
        try
        {
            using var unzipped = new GZipStream(input, CompressionMode.Decompress);
            var bytes = ReadToEnd(unzipped, Math.Min(4L * zipped.Count, Chunk), cancellation);
            return bytes.AsSpan().EndsWith(marker) ? bytes[..^marker.Length]
                : EndsBeforePadding(zipped, bytes.Count) ? bytes
                : throw new MalformedFileException(0, damaged);
        }
        catch (InvalidDataException error)
        {
            throw new MalformedFileException(0, damaged, error);
        }
    }

    /// <summary>
    /// Whether the last field of a gzip member, the length of its text, is followed by zeros alone, as on a tape.
    /// </summary>
    private static bool EndsBeforePadding(ReadOnlySpan<byte> zipped, int length)
    {
        Span<byte> field = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(field, length);
        return length > 0 && zipped[^1] == 0 && zipped.TrimEnd((byte)0).EndsWith(field.TrimEnd((byte)0));
    }

    private static string? OtherCompression(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFD, 0x37, 0x7A, 0x58, ..] => "xz",
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] => "bzip2",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
        [0x50, 0x4B, 0x03, 0x04, ..] => "zip",
        _ => null,
    };

    /// <summary>
    /// Recognises UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes in a first character that is ASCII.
    /// </summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static ArraySegment<byte> Transcode(ArraySegment<byte> bytes, Encoding encoding, CancellationToken cancellation)
    {
        using var utf8 =
            Encoding.CreateTranscodingStream(new MemoryStream(bytes.Array!, 0, bytes.Count), encoding, Encoding.UTF8);
        return ReadToEnd(utf8, bytes.Count / 2, cancellation);
    }

    /// <summary>Rewrites line ends and typographic characters in place, and returns the new length.</summary>
    private static int Simplify(Span<byte> text)
    {
        int length = 0;
        for (int position = 0; position < text.Length;)
        {
            var (plain, width) = text[position] is >= 0x20 and < 0x80 ? (text[position], 1) : PlainForm(text[position..]);
            text[length++] = plain;
            position += width;
        }

        return length;
    }

    private static (byte Plain, int Width) PlainForm(ReadOnlySpan<byte> text) => text switch
    {
        [0x0D, 0x0D, 0x0A, ..] => ((byte)'\n', 3),
        [0x0D, 0x0A, ..] => ((byte)'\n', 2),
        [0x0D, ..] => ((byte)'\n', 1),
        [0xE2, 0x80, 0xA8 or 0xA9, ..] => ((byte)'\n', 3), // line and paragraph separators
        [0xC2, 0x85, ..] => ((byte)'\n', 2), // next line
        [0xE2, 0x88, 0x92, ..] or [0xE2, 0x80, >= 0x90 and <= 0x93, ..] => ((byte)'-', 3), // minus sign, hyphens, en dash
        [0xE2, 0x80, >= 0x9C and <= 0x9E, ..] => ((byte)'"', 3),
        [0xEF, 0xBB, 0xBF, ..] => ((byte)' ', 3), // byte-order mark
        [0xE2, 0x80, (>= 0x80 and <= 0x8A) or 0xAF, ..] or [0xE3, 0x80, 0x80, ..] => ((byte)' ', 3), // spaces of fixed width
        [0xC2, 0xA0, ..] => ((byte)' ', 2), // no-break space
        [0x1A] => ((byte)' ', 1), // DOS's end of file
        _ => (text[0], 1),
    };
}
