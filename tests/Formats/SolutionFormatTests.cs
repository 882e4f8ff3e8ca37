using System.Text;

namespace FastTsallis.Tests.Formats;

internal sealed class SolutionFormatTests
{
    private static readonly SdpProblem Base = SdpaFormat.Read(TestData.BaseCase);

    [Test]
    public void TheLayoutIsCsdps()
    {
        var solution = new Solution(Base);
        solution.Y[0] = 2.5;
        solution.S(0)[1] = solution.S(0)[2] = -0.125;
        solution.X(1)[1] = 100;
        Assert.That(Print(solution), Is.EqualTo(
            "2.500000000000000000e+00 0.000000000000000000e+00 0.000000000000000000e+00 \n" +
            "1 1 1 2 -1.250000000000000000e-01 \n" +
            "2 2 2 2 1.000000000000000000e+02 \n"));
    }

    [Test]
    public void AHermitianBlockKeepsImaginaryPartsBelowTheDiagonal()
    {
        var solution = Parse(WithBlock(BlockKind.HermitianPsd, 2), "\n2 1 1 2 3\n2 1 2 1 4\n2 1 2 2 5\n");
        Assert.That(solution.X(0).ToArray(), Is.EqualTo(new double[] { 0, 0, 3, 4, 3, -4, 5, 0 }));
    }

    [Test]
    public void EveryKindOfBlockReadsBackExactly([Values] BlockKind kind)
    {
        const int size = 70;
        var problem = WithBlock(kind, size);
        var random = new Random(1);
        var entries = from matrix in Enumerable.Range(1, 2)
                      from row in Enumerable.Range(1, size)
                      from column in Enumerable.Range(1, size)
                      where row == column || kind == BlockKind.HermitianPsd || (kind == BlockKind.Psd && row > column)
                      select FormattableString.Invariant($"{matrix} 1 {row} {column} {random.NextDouble() - 0.5}");
        var solution = Parse(problem, string.Join('\n', entries));
        var again = Parse(problem, Print(solution));
        Assert.That(solution.X(0).ToArray().Count(value => value == 0), Is.EqualTo(kind == BlockKind.HermitianPsd ? size : 0));
        Assert.That(again.X(0).ToArray(), Is.EqualTo(solution.X(0).ToArray()));
        Assert.That(again.S(0).ToArray(), Is.EqualTo(solution.S(0).ToArray()));
    }

    [TestCase("", "line 1: reached the end of the file")]
    [TestCase("1 2\n", "line 1: the vector y has 2 values, but the problem has 3")]
    [TestCase("1 nan 3\n", "line 1: value 2 of the vector y")]
    [TestCase("1 2 3\n3 1 1 1 1\n", "line 2: an entry starts with 1 for S")]
    [TestCase("1 2 3\n1 1 1 3 1\n", "line 2: position (1, 3) is outside")]
    [TestCase("1 2 3\n1 1 1 2 1\n1 1 2 1 1\n", "line 3: position (2, 1) of block 1 was already given")]
    [TestCase("1 2 3\n1 1 1 2\n", "line 2: an entry has five numbers")]
    public void BrokenFilesNameTheLineAndCause(string text, string expected) =>
        Assert.That(() => Parse(Base, text), Throws.TypeOf<MalformedFileException>().With.Message.StartsWith(expected));

    internal static Solution Parse(SdpProblem problem, string text) =>
        SolutionFormat.Read(problem, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static SdpProblem WithBlock(BlockKind kind, int size)
    {
        var builder = new SdpProblemBuilder();
        builder.AddBlock(kind, size);
        return builder.Build();
    }

    private static string Print(Solution solution)
    {
        using var stream = new MemoryStream();
        SolutionFormat.Write(solution, stream);
        return Encoding.ASCII.GetString(stream.ToArray());
    }
}
