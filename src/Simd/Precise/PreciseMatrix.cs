namespace FastTsallis.Simd;

/// <summary>A column-major view of double-double numbers.</summary>
internal readonly ref struct PreciseMatrix
{
    public PreciseMatrix(Span<DoubleDouble> data, int rows, int columns, int stride)
    {
        // The product kernel indexes without bounds checks, so this is where the view is proved to fit.
        Shapes.Require((rows | columns) >= 0 && stride >= rows);
        Data = data[..(rows == 0 || columns == 0 ? 0 : checked((columns - 1) * stride + rows))];
        (Rows, Columns, Stride) = (rows, columns, stride);
    }

    public PreciseMatrix(Span<DoubleDouble> data, int rows, int columns)
        : this(data, rows, columns, rows)
    {
    }

    public Span<DoubleDouble> Data { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public ref DoubleDouble this[int row, int column] => ref Data[row + column * Stride];

    public Span<DoubleDouble> Column(int column) => Data.Slice(column * Stride, Rows);

    public PreciseMatrix Slice(int row, int column, int rows, int columns) =>
        new(rows == 0 || columns == 0 ? default : Data[(row + column * Stride)..], rows, columns, Stride);

    /// <summary>Transposes a square matrix in place.</summary>
    public void Transpose()
    {
        for (int j = 0; j < Columns; j++)
        {
            for (int i = 0; i < j; i++)
            {
                (this[i, j], this[j, i]) = (this[j, i], this[i, j]);
            }
        }
    }
}
