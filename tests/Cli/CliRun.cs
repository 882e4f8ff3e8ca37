using System.Text;
using System.Text.Json;
using FastTsallis.Cli;

namespace FastTsallis.Tests.Cli;

/// <summary>The outcome of a command line, run in this process.</summary>
internal sealed record CliRun(int Code, string Out, string Error)
{
    /// <summary>Standard output, which must be one JSON value.</summary>
    public JsonElement Json => JsonElement.Parse(Out);

    public string? Status => Json.GetProperty("status").GetString();

    public static CliRun Of(params string[] args) => With(args);

    public static CliRun With(
        string[] args, Stream? input = null, string settingsFolder = ".", CancellationToken interrupt = default)
    {
        using MemoryStream output = new(), error = new();
        var terminal =
            new Terminal(() => input ?? Stream.Null, output, error, () => interrupt) { SettingsFolder = settingsFolder };
        int code = App.Run(args, terminal);
        return new CliRun(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public double Number(string name) => Json.GetProperty(name).GetDouble();

    /// <summary>Asserts the exit code, no result, and a single line that names the cause.</summary>
    public void AssertFailed(int code, string cause)
    {
        Assert.That(Error, Does.StartWith("error: ").And.Contain(cause));
        Assert.That(Error.TrimEnd(), Does.Not.Contain("\n"));
        Assert.That((Code, Out), Is.EqualTo((code, "")));
    }
}
