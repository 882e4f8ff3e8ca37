using System.CommandLine;
using System.Runtime.InteropServices;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis info</c>.</summary>
internal static class InfoCommand
{
    private const int MostGroupsShown = 12;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE") { Description = "A problem file.", Arity = ArgumentArity.ZeroOrOne };
        var json = Arguments.Json();
        var solverFlags = new SolverFlags();
        var command = new Command("info", "Show a problem's structure and memory, or the BLAS library and vector width.")
        {
            file, json,
        };
        solverFlags.AddTo(command);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(file) is not { } path)
            {
                Action<Terminal> print = parsed.GetValue(json) ? PrintMachineJson : PrintMachine;
                print(terminal);
                return;
            }

            var options = solverFlags.Read(parsed);
            var input = Inputs.ReadProblem(path, terminal);
            Action<SdpProblem, long, Terminal> describe = parsed.GetValue(json) ? PrintProblemJson : PrintProblem;
            describe(input.Stated, SdpSolver.EstimateMemory(input.Problem, options), terminal);
        });
        return command;
    }

    private static void PrintMachine(Terminal terminal)
    {
        terminal.Out.WriteFact("FastTsallis", App.Version);
        terminal.Out.WriteFact("Runtime", $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}");
        terminal.Out.WriteFact("Vector width", $"{RuntimeInfo.VectorBits} bits");
        terminal.Out.WriteFact("Threads", $"{new SolverOptions().Threads} by default, {Environment.ProcessorCount} processors");
        if (RuntimeInfo.IsOpenBlasAvailable)
        {
            terminal.Out.WriteFact("BLAS", $"OpenBLAS {RuntimeInfo.OpenBlasVersion} ({RuntimeInfo.OpenBlasLibrary})");
            terminal.Out.WriteFact("BLAS kernel", $"{RuntimeInfo.OpenBlasKernel}");
        }
        else
        {
            terminal.Out.WriteFact("BLAS", $"none, so the managed kernels serve every size. {RuntimeInfo.OpenBlasFailure}");
        }
    }

    private static void PrintMachineJson(Terminal terminal) => JsonOutput.WriteLine(terminal.OutputStream, json =>
    {
        json.WriteString("version", App.Version);
        json.WriteNumber("vectorBits", RuntimeInfo.VectorBits);
        json.WriteNumber("processors", Environment.ProcessorCount);
        json.WriteString("openBlasLibrary", RuntimeInfo.OpenBlasLibrary);
        json.WriteString("openBlasVersion", RuntimeInfo.OpenBlasVersion);
        json.WriteString("openBlasKernel", RuntimeInfo.OpenBlasKernel);
    });

    private static void PrintProblem(SdpProblem problem, long memory, Terminal terminal)
    {
        var groups = GroupBlocks(problem);
        var shown = groups.Take(MostGroupsShown).Select(group => $"{group.Count} x {Name(group.Block.Kind)} {group.Block.Size}");
        string list = string.Join(", ", groups.Count > MostGroupsShown ? shown.Append("...") : shown);
        terminal.Out.WriteFact("Objective", Name(problem.Sense));
        terminal.Out.WriteFact("Constraints", $"{problem.ConstraintCount}");
        terminal.Out.WriteFact("Blocks", $"{problem.Blocks.Length}: {list}");
        terminal.Out.WriteFact("Entries", $"{problem.Objective.Length} in C, {problem.ConstraintEntries.Length} in A");
        terminal.Out.WriteFact("Magnitudes in C", Range(Values(problem.Objective)));
        terminal.Out.WriteFact("Magnitudes in A", Range(Values(problem.ConstraintEntries)));
        terminal.Out.WriteFact("Magnitudes in b", Range(problem.RightHandSide.ToArray()));
        terminal.Out.WriteFact("Memory to solve", Summary.Bytes(memory));
    }

    private static void PrintProblemJson(SdpProblem problem, long memory, Terminal terminal) =>
        JsonOutput.WriteLine(terminal.OutputStream, json =>
        {
            json.WriteString("sense", Name(problem.Sense));
            json.WriteNumber("constraints", problem.ConstraintCount);
            json.WriteStartArray("blocks");
            foreach (var (block, count) in GroupBlocks(problem))
            {
                json.WriteStartObject();
                json.WriteString("kind", Name(block.Kind));
                json.WriteNumber("size", block.Size);
                json.WriteNumber("count", count);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteNumber("objectiveEntries", problem.Objective.Length);
            json.WriteNumber("constraintEntries", problem.ConstraintEntries.Length);
            json.WriteNumber("memoryBytes", memory);
        });

    private static List<(Block Block, int Count)> GroupBlocks(SdpProblem problem) =>
        problem.Blocks.ToArray().CountBy(block => block).Select(pair => (pair.Key, pair.Value))
            .OrderByDescending(pair => pair.Key.DenseLength).ToList();

    private static double[] Values(ReadOnlySpan<MatrixEntry> entries) =>
        Array.ConvertAll(entries.ToArray(), entry => entry.Value);

    private static string Range(double[] values) => values.Where(value => value != 0).Select(Math.Abs).ToList() is [_, ..] sizes
        ? $"{Summary.Scientific(sizes.Min(), 1)} to {Summary.Scientific(sizes.Max(), 1)}"
        : "all zero";

    private static string Name(ObjectiveSense sense) => sense == ObjectiveSense.Minimize ? "minimize" : "maximize";

    private static string Name(BlockKind kind) => kind switch
    {
        BlockKind.Psd => "psd",
        BlockKind.Nonnegative => "nonnegative",
        BlockKind.Free => "free",
        BlockKind.SecondOrder => "second-order",
        BlockKind.RotatedSecondOrder => "rotated-second-order",
        _ => "hermitian-psd",
    };
}
