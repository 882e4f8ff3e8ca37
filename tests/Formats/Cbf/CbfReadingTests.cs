using System.Text;
using CsCheck;

namespace FastTsallis.Tests.Formats;

public class CbfReadingTests
{
    private const string Head = "VER|1|OBJSENSE|MIN|VAR|2 1|F 2|";

    [Test]
    public void XHoldsTheVariablesAndThenTheSlacks()
    {
        var problem = CbfText.Parse(
            Head + "PSDCON|1|2|CON|2 2|L= 1|L- 1|ACOORD|2|0 0 3|1 1 4|BCOORD|1|0 5|HCOORD|1|0 1 0 1 6|DCOORD|1|0 1 0 7");
        Assert.That(
            problem.Blocks.ToArray(),
            Is.EqualTo(new Block[] { new(BlockKind.Free, 2), new(BlockKind.Nonnegative, 1), new(BlockKind.Psd, 2) }));
        Assert.That(problem.RightHandSide.ToArray(), Is.EqualTo(new double[] { -5, 0, 0, -7, 0 }));
        Assert.That(problem.GetConstraint(1).ToArray(), Is.EqualTo(new MatrixEntry[] { new(0, 1, 1, 4), new(1, 0, 0, 1) }));
        Assert.That(problem.GetConstraint(3).ToArray(), Is.EqualTo(new MatrixEntry[] { new(0, 1, 1, 6), new(2, 0, 1, -0.5) }));
    }

    [Test]
    public void AMatrixInequalityIsSolvedAsItsDual()
    {
        var file = CbfText.Load(Head + "PSDCON|1|30|OBJACOORD|1|1 2|HCOORD|1|0 1 2 1 6");
        Assert.That((file.IsDualized, file.Problem.ConstraintCount, file.Stated.ConstraintCount), Is.EqualTo((true, 2, 465)));
        Assert.That(file.Problem.Blocks.ToArray(), Is.EqualTo(new Block[] { new(BlockKind.Psd, 30) }));
        Assert.That(CbfText.Load("VER|1|OBJSENSE|MAX|PSDVAR|1|30|CON|2 1|L+ 2").IsDualized, Is.False);
    }

    [Test]
    public void SpellingsOfOneFileAgree()
    {
        string text = CbfText.Mixed, expected = CbfText.Print(CbfText.Parse(text));
        byte[][] spellings =
        [
            Encoding.UTF8.GetBytes("\uFEFF" + text.Replace("\n", " \r\n", StringComparison.Ordinal)),
            Encoding.UTF8.GetBytes(text.Replace(' ', '\t').ToLowerInvariant().TrimEnd()),
            Encoding.UTF8.GetBytes(text.Replace("0 1 0 -1", "0 0 1 -1.0e+00 # the other triangle", StringComparison.Ordinal)),
            Encoding.UTF8.GetBytes(text + "INT\n0\n"),
            Encoding.Unicode.GetBytes(text),
            SdpaText.Zip(text),
        ];
        Assert.That(
            spellings.Select(bytes => CbfText.Print(ProblemFile.Read(new MemoryStream(bytes)))), Is.All.EqualTo(expected));
    }

    [Test]
    public void ALaterProblemIsIgnoredWithAWarning()
    {
        List<string> warnings = [];
        Assert.That(CbfText.Parse(Head + "OBJBCOORD|1|CHANGE|OBJBCOORD|2", warnings).ObjectiveConstant, Is.EqualTo(1));
        Assert.That(warnings, Has.One.Contains("CHANGE on line 10"));
    }

    [TestCase("OBJSENSE|MIN", 1, "starts with VER")]
    [TestCase("VER|9", 2, "version 9")]
    [TestCase("VER|1|VAR|1 1|F 1", 5, "OBJSENSE")]
    [TestCase("VER|1|OBJSENSE|MIN", 4, "any variable")]
    [TestCase("VER|1|OBJSENSE|BEST", 4, "MIN or MAX")]
    [TestCase(Head + "CON|3 1|EXP 3", 10, "exponential")]
    [TestCase(Head + "CON|3 1|EXP* 3", 10, "exponential")]
    [TestCase(Head + "CON|3 1|@0:POW 3", 10, "power")]
    [TestCase(Head + "POW*CONES|1 2|2|1|1", 8, "power")]
    [TestCase(Head + "CON|3 1|SVECPSD 3", 10, "not a supported cone")]
    [TestCase(Head + "INT|1|0", 8, "integer")]
    [TestCase(Head + "PSDCONRANK1|1|0", 8, "rank")]
    [TestCase(Head + "CON|3 1|L+ 2", 9, "add up to 2")]
    [TestCase(Head + "CON|1 1|QR 1", 10, "from 2")]
    [TestCase(Head + "VAR|1 1|F 1", 8, "second VAR")]
    [TestCase(Head + "OBJACOORD|1|0 1|PSDVAR|1|2", 11, "before the coefficients")]
    [TestCase(Head + "OBJACOORD|1|2 1", 10, "there are 2")]
    [TestCase(Head + "OBJACOORD|1|-1 1", 10, "whole number")]
    [TestCase(Head + "OBJACOORD|1|0 1,5", 10, "not a comma")]
    [TestCase(Head + "OBJACOORD|1|0 nan", 10, "not a finite")]
    [TestCase(Head + "OBJACOORD|1|0|1", 10, "line ends")]
    [TestCase(Head + "OBJACOORD|2|0 1", 10, "end of the file")]
    [TestCase(Head + "OBJACOORD|2|0 1|OBJBCOORD|1", 11, "declares 2")]
    [TestCase(Head + "OBJACOORD|1|0 1|1 1", 11, "more lines")]
    [TestCase(Head + "PSDCON|1|2|DCOORD|2|0 1 0 1|0 0 1 1", 14, "twice")]
    public void RefusesWithTheLineAndTheCause(string text, int line, string cause) =>
        Assert.That(
            () => CbfText.Parse(text),
            Throws.TypeOf<MalformedFileException>().With.Property("Line").EqualTo(line).And.Message.Contains(cause));

    [TestCase("PSDVAR|1|2000000000")]
    [TestCase("PSDCON|1|2000000")]
    [TestCase("CON|2000000000 1|L= 2000000000")]
    public void RefusesSizesThatCannotFit(string section) =>
        Assert.That(() => CbfText.Load(Head + section), Throws.TypeOf<ProblemTooLargeException>());

    [Test]
    public void ADamagedFileIsReadOrRefusedAndNeverCrashes()
    {
        string[] words = CbfText.Mixed.Replace("\n", " \n ", StringComparison.Ordinal).Split(' ');
        string[] replacements =
            ["", "0", "1", "2", "7", "-1", "1e-308", "1e999", "3.5", "\n", "#", "F", "L=", "Q", "CON", "\0", "é"];
        Gen.Select(Gen.Int[0, words.Length - 1], Gen.Int[0, replacements.Length - 1]).Array[1, 3].Sample(
            edits =>
            {
                string[] damaged = [.. words];
                Array.ForEach(edits, edit => damaged[edit.Item1] = replacements[edit.Item2]);
                try
                {
                    var file = CbfText.Load(string.Join(' ', damaged));
                    return file.FromStated(new Solution(file.Stated)).Y.Length == file.Problem.ConstraintCount;
                }
                catch (MalformedFileException error)
                {
                    return error.Line > 0;
                }
            },
            seed: "0000000000003",
            iter: 4000,
            threads: 1);
    }

    [Test]
    public void WritingThenReadingGivesTheSameProblem()
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize, ObjectiveConstant = 0.1 };
        BlockKind[] kinds =
            [BlockKind.Free, BlockKind.Nonnegative, BlockKind.SecondOrder, BlockKind.RotatedSecondOrder, BlockKind.Psd];
        foreach (var kind in kinds)
        {
            int block = builder.AddBlock(kind, 3);
            builder.AddObjectiveEntries(new MatrixEntry(block, 1, 1, 1.0 / (3 + block)));
            builder.AddConstraint(
                block / 7.0, new MatrixEntry(block, kind == BlockKind.Psd ? 0 : 2, 2, -1e-300), new MatrixEntry(0, 0, 0, 0));
        }

        SdpProblem problem = builder.Build(), again = CbfText.Parse(CbfText.Print(problem));
        Assert.That((again.Sense, again.ObjectiveConstant), Is.EqualTo((problem.Sense, problem.ObjectiveConstant)));
        Assert.That(again.Blocks.ToArray(), Is.EqualTo(problem.Blocks.ToArray()));
        Assert.That(again.RightHandSide.ToArray(), Is.EqualTo(problem.RightHandSide.ToArray()));
        Assert.That(again.Entries.ToArray(), Is.EqualTo(problem.Entries.ToArray()));
        Assert.That(again.MatrixStarts.ToArray(), Is.EqualTo(problem.MatrixStarts.ToArray()));
    }
}
