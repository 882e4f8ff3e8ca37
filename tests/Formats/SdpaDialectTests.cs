using System.Globalization;
using System.Text;
using static FastTsallis.Tests.Formats.SdpaText;

namespace FastTsallis.Tests.Formats;

internal sealed class SdpaDialectTests
{
    // f03 reorders the blocks and f07 adds zeros, so those two are other problems with the same optimum.
    private static IEnumerable<ExpectedCase> Respellings =>
        TestData.Cases.Where(c => c.Status == "optimal" && c.File[0] != 's' && c.File[..3] is not ("f03" or "f07"));

    [Test]
    public void TheBaseCaseHasItsBlocksCostsAndEntries()
    {
        var problem = SdpaFormat.Read(TestData.BaseCase);
        Assert.That(problem.Sense, Is.EqualTo(ObjectiveSense.Maximize));
        Assert.That(problem.Blocks.ToArray(), Is.EqualTo(new Block[] { new(BlockKind.Psd, 2), new(BlockKind.Nonnegative, 2) }));
        Assert.That(problem.RightHandSide.ToArray(), Is.EqualTo(new[] { 1.5, 4, 0.25 }));
        Assert.That(problem.GetConstraint(2).ToArray(), Is.EqualTo(new MatrixEntry[] { new(0, 0, 1, 0.5), new(1, 0, 0, 1) }));
    }

    [TestCaseSource(nameof(Respellings))]
    public void EachDialectGivesTheBaseProblem(ExpectedCase file) =>
        Assert.That(Print(SdpaFormat.Read(file.Path)), Is.EqualTo(Base));

    [TestCase("\n", "\r\n")]
    [TestCase("\n", "\r")]
    [TestCase("\n", "\r\r\n")]
    [TestCase("\n", " * note 1 2\n\n\"more\n")]
    [TestCase(" ", ",")]
    [TestCase(" ", "\u00A0")]
    [TestCase("-", "\u2212")]
    [TestCase("3 2 1 1 1", "3.0e0 2.0 +1 01 1")]
    [TestCase("3\n2\n", "3=m\n2=nblocks 7\n")]
    [TestCase("2 -2\n", "2\n-2\n")]
    [TestCase("0.25\n", "0.25 = c\n")]
    public void RespellingChangesNothing(string from, string to) =>
        Assert.That(Print(Parse(Base.Replace(from, to, StringComparison.Ordinal))), Is.EqualTo(Base));

    [Test]
    public void WideEncodingsAreRecognised([Values("utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name, [Values] bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.That(Print(Parse([.. marked ? encoding.Preamble : [], .. encoding.GetBytes("* é\r\n" + Base)])), Is.EqualTo(Base));
    }

    [Test]
    public void GzipIsReadWholeInPartsAndPadded()
    {
        byte[][] files = [Zip(Base), [.. Zip(Base[..30]), .. Zip(Base[30..])], [.. Zip(Base), .. new byte[100]]];
        Assert.That(files.Select(file => Print(Parse(file))), Is.All.EqualTo(Base));
    }

    [Test]
    [SetCulture("sv-SE")]
    public void TheCultureDoesNotMatter()
    {
        Assert.That(1.5.ToString(CultureInfo.CurrentCulture), Is.EqualTo("1,5"));
        Assert.That(Print(Parse(Base)), Is.EqualTo(Base));
    }

    [TestCase("*INTEGER\n*3", "*INTEGER section on line 13")]
    [TestCase("*INTEGER*\n*0", "*INTEGER section on line 13")]
    [TestCase("\n*RANK1\n*1\n", "*RANK1 section on line 14")]
    public void IgnoredSectionsAreReported(string section, string expected)
    {
        List<string> warnings = [];
        Parse(Base + section + "\n* integers are not mentioned here", warnings);
        Assert.That(warnings, Has.Count.EqualTo(1).And.All.Contain(expected));
    }

    [Test]
    public void CostsMayWrapOntoALineOfFiveOnes() =>
        Assert.That(Parse("7\n1\n1\n1 1\n1 1 1 1 1\n0 1 1 1 2\n").RightHandSide.ToArray(), Is.EqualTo(Enumerable.Repeat(1.0, 7)));

    [Test]
    public void ADenseFileWhoseFirstRowLooksLikeAnEntryIsDense()
    {
        var problem = Parse("0\n1\n5\n\n0 1 1 1 1\n1 0 0 0 0\n1 0 0 0 0\n1 0 0 0 0\n1 0 0 0 7\n");
        Assert.That(Print(problem), Is.EqualTo("0\n1\n5\n\n0 1 1 2 1\n0 1 1 3 1\n0 1 1 4 1\n0 1 1 5 1\n0 1 5 5 7\n"));
    }

    [TestCase("0 1 1 1 2\n1 1 1 1 3\n", 1, "read as sparse")]
    [TestCase("{0 1 1 1 2}\n{1 1 1 1 3}\n", 4, "read as dense")]
    public void AFileThatIsValidBothWaysSaysHowItWasRead(string body, int objectiveEntries, string expected)
    {
        List<string> warnings = [];
        Assert.That(Parse("1\n1\n-5\n1\n" + body, warnings).Objective.Length, Is.EqualTo(objectiveEntries));
        Assert.That(warnings, Has.Count.EqualTo(1).And.All.Contain(expected));
    }
}
