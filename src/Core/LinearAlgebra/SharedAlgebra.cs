using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// Spreads a product or a triangular solve over a team. The cuts depend only on the sizes and the team's size, and no two parts
/// write the same entry, so the bits do not depend on which thread takes which part.
/// </summary>
internal sealed class SharedAlgebra
{
    // About 25 microseconds of multiply–adds for each part, against a few to hand it over.
    private const long VolumePerPart = 600_000;
    private const int CutMultiple = 24;

    private readonly WorkerTeam team;
    private readonly DenseAlgebra[] workers;
    private readonly PinnedOperands operands = new();
    private readonly ProductJob product;
    private readonly TriangleJob triangle;

    public SharedAlgebra(WorkerTeam team, Func<DenseAlgebra> createWorker)
    {
        this.team = team;
        workers = [.. Enumerable.Range(0, team.Size).Select(_ => createWorker())];
        product = new ProductJob(this);
        triangle = new TriangleJob(this);
    }

    public bool Pays(long multiplyAdds) => multiplyAdds >= 2 * VolumePerPart && !team.IsBusy;

    public void Multiply(Region region, double alpha, MatrixSpan a, Op opA, MatrixSpan b, Op opB, double beta, MatrixSpan c)
    {
        (product.Region, product.Alpha, product.OpA, product.OpB, product.Beta) = (region, alpha, opA, opB, beta);
        product.Start(a, b, c, (long)c.Rows * c.Columns * a.ColumnsAs(opA));
    }

    public void ApplyTriangle(bool inverse, Side side, MatrixSpan lower, Op op, MatrixSpan b)
    {
        (triangle.Inverse, triangle.Side, triangle.Op) = (inverse, side, op);
        triangle.Start(lower, b, default, (long)b.Rows * b.Columns * lower.Rows / 2);
    }

    private abstract class Job : IParallelWork
    {
        private readonly SharedAlgebra owner;
        private readonly Action runParts;
        private int parts;

        protected Job(SharedAlgebra owner)
        {
            this.owner = owner;
            runParts = () => owner.team.Run(this, parts);
        }

        public void Start(MatrixSpan a, MatrixSpan b, MatrixSpan c, long volume)
        {
            // Every cut repeats some copying, so only long jobs get spare parts to even out the threads' speeds.
            int threads = owner.team.Size;
            parts = (int)Math.Min(volume / VolumePerPart, threads * Math.Clamp(volume / (128 * VolumePerPart * threads), 1, 4));
            owner.operands.Lend(a, b, c, runParts);
        }

        public void Run(int item, int worker) =>
            Run(owner.workers[worker], owner.operands, (double)item / parts, (item + 1.0) / parts);

        protected static (int Start, int Count) Cut(int length, double from, double to)
        {
            int start = CutAt(length, from);
            return (start, CutAt(length, to) - start);
        }

        /// <summary>Does the share of the work between two fractions of the whole.</summary>
        protected abstract void Run(DenseAlgebra algebra, PinnedOperands operands, double from, double to);

        private static int CutAt(int length, double fraction) =>
            fraction >= 1 ? length : Math.Min(length, (int)Math.Round(length * fraction / CutMultiple) * CutMultiple);
    }

    private sealed class ProductJob(SharedAlgebra owner) : Job(owner)
    {
        public Region Region { get; set; }

        public double Alpha { get; set; }

        public Op OpA { get; set; }

        public Op OpB { get; set; }

        public double Beta { get; set; }

        protected override void Run(DenseAlgebra algebra, PinnedOperands operands, double from, double to)
        {
            MatrixSpan c = operands.C;
            (int top, int rows, int left, int columns) = (0, c.Rows, 0, c.Columns);
            if (Region != Region.Full)
            {
                int width = Math.Min(c.Rows, c.Columns);
                (left, columns) = Cut(width, ColumnsHolding(from, c.Rows, width), ColumnsHolding(to, c.Rows, width));
                (top, rows) = (left, c.Rows - left);
            }
            else if (c.Rows > c.Columns)
            {
                (top, rows) = Cut(c.Rows, from, to);
            }
            else
            {
                (left, columns) = Cut(c.Columns, from, to);
            }

            MatrixSpan a = operands.A.RowRange(OpA, top, rows), b = operands.B.ColumnRange(OpB, left, columns);
            algebra.Multiply(Region, Alpha, a, OpA, b, OpB, Beta, c.Slice(top, left, rows, columns));
        }

        /// <summary>The fraction of a lower trapezoid's columns that holds a fraction of its entries.</summary>
        private static double ColumnsHolding(double fraction, double rows, double columns) =>
            fraction >= 1 ? 1 : (rows - Math.Sqrt(rows * rows - fraction * columns * (2 * rows - columns))) / columns;
    }

    private sealed class TriangleJob(SharedAlgebra owner) : Job(owner)
    {
        public bool Inverse { get; set; }

        public Side Side { get; set; }

        public Op Op { get; set; }

        protected override void Run(DenseAlgebra algebra, PinnedOperands operands, double from, double to)
        {
            Op independent = Side == Side.Right ? Op.Plain : Op.Transposed;
            (int start, int count) = Cut(operands.B.RowsAs(independent), from, to);
            algebra.ApplyTriangle(Inverse, Side, operands.A, Op, operands.B.RowRange(independent, start, count));
        }
    }
}
