using System.Buffers.Text;

namespace FastTsallis.Formats;

/// <summary>Writes numbers to a stream as ASCII, each followed by a blank, whatever the culture.</summary>
internal sealed class OutputText(Stream stream)
{
    private const int LongestField = 32;

    private readonly byte[] buffer = new byte[1 << 16];
    private int length;

    public void Integer(int value)
    {
        Utf8Formatter.TryFormat(value, Room(), out int written);
        EndField(written);
    }

    /// <summary>The shortest spelling that reads back exactly.</summary>
    public void Shortest(double value)
    {
        Utf8Formatter.TryFormat(value, Room(), out int written);
        EndField(written);
    }

    public void Scientific(double value) => EndField(NumberFormatter.WriteScientific(value, Room()));

    /// <summary>Starts an entry's line from a block, row and column that count from 0.</summary>
    public void Place(int matrix, int block, int row, int column)
    {
        Integer(matrix);
        Integer(block + 1);
        Integer(row + 1);
        Integer(column + 1);
    }

    public void Text(ReadOnlySpan<byte> text)
    {
        foreach (byte c in text)
        {
            Room()[0] = c;
            length++;
        }
    }

    public void EndLine() => Text("\n"u8);

    /// <summary>Ends a line straight after a number, in place of the number's blank.</summary>
    public void EndLineWithoutBlank() => buffer[length - 1] = (byte)'\n';

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        stream.Flush();
        length = 0;
    }

    private Span<byte> Room()
    {
        if (length > buffer.Length - LongestField)
        {
            Flush();
        }

        return buffer.AsSpan(length);
    }

    private void EndField(int written)
    {
        buffer[length + written] = (byte)' ';
        length += written + 1;
    }
}
