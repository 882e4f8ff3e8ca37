using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// One pool of aligned, zeroed native memory. Its users first reserve what they need, which allocates nothing and so gives
/// the size in advance; <see cref="Commit"/> then makes every reservation usable.
/// </summary>
internal sealed unsafe class Workspace : IDisposable
{
    private const int CacheLine = 64;
    private const int DoublesPerLine = CacheLine / sizeof(double);

    private void* allocation;
    private double* start;
    private long reserved;
    private bool oversized;

    ~Workspace() => Free();

    public long Bytes => reserved * sizeof(double) + CacheLine;

    /// <summary>The memory this process may use: the machine's, or the limit of its container or its shell.</summary>
    public static long AvailableBytes =>
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, Native.ProcessLimits.AddressSpace);

    public WorkVector Vector(long length)
    {
        if (allocation is not null)
        {
            throw new InvalidOperationException("The workspace is already committed.");
        }

        const long saturation = long.MaxValue / 64;
        var vector = new WorkVector(this, reserved, (int)Math.Min(length, int.MaxValue));
        oversized |= length > int.MaxValue;
        long lines = (Math.Min(length, saturation) + DoublesPerLine - 1) / DoublesPerLine;
        reserved = Math.Min(saturation, reserved + lines * DoublesPerLine);
        return vector;
    }

    /// <summary>Reserves a matrix whose columns follow each other with no padding.</summary>
    public WorkMatrix Matrix(int rows, int columns) => new(Vector((long)rows * columns), rows, columns);

    /// <exception cref="ProblemTooLargeException">The reservations do not fit in memory.</exception>
    public void Commit()
    {
        if (oversized || Bytes > AvailableBytes)
        {
            throw new ProblemTooLargeException(Bytes, AvailableBytes);
        }

        try
        {
            // Zeroed pages come lazily from the system, so a triangle that is never touched costs nothing.
            allocation = NativeMemory.AllocZeroed((nuint)Bytes);
        }
        catch (OutOfMemoryException)
        {
            throw new ProblemTooLargeException(Bytes, AvailableBytes);
        }

        start = (double*)(((nuint)allocation + CacheLine - 1) & ~(nuint)(CacheLine - 1));
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> Slice(long offset, int length)
    {
        ObjectDisposedException.ThrowIf(start is null, this);
        return new Span<double>(start + offset, length);
    }

    private void Free()
    {
        NativeMemory.Free(allocation);
        allocation = null;
        start = null;
    }
}

/// <summary>A reservation of doubles in a <see cref="Workspace"/>.</summary>
internal readonly struct WorkVector(Workspace owner, long offset, int length)
{
    public int Length => length;

    public Span<double> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => owner.Slice(offset, length);
    }

    public static implicit operator Span<double>(WorkVector vector) => vector.Span;

    public static implicit operator ReadOnlySpan<double>(WorkVector vector) => vector.Span;

    /// <summary>The start of the reservation as a matrix with no padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixSpan AsMatrix(int rows, int columns) => new(Span[..(rows * columns)], rows, columns);
}

/// <summary>A reservation in a <see cref="Workspace"/> with the shape of a column-major matrix.</summary>
internal readonly struct WorkMatrix(WorkVector values, int rows, int columns)
{
    public Span<double> Span => values.Span;

    public MatrixSpan View
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(values.Span, rows, columns);
    }

    public static implicit operator MatrixSpan(WorkMatrix matrix) => matrix.View;
}
