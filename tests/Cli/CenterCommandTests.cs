using System.Text.Json;
using FastTsallis.Tests.Centering;

namespace FastTsallis.Tests.Cli;

internal sealed class CenterCommandTests
{
    private static readonly string Planted = CenterSample.PathOf("planted8.dat-s");

    [TestCase("--mu", "0.01")]
    [TestCase("--gap", "0.285787")]
    [TestCase("--min-eigenvalue", "0.04081594")]
    [TestCase("--condition-number", "2436.917")]
    public void EachTargetLeadsToTheReferenceCenter(string flag, string value)
    {
        var run = CliRun.Of("solve", Planted, flag, value, "--json");

        Assert.That((run.Code, run.Status), Is.EqualTo((0, "centered")));
        Assert.That(run.Number("mu"), Is.EqualTo(0.01).Within(1e-6));
        Assert.That(run.Number("gap"), Is.EqualTo(0.285787).Within(1e-5));
        Assert.That(run.Error, Does.Contain("centring"));
    }

    [Test]
    public void TheWrittenCenterIsOnTheSideAskedForAndStartsAnother()
    {
        using var folder = new ScratchFolder();
        string path = folder["centre.sol"];
        var cold = CliRun.Of("solve", Planted, "--mu", "0.1", "--side", "s", "--q", "2", "--out", path, "--json");
        var warm = CliRun.Of("solve", Planted, "--mu", "0.1", "--side", "s", "--q", "2", "--warm-start", path, "--json");

        var point = SolutionFormat.Read(SdpaFormat.Read(Planted), path);
        Assert.That(CenterOracle.Error(point, 0.1, [new(new(2, 1)) { Side = BarrierSide.S }]), Is.LessThan(1e-6));
        Assert.That(warm.Number("iterations"), Is.LessThan(cold.Number("iterations") / 3));
    }

    [TestCase("--mu", "0.1", "x")]
    [TestCase("--gap", "0.1", "s")]
    [TestCase("--loss", "0.1", "x")]
    public void AFileThatIsSolvedAsItsDualKeepsItsOwnSides(string flag, string value, string side)
    {
        // min t with t I − diag(1, 2, 3) ⪰ 0, whose dual has one row where it has six.
        const string text = "VER\n3\nOBJSENSE\nMIN\nVAR\n1 1\nF 1\nPSDCON\n1\n3\nOBJACOORD\n1\n0 1\n"
            + "HCOORD\n3\n0 0 0 0 1\n0 0 1 1 1\n0 0 2 2 1\nDCOORD\n3\n0 0 0 -1\n0 1 1 -2\n0 2 2 -3\n";
        using var folder = new ScratchFolder();
        string problem = folder["lmi.cbf"], path = folder["centre.sol"];
        File.WriteAllText(problem, text);

        var run = CliRun.Of("solve", problem, flag, value, "--side", side, "--out", path, "--json");

        var input = ProblemFile.Load(problem);
        var barriers =
            CenterSample.Everywhere(input.Stated, new(TsallisBarrier.Default) { Side = Enum.Parse<BarrierSide>(side, true) });
        Assert.That(input.IsDualized);
        Assert.That(CenterOracle.Error(SolutionFormat.Read(input.Stated, path), run.Number("mu"), barriers), Is.LessThan(1e-6));
        Assert.That(run.Number("primalObjective"), flag == "--loss" ? Is.EqualTo(3.1).Within(1e-5) : Is.GreaterThan(3));
    }

    [TestCase("only one", "--mu", "1", "--gap", "1")]
    [TestCase("above 0", "--mu", "0")]
    [TestCase("above 1", "--condition-number", "0.5")]
    [TestCase("Add a target", "--side", "s")]
    [TestCase("goes with", "--mu", "1", "--block", "1")]
    [TestCase("no block 2", "--min-eigenvalue", "1", "--block", "2")]
    [TestCase("from 1", "--min-eigenvalue", "1", "--block", "0")]
    public void AWrongRequestNamesItsCause(string cause, params string[] flags) =>
        CliRun.Of(["solve", Planted, .. flags]).AssertFailed(200, cause);

    [Test]
    public void SensitivityRanksTheConstraintsAndComparesAtOneGap()
    {
        var run = CliRun.Of("sensitivity", Planted, "--mu", "0.01", "--top", "100", "--json");

        var rows = run.Json.GetProperty("constraints").EnumerateArray().ToArray();
        double[] effects = Array.ConvertAll(rows, row => Value(row, "sensitivity"));
        var (ours, logarithmic) = (run.Json.GetProperty("tsallis"), run.Json.GetProperty("logarithmic"));
        Assert.That(effects, Is.Ordered.Descending.And.Length.EqualTo(SdpaFormat.Read(Planted).ConstraintCount));
        Assert.That(Value(rows.Single(row => Value(row, "constraint") == 2), "sensitivity"), Is.EqualTo(0.50996).Within(1e-5));
        Assert.That(Value(ours, "sensitivity"), Is.EqualTo(Math.Sqrt(effects.Sum(effect => effect * effect))).Within(1e-9));
        Assert.That(Value(ours, "smallestEigenvalue"), Is.EqualTo(0.04081594).Within(1e-7));
        Assert.That(Value(logarithmic, "mu"), Is.EqualTo(Value(ours, "gap") / 8).Within(1e-7));
        Assert.That(Value(ours, "conditionNumber"), Is.LessThan(Value(logarithmic, "conditionNumber")));
        Assert.That(CliRun.Of("sensitivity", Planted).Out, Does.Contain("Condition number").And.Contain("|dX^-1/db|"));
    }

    [Test]
    public void ProbesAgreeWithExactSensitivities([Values("x", "s")] string side)
    {
        using var folder = new ScratchFolder();
        string path = folder["wide.dat-s"];
        var random = new Random(1);
        var builder = new SdpProblemBuilder();
        builder.AddBlock(BlockKind.Psd, 22);
        for (int i = 0; i < 22; i++)
        {
            builder.AddObjectiveEntries(new MatrixEntry(0, i, i, 1 + random.NextDouble()));
            for (int j = 0; j < i; j++)
            {
                builder.AddConstraint(
                    random.NextDouble() - 0.5, new MatrixEntry(0, j, i, (i, j) == (9, 4) ? 0.1 : 1 + random.NextDouble()));
            }
        }

        SdpaFormat.Write(builder.Build(), path);
        var probed = CliRun.Of("sensitivity", path, "--side", side, "--top", "1", "--json").Json;
        var exact = CliRun.Of("sensitivity", path, "--side", side, "--top", "1", "--json", "--exact").Json;

        Assert.That(
            (probed.GetProperty("estimated").GetBoolean(), exact.GetProperty("estimated").GetBoolean()),
            Is.EqualTo((true, false)));
        Assert.That(probed.GetProperty("constraints").ToString(), Is.EqualTo(exact.GetProperty("constraints").ToString()));
        foreach (string name in (string[])["sensitivity", "inverseSensitivity"])
        {
            Assert.That(
                Value(probed.GetProperty("tsallis"), name),
                Is.EqualTo(Value(exact.GetProperty("tsallis"), name)).Within(20).Percent);
        }
    }

    [TestCase("solve")]
    [TestCase("sensitivity")]
    public void AProblemWithNoInteriorExitsWithItsOwnCode(string command)
    {
        using var input = new MemoryStream("1\n1\n2\n0\n0 1 2 2 -1\n1 1 1 1 1\n"u8.ToArray());

        var run = CliRun.With([command, "-", "--gap", "1", "--json"], input);

        Assert.That((run.Code, run.Status), Is.EqualTo((11, "no-center")));
    }

    private static double Value(JsonElement element, string name) => element.GetProperty(name).GetDouble();
}
