namespace FastTsallis.Simd;

/// <summary>Lends three matrices to other threads, which spans alone cannot do, for the length of one call.</summary>
internal sealed unsafe class PinnedOperands
{
    private Pinned a, b, c;

    public MatrixSpan A => a.View;

    public MatrixSpan B => b.View;

    public MatrixSpan C => c.View;

    public void Lend(MatrixSpan first, MatrixSpan second, MatrixSpan third, Action borrower)
    {
        fixed (double* pa = first.Data, pb = second.Data, pc = third.Data)
        {
            a = new(pa, first);
            b = new(pb, second);
            c = new(pc, third);
            try
            {
                borrower();
            }
            finally
            {
                a = b = c = default;
            }
        }
    }

    private readonly struct Pinned(double* start, MatrixSpan shape)
    {
        private readonly int length = shape.Data.Length, rows = shape.Rows, columns = shape.Columns, stride = shape.Stride;

        public MatrixSpan View => new(new Span<double>(start, length), rows, columns, stride);
    }
}
