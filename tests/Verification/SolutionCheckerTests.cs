using FastTsallis.Tests.Formats;

namespace FastTsallis.Tests.Verification;

internal sealed class SolutionCheckerTests
{
    // max 2 X12 with unit diagonal.
    private const string Correlation = "2\n1\n2\n1 1\n0 1 1 2 1\n1 1 1 1 1\n2 1 2 2 1\n";

    [Test]
    public void AnExactOptimumHasNoError()
    {
        var check = Check(Correlation, "1 1\n1 1 1 1 1\n1 1 1 2 -1\n1 1 2 2 1\n2 1 1 1 1\n2 1 1 2 1\n2 1 2 2 1\n");
        Assert.That((check.Status, check.PrimalObjective, check.DualObjective), Is.EqualTo((SolveStatus.Optimal, 2.0, 2.0)));
        Assert.That(check.Errors.Worst, Is.LessThan(1e-15));
    }

    [Test]
    public void EachErrorMatchesItsFormula()
    {
        // X = [1 3; 3 1] and S = diag(−1, 4), with y = (2, 0).
        var check = Check(Correlation.Replace("\n1 1\n", "\n4 5\n", StringComparison.Ordinal),
            "2 0\n1 1 1 1 -1\n1 1 2 2 4\n2 1 1 1 1\n2 1 1 2 3\n2 1 2 2 1\n");
        var (e1, e2, e3, e4, e5, e6) = check.Errors;
        Assert.That(new[] { e1, e2, e3, e4, e5, e6 },
            Is.EqualTo(new[] { 5.0 / 6, 2.0 / 6, Math.Sqrt(27) / 2, 0.5, 2.0 / 15, 3.0 / 15 }).Within(1e-14));
        Assert.That(check.Status, Is.EqualTo(SolveStatus.Unsolved));
    }

    [TestCase("1\n1\n1\n-2\n1 1 1 1 1\n", "3\n1 1 1 1 3\n", SolveStatus.PrimalInfeasible)]
    [TestCase("1\n1\n1\n-2\n1 1 1 1 1\n", "3\n1 1 1 1 1\n", SolveStatus.Unsolved)]
    [TestCase("1\n1\n1\n2\n1 1 1 1 1\n", "-3\n1 1 1 1 -3\n", SolveStatus.Unsolved)]
    [TestCase("1\n1\n-2\n1\n0 1 1 1 1\n1 1 2 2 1\n", "0\n2 1 1 1 5\n", SolveStatus.DualInfeasible)]
    [TestCase("1\n1\n-2\n1\n0 1 1 1 -1\n1 1 2 2 1\n", "0\n2 1 1 1 -5\n", SolveStatus.Unsolved)]
    [TestCase("1\n1\n1\n1\n0 1 1 1 1e12\n1 1 1 1 1\n", "0\n2 1 1 1 1\n", SolveStatus.Unsolved)]
    [TestCase("1\n1\n1\n1e12\n1 1 1 1 1\n", "-1\n", SolveStatus.Unsolved)]
    public void OnlyTrueRaysAreCertificates(string problem, string solution, SolveStatus expected) =>
        Assert.That(Check(problem, solution).Status, Is.EqualTo(expected));

    [TestCase(BlockKind.Nonnegative, new double[] { 1, -2, 3 }, 2, 2)]
    [TestCase(BlockKind.Free, new double[] { 1, -2, 3 }, 0, 3)]
    [TestCase(BlockKind.SecondOrder, new double[] { 1, 3, 4 }, 4, 4)]
    [TestCase(BlockKind.RotatedSecondOrder, new double[] { 1, 2, 2 }, 0, 0)]
    [TestCase(BlockKind.RotatedSecondOrder, new double[] { 0, 0, 2 }, 2, 2)]
    [TestCase(BlockKind.HermitianPsd, new double[] { 1, 0, 3, 4, 3, -4, 1, 0 }, 4, 4)]
    public void EveryConeIsMeasured(BlockKind kind, double[] values, double outsideX, double outsideS)
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(kind, kind == BlockKind.HermitianPsd ? 2 : 3);
        var point = new Solution(builder.Build());
        values.CopyTo(point.X(0));
        values.CopyTo(point.S(0));
        var errors = SolutionChecker.Check(builder.Build(), point).Errors;
        Assert.That(new[] { errors.PrimalCone, errors.DualCone }, Is.EqualTo(new[] { outsideX, outsideS }).Within(1e-14));
    }

    [Test]
    public void AHermitianMinimumIsRecognised()
    {
        // The least eigenvalue of [0 i; −i 0] is −1.
        var builder = new SdpProblemBuilder { ObjectiveConstant = 10 };
        builder.AddBlock(BlockKind.HermitianPsd, 2);
        builder.AddObjectiveEntries(new MatrixEntry(0, 0, 1, 1) { IsImaginary = true });
        builder.AddConstraint(1, new(0, 0, 0, 1), new(0, 1, 1, 1));
        var problem = builder.Build();
        var point =
            SolutionFormatTests.Parse(problem, "-1\n1 1 1 1 1\n1 1 2 1 1\n1 1 2 2 1\n2 1 1 1 .5\n2 1 2 1 -.5\n2 1 2 2 .5\n");
        var check = SolutionChecker.Check(problem, point);
        Assert.That((check.Status, check.PrimalObjective), Is.EqualTo((SolveStatus.Optimal, 9.0)));
    }

    [Test]
    public void ANonFinitePointProvesNothing([Values(double.NaN, double.PositiveInfinity)] double value)
    {
        var problem = SdpaText.Parse(Correlation);
        var point = new Solution(problem);
        point.X(0).Fill(value);
        Assert.That(SolutionChecker.Check(problem, point).Status, Is.EqualTo(SolveStatus.Unsolved));
    }

    [Test]
    public void AnotherProblemsSolutionIsRefused() => Assert.That(
        () => SolutionChecker.Check(SdpaText.Parse(Correlation), new Solution(SdpaText.Parse(SdpaText.Base))),
            Throws.ArgumentException);

    private static SolutionCheck Check(string problemText, string solution)
    {
        var problem = SdpaText.Parse(problemText);
        return SolutionChecker.Check(problem, SolutionFormatTests.Parse(problem, solution));
    }
}
