using FastTsallis.Simd;

namespace FastTsallis.Tests.LinearAlgebra;

public class QrTests(Engine engine) : AlgebraFixture(engine)
{
    [Test]
    public void QTakesRToTheMatrixAndBack([Values] bool withZeroColumns)
    {
        var random = new Random(1);
        foreach (int columns in Enumerable.Range(0, 20).Append(101).Append(withZeroColumns ? 50 : 295))
        {
            int rows = columns + random.Next(3) * 11;
            PlainMatrix a = PlainMatrix.Random(random, rows, columns)
                .Map((_, j, value) => withZeroColumns && j % 3 == 1 ? 0 : value);
            PlainMatrix qr = a.Copy();
            double[] tau = new double[columns];
            Algebra.FactorQr(qr.View, tau);

            PlainMatrix r = qr.Map((i, j, value) => i <= j ? value : 0), image = r.Copy();
            ApplyToColumns(qr, tau, Op.Plain, image);
            image.ShouldMatch(a, 1e-12, "Q R");
            ApplyToColumns(qr, tau, Op.Transposed, image);
            image.ShouldMatch(r, 1e-12, "Qᵀ A");
        }
    }

    private void ApplyToColumns(PlainMatrix qr, double[] tau, Op op, PlainMatrix columns)
    {
        for (int j = 0; j < columns.Columns; j++)
        {
            Algebra.ApplyQ(qr.View, tau, op, columns.View.Column(j));
        }
    }
}
