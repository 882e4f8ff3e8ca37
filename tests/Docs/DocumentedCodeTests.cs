using System.Globalization;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastTsallis.Tests.Docs;

/// <summary>
/// Compiles and runs each csharp block of README.md and docs/ as a new console project would. An output block that follows it
/// must be what it prints.
/// </summary>
[NonParallelizable]
[SetCulture("")]
public partial class DocumentedCodeTests
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly Lazy<CSharpCompilation> EmptyProgram = new(() => CSharpCompilation.Create(
        null,
        [CSharpSyntaxTree.ParseText(ImplicitUsings)],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => UsersAssembly().IsMatch(Path.GetFileName(path)))
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)));

    private static string Pages => Path.Combine(AppContext.BaseDirectory, "Pages");

    private static IEnumerable<TestCaseData> Blocks =>
        from page in Directory.EnumerateFiles(Pages, "*.md", SearchOption.AllDirectories).Order()
        let text = File.ReadAllText(page).ReplaceLineEndings("\n")
        from block in CodeBlock().Matches(text)
        let line = text.AsSpan(0, block.Index).Count('\n') + 1
        select new TestCaseData(
            block.Groups["code"].Value, block.Groups["output"] is { Success: true } output ? output.Value : null)
            .SetArgDisplayNames($"{Path.GetFileName(page)}:{line}");

    [TestCaseSource(nameof(Blocks))]
    public void BlockCompilesAndRuns(string code, string? output)
    {
        string printed = Run(Compile(code));

        if (output is not null)
        {
            Assert.That(printed.ReplaceLineEndings("\n"), Is.EqualTo(output), printed);
        }
    }

    [Test]
    public void BlocksAreFound() => Assert.That(Blocks.Count(), Is.GreaterThan(5));

    private static MemoryStream Compile(string code)
    {
        var image = new MemoryStream();
        var result = EmptyProgram.Value.WithAssemblyName("Example").AddSyntaxTrees(CSharpSyntaxTree.ParseText(code)).Emit(image);
        Assert.That(result.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning), Is.Empty);
        image.Position = 0;
        return image;
    }

    /// <summary>Runs a program in an empty folder, and returns what it prints.</summary>
    private static string Run(MemoryStream image)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        var folder = Directory.CreateTempSubdirectory();
        var (console, directory) = (Console.Out, Environment.CurrentDirectory);
        using var printed = new StringWriter(CultureInfo.InvariantCulture);
        try
        {
            Console.SetOut(printed);
            Environment.CurrentDirectory = folder.FullName;
            object? exitCode = context.LoadFromStream(image).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
            Assert.That(exitCode ?? 0, Is.Zero);
            return printed.ToString();
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = directory;
            folder.Delete(recursive: true);
            context.Unload();
        }
    }

    [GeneratedRegex(@"(?ms)^ *```csharp\n(?<code>.*?)^ *```$(\s*^```output\n(?<output>.*?)^```$)?")]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"^(System(\..*)?|FastTsallis|CommunityToolkit\.HighPerformance)\.dll$")]
    private static partial Regex UsersAssembly();
}
