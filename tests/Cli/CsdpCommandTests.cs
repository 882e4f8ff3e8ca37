namespace FastTsallis.Tests.Cli;

internal sealed class CsdpCommandTests
{
    private const string Number = @"-?\d\.\d+e[+-]\d\d";

    private static readonly string Base = TestData.BaseCase;

    [Test]
    public void TheResultLinesAndTheSolutionFileAreCsdps()
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("csdp", Base, folder["solution"]);
        Assert.That((run.Code, run.Error), Is.EqualTo((0, "")));
        Assert.That(run.Out, Does.Match(
            $@"^CSDP 6\.2\.0.*\n(Iter: [ \d]\d Ap: {Number} Pobj: +{Number} Ad: {Number} Dobj: +{Number} \n)+" +
            @"Success: SDP solved\n" +
            $@"Primal objective value: 1\.4250000e\+01 \nDual objective value: 1\.4250000e\+01 \n" +
            $@"Relative primal infeasibility: {Number} \nRelative dual infeasibility: {Number} \n" +
            $@"Real Relative Gap: {Number} \nXZ Relative Gap: {Number} \nDIMACS error measures:( {Number}){{6}}\n$"));
        Assert.That(File.ReadAllText(folder["solution"]), Does.Match($@"^({Number} ){{3}}\n([12] \d \d \d {Number} \n)+$"));
    }

    [TestCase("1\n1\n1\n-2\n1 1 1 1 1\n", 1, "Success: SDP is primal infeasible\nCertificate of primal infeasibility: ")]
    [TestCase("1\n1\n-2\n1\n0 1 1 1 1\n1 1 2 2 1\n", 2, "Success: SDP is dual infeasible\nCertificate of dual infeasibility: ")]
    public void CertificatesAreScaledAsCsdpScalesThem(string problem, int code, string lines)
    {
        using var folder = new ScratchFolder();
        var run = CliRun.Of("csdp", folder.Write("problem", problem), folder["ray"]);
        Assert.That(run, Has.Property("Code").EqualTo(code).And.Property("Out").Contain(lines));
        var check = CliRun.Of("verify", folder["problem"], folder["ray"], "--json");
        Assert.That(check.Code, Is.EqualTo(code));
        Assert.That(code == 1 ? -check.Number("dualObjective") : check.Number("primalObjective"), Is.EqualTo(1).Within(1e-12));
    }

    [TestCase("# remark\n MaxIter = 2 \r\nfastmode=1\n", 4,
        @"^CSDP(.*\n){4}Maximum iterations reached. \nFailure: return code is 4 \n")]
    [TestCase("printlevel=0", 0, "^$")]
    [TestCase("printlevel=0\nfoo=1\nobjtol=1,5\n", 0,
        "^param.csdp: unrecognized parameter, foo\nparam.csdp: unusable value for objtol\n$")]
    [TestCase("axtol=1e-2\natytol=1e-2\nobjtol=1e-2 loose\n", 0, @"XZ Relative Gap: \d\.\d\de-0[3-6]")]
    public void SettingsComeFromParamCsdp(string settings, int code, string pattern)
    {
        using var folder = new ScratchFolder();
        folder.Write("param.csdp", settings);
        var run = CliRun.With(["csdp", Base], settingsFolder: folder.Root);
        Assert.That(run, Has.Property("Code").EqualTo(code).And.Property("Out").Match(pattern));
    }

    [Test]
    public void AnInitialSolutionIsUsedAndMayBeOverwritten()
    {
        using var folder = new ScratchFolder();
        var cold = CliRun.Of("csdp", Base, folder["solution"]);
        var warm = CliRun.Of("csdp", Base, folder["solution"], folder["solution"]);
        Assert.That(warm.Code, Is.Zero);
        Assert.That(warm.Out.Split("Iter:"), Has.Length.LessThan(cold.Out.Split("Iter:").Length));
    }

    [Test]
    public void FailuresHaveCsdpsCodesAndGoToStandardOutput()
    {
        using var folder = new ScratchFolder();
        CliRun[] runs =
        [
            CliRun.Of("csdp"), CliRun.Of("csdp", "a", "b", "c", "d"), CliRun.Of("csdp", folder["absent"]),
            CliRun.Of("csdp", Base, folder["out"], folder["absent"]), CliRun.Of("csdp", Base, folder["absent/out"]),
        ];
        Assert.That(runs.Select(run => run.Code), Is.EqualTo(new[] { 200, 200, 201, 202, 204 }));
        Assert.That(runs, Has.All.Property("Error").Empty.And.All.Property("Out").Not.Empty);
    }
}
