using System.Globalization;
using System.Text;
using CsCheck;
using FastTsallis.Formats;

namespace FastTsallis.Tests.Formats;

internal sealed class NumberTextTests
{
    private const string Seed = "0000000000001";

    private static readonly Gen<double> AnyFinite =
        Gen.ULong.Uniform.Select(BitConverter.UInt64BitsToDouble).Where(double.IsFinite);

    [TestCase("9007199254740993")]
    [TestCase("9007199254740993.0000000000000000000000001")]
    [TestCase("9007199254740992.9999999999999999999999999")]
    [TestCase("1.00000000000000011102230246251565404236316680908203125")]
    [TestCase("1.7976931348623157e308")]
    [TestCase("1.7976931348623159e308")]
    [TestCase("2.2250738585072011e-308")]
    [TestCase("4.9e-324")]
    [TestCase("1e-400")]
    [TestCase("1e23")]
    [TestCase("-0.0")]
    [TestCase("0e999999999999999999999")]
    [TestCase("0.99999999999999999999999")]
    [TestCase(".5")]
    [TestCase("+5.")]
    public void HardNumbersParseAsTheRuntimeDoes(string text) => Assert.That(ParsesLikeTheRuntime(text));

    [Test]
    public void RandomDigitStringsParseAsTheRuntimeDoes() =>
        Gen.Select(Gen.String[Gen.Char['0', '9'], 1, 12], Gen.String[Gen.Char['0', '9'], 0, 25], Gen.Int[-345, 320])
            .Select((whole, fraction, power) => FormattableString.Invariant($"{whole}.{fraction}e{power}"))
            .Sample(ParsesLikeTheRuntime, seed: Seed, iter: 100_000, threads: 1);

    [TestCase("1.5D+02", 7, 150)]
    [TestCase("1d-320", 6, 1e-320)]
    [TestCase("2e", 1, 2)]
    [TestCase("2e+", 1, 2)]
    [TestCase("-.", 0, 0)]
    [TestCase("nan", 0, 0)]
    public void ParsingStopsWhereTheNumberDoes(string text, int length, double expected) =>
        Assert.That((NumberParser.Parse(Encoding.ASCII.GetBytes(text), out double value), value), Is.EqualTo((length, expected)));

    [Test]
    public void WrittenNumbersReadBackExactly() => AnyFinite.Sample(
        value => double.Parse(Format(value), CultureInfo.InvariantCulture) == value && ParsesLikeTheRuntime(Format(value)),
        seed: Seed, iter: 100_000, threads: 1);

    [Test]
    public void EveryPowerOfTwoAndTenAndItsNeighboursReadsBack()
    {
        var powers = Enumerable.Range(-1074, 2098).Select(power => Math.ScaleB(1, power))
            .Concat(Enumerable.Range(-323, 632).Select(power => Math.Pow(10, power)));
        var values = powers.SelectMany(value => new[] { Math.BitDecrement(value), value, Math.BitIncrement(value) }).ToArray();
        Assert.That(values.Select(value => double.Parse(Format(value), CultureInfo.InvariantCulture)), Is.EqualTo(values));
        Assert.That(values.Where(value => value > 0).Select(Format), Has.None.StartsWith("0"));
    }

    [TestCase(0.0, "0.000000000000000000e+00")]
    [TestCase(1.0, "1.000000000000000000e+00")]
    [TestCase(10.0, "1.000000000000000000e+01")]
    [TestCase(-0.1, "-1.000000000000000056e-01")]
    [TestCase(double.MaxValue, "1.797693134862315708e+308")]
    [TestCase(double.Epsilon, "4.940656458412465442e-324")]
    [TestCase(double.NegativeInfinity, "-inf")]
    public void NumbersAreWrittenAsPrintfDoes(double value, string expected) => Assert.That(Format(value), Is.EqualTo(expected));

    private static string Format(double value)
    {
        Span<byte> text = stackalloc byte[NumberFormatter.MaxLength];
        return Encoding.ASCII.GetString(text[..NumberFormatter.WriteScientific(value, text)]);
    }

    private static bool ParsesLikeTheRuntime(string text) =>
        NumberParser.Parse(Encoding.ASCII.GetBytes(text), out double value) == text.Length
        && BitConverter.DoubleToInt64Bits(value) == BitConverter.DoubleToInt64Bits(
            double.Parse(text, CultureInfo.InvariantCulture));
}
