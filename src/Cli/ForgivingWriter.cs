using System.Text;

namespace FastTsallis.Cli;

/// <summary>Writes each message at once and ignores a failure, because a full log must not end a solve.</summary>
internal sealed class ForgivingWriter(Stream stream) : TextWriter
{
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            stream.Write(Encoding.GetBytes(value ?? ""));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to report it.
        }
    }
}
