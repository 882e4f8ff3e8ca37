using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>The part of a result that a product must compute.</summary>
internal enum Region
{
    Full,

    /// <summary>The lower triangle. Entries just above the diagonal may be overwritten.</summary>
    Lower,

    /// <summary>The lower triangle and nothing else.</summary>
    LowerOnly,
}

/// <summary>C = alpha op(A) op(B) + beta C on pinned memory, where C is rows × columns.</summary>
internal unsafe struct Product
{
    /// <summary>A, B, C, alpha and beta, with all the rows and the whole depth.</summary>
    public Strip Operands;
    public nint Columns;
    public Op OpA;
    public Region Region;
    public double* Scratch;
}

/// <summary>
/// Matrix products. A strip of A stays in the first-level cache while a block of B streams past it from the second. Operands are
/// copied only where their layout would defeat the caches, so small products run in place.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Products<TV>
    where TV : struct, ILanes<TV>
{
    // Operands that span fewer values than this are close enough together as they are.
    private const int CompactSpan = 6144;

    // A copy must be read by this many columns or rows to repay itself.
    private const int WorthCopying = 24;

    private static int BlockDepth => TV.Count == 8 ? 160 : Blocking.Depth;

    /// <summary>Computes the product, and leaves its description changed.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Multiply(ref Product p)
    {
        ref Strip s = ref p.Operands;
        if (p.OpA == Op.Transposed || p.Region == Region.LowerOnly || s.Depth * Math.Max(s.A.Stride, s.B.RowStep) > CompactSpan)
        {
            MultiplyInBlocks(p);
            return;
        }

        for (nint i = 0, rows = s.Rows; i < rows; i += s.Rows)
        {
            s.Rows = Strips<TV>.Height(rows - i);
            Strips<TV>.Multiply(s, p.Region == Region.Full ? p.Columns : Math.Min(p.Columns, i + s.Rows));
            s.A = s.A.From(s.Rows, 0);
            s.C = s.C.From(s.Rows, 0);
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void MultiplyInBlocks(in Product p)
    {
        ref readonly Strip whole = ref p.Operands;
        nint depthStep = Blocking.EvenStep(whole.Depth, BlockDepth), columnStep = Blocking.EvenStep(p.Columns, Blocking.Columns);
        for (nint j = 0; j < p.Columns; j += columnStep)
        {
            nint top = p.Region == Region.Full ? 0 : j;
            for (nint k = 0; k == 0 || k < whole.Depth; k += depthStep)
            {
                Product block = p;
                block.Columns = Math.Min(columnStep, p.Columns - j);
                ref Strip s = ref block.Operands;
                s.Rows -= top;
                s.Depth = Math.Min(depthStep, whole.Depth - k);
                s.A = p.OpA == Op.Plain ? s.A.From(top, k) : s.A.From(k, top);
                s.B = s.B.From(k, j);
                s.C = s.C.From(top, j);
                s.Beta = k == 0 ? s.Beta : 1;
                if (s.Depth * s.B.RowStep > CompactSpan && s.Rows > WorthCopying)
                {
                    var copy = new Strided(p.Scratch + Blocking.StripLength, s.Depth | 4);
                    Transposition.Copy(new(s.B.Start, s.B.RowStep), block.Columns, s.Depth, copy);
                    s.B = Stepped.Of(copy, Op.Plain);
                }

                MultiplyBlock(block);
            }
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void MultiplyBlock(in Product p)
    {
        Strip s = p.Operands;
        Strided a = s.A, buffer = new(p.Scratch, Strips<TV>.MaxRows);
        bool copy = s.Depth * a.Stride > CompactSpan && p.Columns > 4;
        for (nint i = 0, rows = s.Rows; i < rows; i += s.Rows)
        {
            s.Rows = Strips<TV>.Height(rows - i);
            s.A = buffer;
            s.C = p.Operands.C.From(i, 0);
            s.Ahead = p.OpA == Op.Plain ? a.From(i + s.Rows, 0) : buffer;
            if (p.OpA == Op.Transposed)
            {
                Transposition.Copy(a.From(0, i), s.Depth, s.Rows, buffer);
            }
            else if (copy)
            {
                Strips<TV>.Copy(a.From(i, 0), s.Rows, s.Depth, buffer);
            }
            else
            {
                s.A = a.From(i, 0);
            }

            nint columns = p.Region == Region.Full ? p.Columns : Math.Min(p.Columns, i + s.Rows);
            if (p.Region == Region.LowerOnly && i < columns)
            {
                MultiplyAcrossDiagonal(s, i, columns - i);
                columns = i;
            }

            Strips<TV>.Multiply(s, columns);
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void MultiplyAcrossDiagonal(Strip s, nint first, nint columns)
    {
        double* values = stackalloc double[Blocking.StripRows * Blocking.StripRows];
        Strided c = s.C.From(0, first);
        double beta = s.Beta;
        s.B = s.B.From(0, first);
        s.C = new(values, Strips<TV>.MaxRows);
        s.Beta = 0;
        Strips<TV>.Multiply(s, columns);
        for (nint j = 0; j < columns; j++)
        {
            double* from = s.C.At(j, j), to = c.At(j, j);
            VectorLoops<TV>.Combine(1, from, beta, beta == 0 ? from : to, to, s.Rows - j);
        }
    }
}
