namespace FastTsallis.Cli;

/// <summary>All that a command knows of its process, so that tests can run one without starting another.</summary>
internal sealed class Terminal(Func<Stream> openInput, Stream output, Stream error, Func<CancellationToken> listen)
{
    /// <summary>Results. Buffered until the command ends or flushes it.</summary>
    public TextWriter Out { get; } = new StreamWriter(output);

    /// <summary>Progress, warnings and errors.</summary>
    public TextWriter Error { get; } = new ForgivingWriter(error);

    /// <summary>Standard output as bytes, after all that was written to <see cref="Out"/>.</summary>
    public Stream OutputStream
    {
        get
        {
            Out.Flush();
            return output;
        }
    }

    /// <summary>Cancelled by Ctrl-C. Until a command reads this property, Ctrl-C simply ends the process.</summary>
    public CancellationToken Interrupt => listen();

    /// <summary>Where settings files are looked for.</summary>
    public string SettingsFolder { get; init; } = ".";

    /// <summary>Whether <see cref="Error"/> is a screen, on which a line can be redrawn.</summary>
    public Func<bool> ErrorIsScreen { get; init; } = () => false;

    public Stream OpenInput() => openInput();

    public void Warn(string message) => Error.WriteLine($"warning: {message}");

    public void Warn(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Warn(message);
        }
    }
}
