using System.Runtime.CompilerServices;
using FastTsallis.Cli;

using var interrupts = new Interrupts();
var terminal = new Terminal(
    Console.OpenStandardInput,
    UnlessClosed(Console.OpenStandardOutput),
    UnlessClosed(Console.OpenStandardError),
    interrupts.Listen)
{
    ErrorIsScreen = () => !Console.IsErrorRedirected,
};
return App.Run(Path.GetFileNameWithoutExtension(InvokedName()) == "csdp" ? ["csdp", .. args] : args, terminal);

static Stream UnlessClosed(Func<Stream> open)
{
    try
    {
        return open();
    }
    catch (UnauthorizedAccessException)
    {
        return Stream.Null;
    }
}

// The .NET host replaces the first argument with the assembly's path, and Linux still knows the name that was typed.
static string InvokedName() => RuntimeFeature.IsDynamicCodeSupported && File.Exists("/proc/self/cmdline")
    ? File.ReadAllText("/proc/self/cmdline").Split('\0')[0]
    : Environment.GetCommandLineArgs()[0];
