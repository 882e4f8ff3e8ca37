using System.CommandLine;
using FastTsallis.Cli.Experiments;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis generate</c>.</summary>
internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var output = Arguments.Path("--out", "FILE", "Where to write the problem, in SDPA format. Default: standard output.");
        var solution = Arguments.Path("--solution", "FILE", "Also write the planted optimum, in CSDP's layout.");
        var order = Arguments.Integer("--order", "N", "The order of X. Default 8.");
        var rank = Arguments.Integer("--rank", "R", "The rank of the optimal X. Default N/2.");
        var constraints = Arguments.Integer("--constraints", "M", "Default R(R+1)/2 + N - R, which makes the optimum unique.");
        var spectrum = Arguments.Choice(
            "--spectrum",
            "The positive eigenvalues of the optimal X. Default uniform.",
            Array.ConvertAll(Enum.GetValues<PlantedSpectrum>(), value => (Family.NameOf(value), value)));
        var condition =
            Arguments.Number("--condition", "KAPPA", "The heavy tail's largest eigenvalue over its smallest. Default 1e4.");
        var seed = Arguments.Integer("--seed", "SEED", "The same seed gives the same problem. Default 1.");
        var command = new Command("generate", "Write a random problem with a known optimum.")
        {
            output, solution, order, rank, constraints, spectrum, condition, seed,
        };
        command.SetAction(parsed => Run(
            new PlantedOptions
            {
                Order = parsed.GetValue(order) ?? 8,
                Rank = parsed.GetValue(rank),
                ConstraintCount = parsed.GetValue(constraints),
                Spectrum = parsed.GetValue(spectrum) ?? PlantedSpectrum.Uniform,
                ConditionNumber = parsed.GetValue(condition),
                Seed = parsed.GetValue(seed) ?? 1,
            },
            parsed.GetValue(output) ?? "-",
            parsed.GetValue(solution),
            terminal));
        return command;
    }

    private static int Run(PlantedOptions options, string problemPath, string? solutionPath, Terminal terminal)
    {
        Outputs.Check(problemPath);
        if (solutionPath is not null)
        {
            Outputs.Check(solutionPath, problemPath);
            if (Path.GetFullPath(solutionPath) == Path.GetFullPath(problemPath))
            {
                throw CommandException.Usage("--out and --solution must name different files.");
            }
        }

        // An SDPA file maximises −C, which turns the signs of y and of the optimum.
        var planted = PlantedProblem.Generate(options);
        foreach (ref double multiplier in planted.Solution.Y)
        {
            multiplier = -multiplier;
        }

        Outputs.Write(problemPath, terminal, stream => SdpaFormat.Write(planted.Problem, stream));
        if (solutionPath is not null)
        {
            Outputs.WriteSolution(solutionPath, terminal, planted.Solution);
        }

        var summary =
            Outputs.IsStandardOutput(problemPath) || Outputs.IsStandardOutput(solutionPath) ? terminal.Error : terminal.Out;
        summary.WriteFact("Order and rank", $"{options.Order}, {planted.Rank}");
        summary.WriteFact("Constraints", $"{planted.Problem.ConstraintCount}");
        summary.WriteFact("Optimum", $"{-planted.Optimum:g15}");
        return ExitCode.Success;
    }
}
