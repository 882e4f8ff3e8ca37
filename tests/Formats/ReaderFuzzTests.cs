using System.Text;
using CsCheck;
using static FastTsallis.Tests.Formats.SdpaText;

namespace FastTsallis.Tests.Formats;

internal sealed class ReaderFuzzTests
{
    private const string Seed = "0000000000002";

    private static readonly Gen<byte[]> Fragment = Gen.OneOf(
        Gen.Byte.Array[0, 3],
        Pick(" ", "\n", "\r", "0", "1", "2", "-", ".", "e", "*", "***", "=", "\"", "{", ",", "99999999999", "1e308", "\u2212")
            .Select(Encoding.UTF8.GetBytes));

    [Test]
    public void AnyBytesGiveAProblemOrAFormatError()
    {
        byte[][] samples =
        [
            .. TestData.Cases.Select(file => File.ReadAllBytes(file.Path)).Where(bytes => bytes.Length < 400),
            Zip(Base), Encoding.Unicode.GetBytes(Base),
        ];
        Gen.OneOf(Damaged(samples), Gen.Byte.Array[0, 40]).Sample(
            bytes => ReadsOrRefuses(() => Print(Parse(bytes)) is var text && Print(Parse(text)) == text),
            seed: Seed, iter: 10_000, threads: 1);
    }

    [Test]
    public void AnyBytesGiveASolutionOrAFormatError()
    {
        var problem = Parse(Base);
        Damaged(["1 2 3\n1 1 1 2 0.5\n2 1 2 2 1e-3\n2 2 1 1 4\n"u8.ToArray()]).Sample(
            bytes => ReadsOrRefuses(() => SolutionFormat.Read(problem, new MemoryStream(bytes)).Y.ToArray().All(double.IsFinite)),
            seed: Seed, iter: 5_000, threads: 1);
    }

    [Test]
    public void EntriesInAnyOrderAndTriangleGiveTheProblemThatTheBuilderGives() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            string text = Print(RandomProblem(random));
            string[] lines = text.TrimEnd().Split('\n');
            random.Shuffle(lines.AsSpan(4));
            var flipped = lines.Skip(4).Select(line =>
                line.Split(' ') is [var matrix, var block, var row, var column, var value] && random.Next(2) == 0
                    ? $"{matrix} {block} {column} {row} {value}"
                    : line);
            return Print(Parse(string.Join('\n', lines.Take(4).Concat(flipped)))) == text;
        },
        seed: Seed, iter: 100, threads: 1);

    private static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static Gen<byte[]> Damaged(byte[][] samples) =>
        Gen.Select(Pick(samples), Gen.Select(Gen.Double.Unit, Gen.Int[0, 3], Fragment).Array[1, 4], (sample, edits) =>
            edits.Aggregate(sample, (bytes, edit) =>
            {
                var (place, removed, inserted) = edit;
                int start = (int)(place * bytes.Length);
                return [.. bytes[..start], .. inserted, .. bytes[Math.Min(bytes.Length, start + removed)..]];
            }));

    private static bool ReadsOrRefuses(Func<bool> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is MalformedFileException or ProblemTooLargeException)
        {
            return error.Message.Length < 300;
        }
    }

    private static SdpProblem RandomProblem(Random random)
    {
        var builder = new SdpProblemBuilder { Sense = ObjectiveSense.Maximize };
        int[] sizes = [random.Next(1, 9), random.Next(200, 600), random.Next(1, 30)];
        Array.ForEach(sizes, size => builder.AddBlock(BlockKind.Psd, size));
        builder.AddObjectiveEntries(RandomEntries());
        for (int constraint = 0; constraint < 4; constraint++)
        {
            builder.AddConstraint(random.NextDouble(), RandomEntries());
        }

        return builder.Build();

        MatrixEntry[] RandomEntries() =>
        [
            .. Enumerable.Range(0, random.Next(150)).Select(_ => random.Next(sizes.Length))
                .Select(block =>
                    new MatrixEntry(block, random.Next(sizes[block]), random.Next(sizes[block]), 1 / random.NextDouble()))
                .DistinctBy(entry => entry.InUpperTriangle with { Value = 0 }),
        ];
    }
}
