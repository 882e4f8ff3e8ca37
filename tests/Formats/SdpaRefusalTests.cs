using static FastTsallis.Tests.Formats.SdpaText;

namespace FastTsallis.Tests.Formats;

internal sealed class SdpaRefusalTests
{
    [TestCase("r01_duplicate_entry", 13, "already given on line 11")]
    [TestCase("r02_both_triangles", 13, "both triangles")]
    [TestCase("r04_decimal_comma", 4, "not a comma")]
    [TestCase("r07_index_outside_block", 13, "(3, 3) is outside block 1")]
    [TestCase("r09_off_diagonal_in_lp_block", 13, "off the diagonal of block 2")]
    [TestCase("r10_nan", 11, "'NaN'")]
    [TestCase("r11_truncated", 12, "this line has 4")]
    [TestCase("r12_short_cost_vector", 4, "needs 3 values, but this line has 2")]
    [TestCase("r14_fraction", 11, "'1/2'")]
    [TestCase("r15_empty_file", 0, "empty")]
    [TestCase("r16_comment_only", 1, "end of the file")]
    public void BrokenCasesNameTheLineAndCause(string name, int line, string cause) =>
        AssertRefused(File.ReadAllText(TestData.Case(name + ".dat-s")), line, cause);

    [TestCase("A title\n1\n1\n1\n1\n", 1, "must start with")]
    [TestCase("PK\u0003\u0004", 1, "compressed with zip")]
    [TestCase("-1\n1\n1\n", 1, "number of constraints")]
    [TestCase("1\n0\n\n1\n", 2, "number of blocks")]
    [TestCase("1\n1\n0\n1\n", 3, "other than 0")]
    [TestCase("1\n1\n2 2\n1\n", 3, "more block sizes")]
    [TestCase("2000000000\n1\n2\n1 2\n", 4, "value 3 of the 2000000000")]
    [TestCase("1\n2000000000\n2\n", 3, "block 2 of 2000000000")]
    [TestCase("6\n1\n2\n1 ****** 1 1 1 1\n1 1 1 1 1\n", 4, "Fortran")]
    [TestCase("7\n1\n2\n1 2\n0 1 1 1 5\n1 1 1 1 1\n", 4, "needs 7 values")]
    [TestCase("1\n1\n3\n1\n0 1 1 1 ********\n", 5, "Fortran")]
    [TestCase("1\n1\n3\n1\n0 1 1 1 1e999\n", 5, "range of a double")]
    [TestCase("1\n1\n3\n1\n0 1 1 1 2*3\n", 5, "'2*3'")]
    [TestCase("1\n1\n3\n1\n0 1 1 1 2,5\n", 5, "not a comma")]
    [TestCase("1\n1\n3\n1\n0 1 1.5 1 2\n", 5, "'1.5'")]
    [TestCase("1\n1\n3\n1\n0 1 0 0 2\n", 5, "from 1 to 3")]
    [TestCase("1\n1\n3\n1\n0 1 4294967297 1 2\n", 5, "'4294967297'")]
    [TestCase("1\n1\n3\n1\n2 1 1 1 2\n", 5, "no matrix 2")]
    [TestCase("1\n1\n3\n1\n1 2 1 1 2\n", 5, "no block 2")]
    [TestCase("1\r\n1\r\n3\r\n1\r\n0 1 1 1 2\r\nend\r\n", 6, "'end'")]
    [TestCase("1\n1\n2\n1\n{1 2}{3 1}\n{1 0}{0 1}\n", 5, "not symmetric")]
    [TestCase("1\n1\n2\n1\n{1 2}{2 1}\n{1 0}{0\n", 6, "end of the file")]
    [TestCase("1\n1\n2\n1\n{1 2}{2 1}\n{1 0}{0 1}\n7\n", 7, "follows the last")]
    public void BrokenFilesNameTheLineAndCause(string text, int line, string cause) => AssertRefused(text, line, cause);

    [TestCase("1\n1\n2\n1\n0 1 1 1 2\n1 1 1\n", 6, "this line has 3")]
    [TestCase("1\n1\n-5\n1\n0 1 1 1 2\n0 1 1 1 3\n", 6, "already given")]
    public void ABrokenSparseFileOfDenseLengthIsNotReadAsDense(string text, int line, string cause) =>
        AssertRefused(text, line, cause);

    [Test]
    public void GzipCutAnywhereIsRefused()
    {
        byte[] zipped = Zip(Base);
        for (int length = 2; length < zipped.Length; length++)
        {
            Assert.That(() => Parse(zipped[..length]), Throws.TypeOf<MalformedFileException>().With.Message.Contain("gzip"),
                $"{length}");
        }
    }

    [TestCase("1\n1\n2000000000\n1\n")]
    [TestCase("1\n1\n4294967298\n1\n")]
    [TestCase("1\n1\n-99999999999999999999999\n1\n")]
    [TestCase("1e30\n1\n1\n1\n")]
    public void AbsurdSizesAreRefusedWithoutAllocating(string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<ProblemTooLargeException>(() => Parse(text));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1 << 20));
        Assert.That(error.RequiredBytes, Is.GreaterThan(1L << 40));
    }

    [Test]
    public void ReadingCanBeCancelled() => Assert.That(
        () => SdpaFormat.Read(TestData.BaseCase, null, new CancellationToken(canceled: true)),
            Throws.TypeOf<OperationCanceledException>());

    private static void AssertRefused(string text, int line, string cause)
    {
        var error = Assert.Throws<MalformedFileException>(() => Parse(text));
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(error.Line, Is.EqualTo(line));
    }
}
