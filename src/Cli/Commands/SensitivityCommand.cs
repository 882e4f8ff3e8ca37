using System.CommandLine;
using FastTsallis.Cli.Sensitivity;

namespace FastTsallis.Cli;

/// <summary><c>fasttsallis sensitivity</c>.</summary>
internal sealed class SensitivityCommand(Terminal terminal)
{
    private const double DefaultRelativeGap = 0.01;

    private readonly Argument<string> file = Arguments.Problem();
    private readonly Option<int?> top = Arguments.Integer("--top", "N", "List this many constraints. Default 10.");
    private readonly Option<bool> exact = Arguments.Flag("--exact", "Differentiate by every constraint, however many there are.");
    private readonly Option<bool> json = Arguments.Json();
    private readonly CenterFlags centerFlags = new();
    private readonly SolverFlags solverFlags = new();
    private readonly List<string> warnings = [];

    public static Command Create(Terminal terminal)
    {
        var self = new SensitivityCommand(terminal);
        var command = new Command(
            "sensitivity", "Rank the constraints by their effect on a centre, and compare it with the logarithmic barrier's.")
        {
            self.file, self.top, self.exact, self.json,
        };
        self.centerFlags.AddTo(command);
        self.solverFlags.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var options = solverFlags.Read(parsed);
        var request = centerFlags.Read(parsed, options.Barrier);
        var depth = (Top: parsed.GetValue(top) ?? 10, Exact: parsed.GetValue(exact));
        if (depth.Top < 0)
        {
            throw CommandException.Usage($"--top must not be negative, but it is {depth.Top}.");
        }

        // The constraints that are ranked must be the file's own.
        var input = Inputs.ReadProblem(parsed.GetRequiredValue(file), terminal, warnings, terminal.Interrupt).AsStated();
        var barriers = request.Barriers(input);
        using var solver = new SdpSolver(input.Problem, options);
        var result = FindCenter(solver, request.Target, barriers);
        warnings.AddRange(solver.Warnings);
        var report = double.IsFinite(result.Mu)
            ? new SensitivityReport(
                request.Barrier,
                CenterSurvey.Take(solver, result, request, depth, terminal.Interrupt),
                SurveyLogarithmic(solver, result.Gap, request, depth))
            : null;
        Print(parsed, result, report);
        return result.Status.ToExitCode();
    }

    private SolveResult FindCenter(SdpSolver solver, CenterTarget? target, BlockBarrier[] barriers)
    {
        if (target is not null)
        {
            return solver.Center(target.Value, barriers, terminal.Interrupt);
        }

        var plain = solver.Solve(terminal.Interrupt);
        double gap = DefaultRelativeGap * (1 + Math.Abs(plain.PrimalObjective));
        return plain.Status is SolveStatus.Optimal or SolveStatus.NearOptimal or SolveStatus.Stalled
            ? solver.Center(CenterTarget.Gap(gap), barriers, terminal.Interrupt)
            : plain;
    }

    private CenterSurvey? SurveyLogarithmic(SdpSolver solver, double gap, CenterRequest request, (int Top, bool Exact) depth)
    {
        BlockBarrier[] barriers =
            [.. Enumerable.Repeat(request.Barrier with { Barrier = TsallisBarrier.Logarithmic }, solver.Problem.Blocks.Length)];
        var result = solver.CenterWarm(gap > 0 ? CenterTarget.Gap(gap) : CenterTarget.Mu(1), barriers, terminal.Interrupt);
        terminal.Interrupt.ThrowIfCancellationRequested();
        if (result.Status is SolveStatus.Centered or SolveStatus.NearOptimal)
        {
            return CenterSurvey.Take(solver, result, request, depth, terminal.Interrupt);
        }

        warnings.Add($"The logarithmic centre was not found. {result.Message}");
        return null;
    }

    private void Print(ParseResult parsed, SolveResult result, SensitivityReport? report)
    {
        terminal.Warn(warnings);
        if (parsed.GetValue(json))
        {
            JsonOutput.WriteLine(terminal.OutputStream, members =>
            {
                members.WriteResult(result);
                members.WriteStrings("warnings", warnings);
                report?.Write(members);
            });
        }
        else if (report is null)
        {
            terminal.Out.WriteResult(result);
        }
        else
        {
            terminal.Warn(result.Message is null ? [] : [result.Message]);
            report.Write(terminal.Out);
        }
    }
}
