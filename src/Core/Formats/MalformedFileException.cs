namespace FastTsallis;

/// <summary>A problem or solution file is broken or ambiguous. The message gives the line and the cause.</summary>
public sealed class MalformedFileException : FormatException
{
    internal MalformedFileException(int line, string cause, Exception? inner = null)
        : base(line > 0 ? $"line {line}: {cause}" : cause, inner) => Line = line;

    /// <summary>The line at fault, counted from 1, or 0 if the fault is in no one line.</summary>
    public int Line { get; }
}
