#load "build/*.cake"

using System.Runtime.InteropServices;

const string Solution = "FastTsallis.sln";
const string Configuration = "Release";

// The portable name of this platform, such as linux-x64. A distribution's own SDK reports one that NativeAOT does not know.
string HostRuntime()
{
    string linux = RuntimeInformation.RuntimeIdentifier.Contains("musl") ? "linux-musl" : "linux";
    string system = IsRunningOnWindows() ? "win" : IsRunningOnMacOs() ? "osx" : linux;
    return $"{system}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";
}

// Runs a program, and fails the target if the program fails.
void Run(string program, params string[] arguments)
{
    using var process = System.Diagnostics.Process.Start(program, arguments);
    process.WaitForExit();
    if (process.ExitCode != 0)
    {
        throw new CakeException($"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}.");
    }
}

Task("Build")
    .Description("Compiles everything, with the analyzers on.")
    .Does(() => DotNetBuild(Solution, new DotNetBuildSettings { Configuration = Configuration }));

Task("Lint")
    .Description("Checks the formatting, the code style and the analyzers' rules.")
    .IsDependentOn("Build")
    .Does(() => DotNetFormat(Solution, new DotNetFormatSettings { VerifyNoChanges = true, NoRestore = true }));

Task("Test")
    .Description("Runs the tests, or those that match --filter. Results go to artifacts/test-results.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        DeleteFiles("artifacts/test-results/*.trx");
        DotNetTest(Solution, new DotNetTestSettings
        {
            Configuration = Configuration,
            NoBuild = true,
            Filter = Argument<string>("filter", null),
            Loggers = { "trx" },
            ResultsDirectory = "artifacts/test-results",
        });
    });

Task("Publish")
    .Description("Compiles the command line with NativeAOT to artifacts/bin/fasttsallis.")
    .Does(() =>
    {
        string extension = IsRunningOnWindows() ? ".exe" : "";
        Run("dotnet", "publish", "src/Cli", "--runtime", HostRuntime(), "--artifacts-path", "artifacts/build/cli",
            "--output", "artifacts/build/cli/out");
        EnsureDirectoryExists("artifacts/bin");

        // A rename replaces the executable even while an older one is running.
        System.IO.File.Copy($"artifacts/build/cli/out/FastTsallis.Cli{extension}", "artifacts/bin/fasttsallis.new",
            overwrite: true);
        System.IO.File.Move("artifacts/bin/fasttsallis.new", $"artifacts/bin/fasttsallis{extension}", overwrite: true);
    });

Task("Default").IsDependentOn("Build");

RunTarget(Argument("target", "Default"));
