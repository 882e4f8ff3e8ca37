using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

/// <summary>
/// A test matrix with textbook arithmetic. It lies among guard values, so a kernel that reads outside it gets NaN, and one that
/// writes outside it is caught.
/// </summary>
internal sealed class PlainMatrix
{
    private const int Margin = 9;
    private const long GuardBits = 0x7FF8_0000_0BAD_0BAD;

    private readonly double[] storage;
    private readonly int stride;

    public PlainMatrix(int rows, int columns, Func<int, int, double> entry, int padding = 0)
    {
        (Rows, Columns, stride) = (rows, columns, rows + padding);
        storage = new double[2 * Margin + stride * columns];
        Array.Fill(storage, Guard);
        for (int j = 0; j < columns; j++)
        {
            for (int i = 0; i < rows; i++)
            {
                this[i, j] = entry(i, j);
            }
        }
    }

    public static double Guard => BitConverter.Int64BitsToDouble(GuardBits);

    public int Rows { get; }

    public int Columns { get; }

    public MatrixSpan View => new(storage.AsSpan(Margin), Rows, Columns, stride);

    public Span<double> Vector => storage.AsSpan(Margin, Rows);

    public ref double this[int row, int column] => ref storage[Margin + row + column * stride];

    public static PlainMatrix operator *(PlainMatrix a, PlainMatrix b)
    {
        var product = new PlainMatrix(a.Rows, b.Columns, (_, _) => 0);
        for (int j = 0; j < b.Columns; j++)
        {
            Span<double> sum = product.View.Column(j);
            for (int k = 0; k < a.Columns; k++)
            {
                Span<double> column = a.View.Column(k);
                double factor = b[k, j];
                for (int i = 0; i < sum.Length; i++)
                {
                    sum[i] += column[i] * factor;
                }
            }
        }

        return product;
    }

    public static PlainMatrix Random(Random random, int rows, int columns) =>
        new(rows, columns, (_, _) => 2 * random.NextDouble() - 1, padding: random.Next(3) * 3);

    /// <summary>A well-conditioned lower triangle, with zeros above it.</summary>
    public static PlainMatrix RandomLower(Random random, int order) =>
        new(order, order, (i, j) =>
            i < j ? 0 : i == j ? 1 + random.NextDouble() : (random.NextDouble() - 0.5) / Math.Sqrt(order));

    public static PlainMatrix Identity(int order) => new(order, order, (i, j) => i == j ? 1 : 0);

    public PlainMatrix As(Op op) => op == Op.Plain ? this : new(Columns, Rows, (i, j) => this[j, i]);

    public PlainMatrix Map(Func<int, int, double, double> entry) =>
        new(Rows, Columns, (i, j) => entry(i, j, this[i, j]), stride - Rows);

    public PlainMatrix Copy() => Map((_, _, value) => value);

    /// <summary>A padded copy with guard values above the diagonal.</summary>
    public PlainMatrix GuardedLower() => new(Rows, Columns, (i, j) => i < j ? Guard : this[i, j], padding: Rows % 3);

    public PlainMatrix ZeroedUpper() => Map((i, j, value) => i < j ? 0 : value);

    public PlainMatrix Mirrored() => Map((i, j, value) => i < j ? this[j, i] : value);

    /// <summary>Compares entry by entry, guard values bit for bit, and checks the guards around this matrix.</summary>
    public void ShouldMatch(PlainMatrix expected, double tolerance, string context)
    {
        for (int index = 0; index < storage.Length; index++)
        {
            (int j, int i) = Math.DivRem(index - Margin, Math.Max(1, stride));
            double wanted = index >= Margin && i < Rows && j < Columns ? expected[i, j] : Guard, actual = storage[index];
            bool same = double.IsNaN(wanted)
                ? BitConverter.DoubleToInt64Bits(actual) == BitConverter.DoubleToInt64Bits(wanted)
                : Math.Abs(actual - wanted) <= tolerance;
            if (!same)
            {
                Assert.Fail($"{context}, {Rows}×{Columns}: entry ({i}, {j}) is {actual}, not {wanted}.");
            }
        }
    }

    /// <summary>As <see cref="ShouldMatch"/>, but anything may stand above the diagonal.</summary>
    public void LowerShouldMatch(PlainMatrix expected, double tolerance, string context)
    {
        for (int j = 1; j < Columns; j++)
        {
            View.Column(j)[..Math.Min(j, Rows)].Clear();
        }

        ShouldMatch(expected.ZeroedUpper(), tolerance, context);
    }
}
