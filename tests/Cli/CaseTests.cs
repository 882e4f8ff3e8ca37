namespace FastTsallis.Tests.Cli;

/// <summary>Degenerate, badly scaled, oddly written and broken files, each with its known answer.</summary>
internal sealed class CaseTests
{
    [TestCaseSource(nameof(WithStatus), new object[] { "optimal" })]
    public void TheOptimumIsFoundAndTheSolutionFileProvesIt(ExpectedCase file)
    {
        var (solved, verified) = SolveAndVerify(file);
        double objective = file.Objective!.Value;
        Assert.That(solved.Status, file.Tolerance >= 1e-3 ? Is.AnyOf("optimal", "near-optimal") : Is.EqualTo("optimal"));
        Assert.That(solved.Number("primalObjective"),
            Is.EqualTo(objective).Within(file.Tolerance * (objective == 0 ? 1 : Math.Abs(objective))));
        Assert.That(verified.Status, Is.AnyOf("optimal", solved.Status));
    }

    [TestCaseSource(nameof(WithStatus), new object[] { "infeasible" })]
    public void InfeasibilityComesWithACertificate(ExpectedCase file)
    {
        var (solved, verified) = SolveAndVerify(file);
        Assert.That(solved.Status, Does.EndWith(file.Status));
        Assert.That(verified.Status, Is.EqualTo(solved.Status));
    }

    [TestCaseSource(nameof(WithStatus), new object[] { "any" })]
    public void AnIllPosedProblemClaimsNothingThatItsSolutionDoesNotShow(ExpectedCase file)
    {
        var (solved, verified) = SolveAndVerify(file);
        Assert.That(solved.Code, Is.AnyOf(3, 4, 7, verified.Code));
    }

    [TestCaseSource(nameof(WithStatus), new object[] { "refused" })]
    public void ABrokenFileIsRefused(ExpectedCase file) => CliRun.Of("solve", file.Path).AssertFailed(201, file.File);

    private static IEnumerable<ExpectedCase> WithStatus(string ending) =>
        TestData.Cases.Where(file => file.Status.EndsWith(ending, StringComparison.Ordinal));

    private static (CliRun Solved, CliRun Verified) SolveAndVerify(ExpectedCase file)
    {
        using var folder = new ScratchFolder();
        return (CliRun.Of("solve", file.Path, "--json", "--out", folder["solution"]),
            CliRun.Of("verify", file.Path, folder["solution"], "--json", "--tolerance", "1.1e-7"));
    }
}
