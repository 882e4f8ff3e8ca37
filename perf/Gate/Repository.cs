using System.ComponentModel;
using System.Diagnostics;
using System.Formats.Tar;

namespace FastTsallis.Gate;

/// <summary>The git repository under test. Nothing in it is checked out, stashed or written.</summary>
internal sealed class Repository(string folder)
{
    private readonly string root = Run(
        folder, "The gate must run inside a git repository.", "git", "rev-parse", "--show-toplevel");

    public string Resolve(string revision) => Git(
        $"'{revision}' is not a git revision.", "rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");

    public string DescribeWorkingTree() =>
        Resolve(
            "HEAD") + (Git("git status failed.", "--no-optional-locks", "status", "--porcelain").Length > 0 ? "+changes" : "");

    /// <summary>Builds the working tree's probe with each library, and returns the two programs.</summary>
    public (string Baseline, string Candidate) BuildProbes(string commit, string scratch)
    {
        string archive = Path.Combine(scratch, "baseline.tar"), source = Path.Combine(scratch, "source");
        Git($"Revision {commit} could not be exported.", "archive", "--format=tar", "--output", archive, commit);
        TarFile.ExtractToDirectory(archive, Directory.CreateDirectory(source).FullName, overwriteFiles: false);

        // The two folders have names of one length, so that neither program starts with its stack at another offset.
        Task<string> baseline = Task.Run(() => BuildProbe($"Revision {commit[..10]}", source, Path.Combine(scratch, "old")));
        Task<string> candidate = Task.Run(() => BuildProbe("The working tree", root, Path.Combine(scratch, "new")));
        string[] programs = Task.WhenAll(baseline, candidate).GetAwaiter().GetResult();
        return (programs[0], programs[1]);
    }

    private static string Run(string directory, string failure, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd().Trim();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new GateException($"{failure}\n{output}\n{errors.Result}".Trim());
        }
        catch (Win32Exception e)
        {
            throw new GateException($"The gate needs {program}, which could not be started: {e.Message}");
        }
    }

    private string Git(string failure, params string[] arguments) => Run(root, failure, "git", arguments);

    private string BuildProbe(string subject, string library, string output)
    {
        string[] arguments =
        [
            "build", "perf/Probe", "--configuration", "Release", "--artifacts-path", output, "--verbosity", "quiet",
            "-nodeReuse:false", $"-p:LibraryRoot=\"{library}\"", "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false",
        ];
        Run(root, $"{subject} does not build with the probe.", "dotnet", arguments);
        return Path.Combine(output, "bin", "FastTsallis.Probe", "release", "FastTsallis.Probe.dll");
    }
}
