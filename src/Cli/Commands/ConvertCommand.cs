using System.CommandLine;
using System.IO.Compression;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis convert</c>.</summary>
internal sealed class ConvertCommand(Terminal terminal)
{
    private readonly Argument<string> input = Arguments.Problem("INPUT");
    private readonly Argument<string> output =
        new("OUTPUT") { Description = "A .cbf or .dat-s file, also with .gz, or - for standard output." };
    private readonly Option<bool> smaller = Arguments.Flag("--smaller", "Write the smaller of a CBF problem and its dual.");

    private readonly Option<Format?> to = Arguments.Choice(
        "--to", "The format to write, if OUTPUT's name does not tell.", ("cbf", Format.Cbf), ("sdpa", Format.Sdpa));

    private enum Format
    {
        Cbf,
        Sdpa,
    }

    public static Command Create(Terminal terminal)
    {
        var convert = new ConvertCommand(terminal);
        var command = new Command("convert", "Convert a problem between CBF and SDPA, keeping its optimum.")
        {
            convert.input, convert.output, convert.to, convert.smaller,
        };
        command.SetAction(convert.Run);
        return command;
    }

    private static Format FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".GZ" => FormatOf(path[..^3]),
        ".CBF" => Format.Cbf,
        ".DAT-S" or ".SDPA" => Format.Sdpa,
        _ => throw CommandException.Usage($"'{path}' does not end in .cbf or .dat-s, so say --to cbf or --to sdpa."),
    };

    private int Run(ParseResult parsed)
    {
        string source = parsed.GetRequiredValue(input), target = parsed.GetRequiredValue(output);
        var format = parsed.GetValue(to) ?? FormatOf(target);
        Outputs.Check(target, source);
        var file = Inputs.ReadProblem(source, terminal);
        var problem = parsed.GetValue(smaller) ? file.Problem : format == Format.Sdpa ? file.Maximizing : file.Stated;
        List<string> changes = [.. DescribeForm(file, problem, format)];
        if (format == Format.Sdpa)
        {
            problem = SdpaFormat.Reformulate(problem, changes);
        }

        Action<SdpProblem, Stream> write = format == Format.Sdpa ? SdpaFormat.Write : CbfFormat.Write;
        Write(target, stream => write(problem, stream));
        changes.ForEach(change => terminal.Error.WriteLine($"note: {change}"));
        return ExitCode.Success;
    }

    private static IEnumerable<string> DescribeForm(ProblemFile file, SdpProblem form, Format format)
    {
        bool isSolvedForm = ReferenceEquals(form, file.Problem);
        if (isSolvedForm == file.IsDualized)
        {
            yield return "The input's variables are y and its multipliers X, so primal and dual infeasibility change places.";
        }

        if (format == Format.Sdpa && form.Sense == ObjectiveSense.Minimize)
        {
            yield return "The SDPA format maximises, so the optimum of the output has the opposite sign.";
        }

        int fewest = file.Problem.ConstraintCount;
        if (form.ConstraintCount > 2L * fewest + 100)
        {
            yield return $"The output has {form.ConstraintCount} constraints. With --smaller it would have {fewest}.";
        }
    }

    private void Write(string path, Action<Stream> write) => Outputs.Write(path, terminal, stream =>
    {
        using var zipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        write(zipped ?? stream);
    });
}
