namespace FastTsallis.Native;

/// <summary>A column-major matrix, checked to fit in its span before OpenBLAS sees it.</summary>
internal readonly ref struct NativeMatrix
{
    public NativeMatrix(Span<double> data, int rows, int columns, int stride)
    {
        Require((rows | columns) >= 0 && stride >= rows);
        Require(rows == 0 || columns == 0 || (long)(columns - 1) * stride + rows <= data.Length);
        Data = data;
        Rows = rows;
        Columns = columns;
        Stride = Math.Max(1, stride);
    }

    public Span<double> Data { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    /// <summary>OpenBLAS prints a message, or overruns a buffer, when sizes disagree; this throws first.</summary>
    public static void Require(bool sizesAgree)
    {
        if (!sizesAgree)
        {
            throw new ArgumentException("The sizes of the operands do not agree.");
        }
    }

    public (int Rows, int Columns) Shape(bool transposed) => transposed ? (Columns, Rows) : (Rows, Columns);
}
