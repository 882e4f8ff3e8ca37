namespace FastTsallis.Simd;

/// <summary>
/// Consecutive columns of a sparse Cholesky factor that share their rows, stored as one dense column-major panel.
/// </summary>
/// <param name="First">The first column.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Height">The number of rows. They ascend, and start with the supernode's own columns.</param>
/// <param name="RowStart">Where the row indices start.</param>
/// <param name="ValueStart">Where the panel starts.</param>
internal readonly record struct Supernode(int First, int Width, int Height, int RowStart, int ValueStart)
{
    public int End => First + Width;

    public int Below => Height - Width;
}
