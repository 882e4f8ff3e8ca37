using System.CommandLine;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var problemFile = Arguments.Problem("PROBLEM");
        var solutionFile = new Argument<string>("SOLUTION") { Description = "A solution or certificate in CSDP's layout." };
        var tolerance = Arguments.Number("--tolerance", "T", "The bound on the errors. Default 1e-7.");
        var json = Arguments.Json();
        var command = new Command("verify", "Recompute the errors of a solution from any solver, or check its certificate.")
        {
            problemFile, solutionFile, tolerance, json,
        };
        command.SetAction(parsed =>
        {
            var problem = Inputs.ReadProblem(parsed.GetRequiredValue(problemFile), terminal).Stated;
            var solution = Inputs.ReadSolution(problem, parsed.GetRequiredValue(solutionFile), terminal);
            var check = SolutionChecker.Check(problem, solution, parsed.GetValue(tolerance) ?? new SolverOptions().Tolerance);
            if (parsed.GetValue(json))
            {
                JsonOutput.WriteLine(terminal.OutputStream, members => members.WritePoint(
                    check.Status, check.PrimalObjective, check.DualObjective, check.Errors, check.CertificateError));
            }
            else
            {
                terminal.Out.WritePoint(check.Status, check.PrimalObjective, check.DualObjective, check.Errors,
                    check.CertificateError);
            }

            return check.Status.ToExitCode();
        });
        return command;
    }
}
