using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>
/// Solves, products and inverses with a lower triangle of order up to <see cref="Blocking.Triangle"/>. Every case is brought to
/// one: an upper triangle that acts from the right, where the rows are independent and so fill the vector lanes.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Triangles<TV>
    where TV : struct, ILanes<TV>
{
    // Beyond this stride, consecutive columns crowd the same cache sets and need a page each.
    private const int CompactStride = 127;

    /// <summary>B = op(L)^±1 B or B op(L)^±1, where B has <paramref name="count"/> columns or rows to transform.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Apply(bool inverse, Side side, Strided l, Op op, nint order, Strided b, nint count, double* scratch)
    {
        // A lower triangle read from its far corner is an upper one, acting on the columns in reverse.
        bool reversed = (op == Op.Plain) == (side == Side.Right);
        Stepped upper = reversed ? new(l.At(order - 1, order - 1), -1, -l.Stride) : Stepped.Of(l, Op.Transposed);
        if (!reversed && l.Stride > CompactStride && count > 8 * Strips<TV>.MaxRows)
        {
            upper = CopyUpper(upper, order, scratch + Blocking.StripLength);
        }

        double* reciprocals = stackalloc double[Blocking.Triangle];
        for (nint j = 0; inverse && j < order; j++)
        {
            reciprocals[j] = 1 / upper[j, j];
        }

        Unsafe.SkipInit(out Strip s);
        s.B = upper;
        s.Reciprocals = reciprocals;
        bool buffered = side == Side.Left || (b.Stride > CompactStride && order > 16);
        for (nint i = 0; i < count; i += s.Rows)
        {
            s.Rows = Strips<TV>.Height(count - i);
            Strided home = side == Side.Left ? b.From(0, i) : b.From(i, 0);
            Strided work = buffered ? new(scratch, Strips<TV>.MaxRows) : home;
            if (side == Side.Left)
            {
                Transposition.Copy(home, order, s.Rows, work);
            }
            else if (buffered)
            {
                Strips<TV>.Copy(home, s.Rows, order, work);
            }

            s.A = reversed ? new(work.At(0, order - 1), -work.Stride) : work;
            Transform(inverse, s, order);
            if (side == Side.Left)
            {
                Transposition.Copy(work, s.Rows, order, home);
            }
            else if (buffered)
            {
                Strips<TV>.Copy(work, s.Rows, order, home);
            }
        }
    }

    /// <summary>L = L⁻¹.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Invert(Strided l, nint order, double* scratch)
    {
        Strided upper = InvertTransposed(l, order, scratch);
        for (nint j = 0; j < order; j++)
        {
            for (nint i = j; i < order; i++)
            {
                l[i, j] = upper[j, i];
            }
        }
    }

    /// <summary>L = lower(L⁻ᵀ L⁻¹). Entries just above the diagonal are overwritten.</summary>
    [MethodImpl(Compile.Hot)]
    public static void InvertFromCholesky(Strided l, nint order, double* scratch) =>
        MultiplyByTranspose(InvertTransposed(l, order, scratch), order, l);

    /// <summary>L = lower(Lᵀ L). Entries just above the diagonal are overwritten.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Gram(Strided l, nint order, double* scratch)
    {
        Stepped upper = CopyUpper(Stepped.Of(l, Op.Transposed), order, scratch);
        MultiplyByTranspose(new(upper.Start, upper.ColumnStep), order, l);
    }

    [MethodImpl(Compile.Hot)]
    private static void Transform(bool inverse, in Strip s, nint order)
    {
        if (inverse)
        {
            Strips<TV>.Solve(s, 0, order);
        }
        else
        {
            Strips<TV>.MultiplyTriangular(s, order);
        }
    }

    /// <summary>Whole vectors, and an odd number of them, which spreads a row over all the cache sets.</summary>
    [MethodImpl(Compile.Inline)]
    private static nint PaddedStride(nint order) => ((order + TV.Count - 1) & -TV.Count) | TV.Count;

    [MethodImpl(Compile.Hot)]
    private static Stepped CopyUpper(Stepped upper, nint order, double* scratch)
    {
        var copy = new Strided(scratch, PaddedStride(order));
        new Span<double>(scratch, (int)(copy.Stride * order)).Clear();
        for (nint i = 0; i < order; i++)
        {
            for (nint j = i; j < order; j++)
            {
                copy[i, j] = upper[i, j];
            }
        }

        return Stepped.Of(copy, Op.Plain);
    }

    /// <summary>Solves U Lᵀ = I. A strip of U is zero left of its first row, so its solve starts there.</summary>
    [MethodImpl(Compile.Hot)]
    private static Strided InvertTransposed(Strided l, nint order, double* scratch)
    {
        var u = new Strided(scratch + Blocking.Triangle, PaddedStride(order));
        for (nint j = 0; j < order; j++)
        {
            scratch[j] = 1 / l[j, j];
            for (nint i = 0; i < order; i += TV.Count)
            {
                TV.Store(u.At(i, j), default);
            }

            u[j, j] = 1;
        }

        Unsafe.SkipInit(out Strip s);
        for (nint i = 0, rows = (order + TV.Count - 1) & -TV.Count; i < rows; i += s.Rows)
        {
            s.Rows = Strips<TV>.Height(rows - i);
            s.A = u.From(i, i);
            s.B = Stepped.Of(l.From(i, i), Op.Transposed);
            s.Reciprocals = scratch + i;
            Strips<TV>.Solve(s, 0, order - i);
        }

        return u;
    }

    /// <summary>result = lower(U Uᵀ), for an upper triangular U with its zeros stored.</summary>
    [MethodImpl(Compile.Hot)]
    private static void MultiplyByTranspose(Strided u, nint order, Strided result)
    {
        Unsafe.SkipInit(out Strip s);
        s.Alpha = 1;
        s.Beta = 0;
        s.Ahead = default;
        for (nint i = 0; i < order; i += s.Rows)
        {
            s.Rows = Strips<TV>.Height(order - i);
            s.Depth = order - i;
            s.A = u.From(i, i);
            s.B = Stepped.Of(u.From(0, i), Op.Transposed);
            s.C = result.From(i, 0);
            Strips<TV>.Multiply(s, i + s.Rows);
        }
    }
}
