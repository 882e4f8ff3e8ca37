using System.Diagnostics;
using System.Runtime.Versioning;

namespace FastTsallis.Tests.Formats;

internal sealed class OutputFileTests
{
    [Test]
    public void AFailureKeepsTheOlderFileAndLeavesNothingBehind()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("out", "old");
        Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
        {
            WriteNew(stream);
            throw new IOException("The disk is full.");
        }));
        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        Assert.That(folder.Names, Is.EqualTo(new[] { "out" }));
    }

    [Test]
    public void CheckingAPathChangesNothing()
    {
        using var folder = new ScratchFolder();
        OutputFile.EnsureWritable(folder["new"]);
        OutputFile.EnsureWritable(folder.Write("out", "old"));
        Assert.That(File.ReadAllText(folder["out"]), Is.EqualTo("old"));
        Assert.That(folder.Names, Is.EqualTo(new[] { "out" }));
    }

    [TestCase("missing/out", "does not exist")]
    [TestCase(".", "is a folder")]
    public void AnUnwritablePathIsReportedInAdvance(string name, string cause)
    {
        using var folder = new ScratchFolder();
        Assert.That(() => OutputFile.EnsureWritable(folder[name]), Throws.InstanceOf<IOException>().With.Message.Contain(cause));
    }

    [Test]
    [Platform("Linux,MacOsX")]
    [UnsupportedOSPlatform("windows")]
    public void ALinkIsFollowedAndPermissionsAreKept()
    {
        using var folder = new ScratchFolder();
        const UnixFileMode secret = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(folder.Write("out", "older and longer"), secret);
        File.CreateSymbolicLink(folder["link"], "out");
        OutputFile.Write(folder["link"], WriteNew);
        Assert.That(File.ReadAllText(folder["out"]), Is.EqualTo("new"));
        Assert.That(File.GetUnixFileMode(folder["out"]), Is.EqualTo(secret));
        Assert.That(new FileInfo(folder["link"]).LinkTarget, Is.EqualTo("out"));
    }

    [Test]
    [Platform("Linux,MacOsX")]
    public async Task ANamedPipeIsWrittenInPlace()
    {
        using var folder = new ScratchFolder();
        using var mkfifo = Process.Start("mkfifo", [folder["pipe"]]);
        await mkfifo.WaitForExitAsync();
        var reader = Task.Run(() => File.ReadAllText(folder["pipe"]));
        OutputFile.EnsureWritable(folder["pipe"]);
        OutputFile.Write(folder["pipe"], WriteNew);
        Assert.That(await reader.WaitAsync(TimeSpan.FromSeconds(30)), Is.EqualTo("new"));
        Assert.That(new FileInfo(folder["pipe"]).Length, Is.Zero);
    }

    private static void WriteNew(Stream stream) => stream.Write("new"u8);
}
