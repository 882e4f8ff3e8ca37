using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>
/// Householder reduction of a symmetric matrix, A = Q T Qᵀ. It works on both triangles of a copy with zero-padded columns: that
/// is half as many operations again, but one pass a step, with no tails and no sums across lanes.
/// </summary>
internal readonly unsafe struct Tridiagonalization<TV>
    where TV : struct, ILanes<TV>
{
    // A column this small beside a matrix of norm 1 is left as it is.
    private const double NegligibleSquares = 1e-120;

    private readonly nint order;
    private readonly nint rows;
    private readonly double* taus;
    private readonly double* vectors;

    [MethodImpl(Compile.Inline)]
    public Tridiagonalization(nint order, double* scratch)
    {
        this.order = order;
        rows = (order + TV.Count - 1) & -TV.Count;
        OffDiagonal = scratch;
        taus = scratch + rows;
        vectors = scratch + 2 * rows;
        Work = new(scratch + 6 * rows, rows);
    }

    /// <summary>The padded matrix: A before <see cref="Reduce"/>, Qᵀ after <see cref="FormTransposedBasis"/>.</summary>
    public Strided Work { get; }

    public double* OffDiagonal { get; }

    /// <summary>Finds T, and stores the reflectors below the diagonal of <paramref name="reflectors"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public void Reduce(double* diagonal, Strided reflectors)
    {
        // The update A −= v wᵀ + w vᵀ of each step is put off until the next, whose product y = A u shares the pass.
        double* v = vectors, w = v + rows, u = w + rows, y = u + rows;
        new Span<double>(vectors, (int)(4 * rows)).Clear();
        for (nint k = 0; k < order; k++)
        {
            nint top = k & -TV.Count;
            double squares = UpdateColumn(k, v, w, u, diagonal + k);
            if (k + 1 == order)
            {
                break;
            }

            double tau = taus[k] = Reflect(u + k + 1, squares, OffDiagonal + k);
            Sweep<Two>(k + 1, top, v, w, u, y);
            double along = -0.5 * tau * tau * VectorLoops<TV>.Dot(y + top, u + top, rows - top);
            VectorLoops<TV>.Combine(tau, y + top, along, u + top, w + top, rows - top);
            VectorLoops<TV>.Scale(1, u + k + 1, reflectors.At(k + 1, k), order - k - 1);
            double* spare = v;
            v = u;
            u = spare;
        }
    }

    /// <summary>Multiplies the reflectors together, last first, so that only a trailing block is ever full.</summary>
    [MethodImpl(Compile.Hot)]
    public void FormTransposedBasis(Strided reflectors)
    {
        double* v = vectors, w = v + rows, u = w + rows, y = u + rows;
        new Span<double>(vectors, (int)(rows * (4 + order))).Clear();
        for (nint k = 0; k < order; k++)
        {
            Work[k, k] = 1;
        }

        for (nint k = order - 3; k >= 0; k--)
        {
            nint top = (k + 1) & -TV.Count;
            VectorLoops<TV>.Scale(1, reflectors.At(k + 1, k), u + k + 1, order - k - 1);
            Sweep<One>(k + 1, top, v, w, u, y);
            VectorLoops<TV>.Scale(taus[k], y + top, w + top, rows - top);
            double* spare = v;
            v = u;
            u = spare;
        }

        Sweep<One>(1, 0, v, w, u, y);
    }

    /// <summary>
    /// Turns x into the u of I − tau u uᵀ, which maps x onto its first axis, and returns tau. Only the first entry changes.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static double Reflect(double* x, double squaresAfterFirst, double* image)
    {
        double first = *x;
        if (squaresAfterFirst < NegligibleSquares)
        {
            *image = first;
            return 0;
        }

        double norm = Math.CopySign(Math.Sqrt(first * first + squaresAfterFirst), first);
        *image = -norm;
        *x = first + norm;
        return 1 / (norm * (first + norm));
    }

    /// <summary>Sets u to the updated column k below the diagonal, and returns its sum of squares below row k + 1.</summary>
    [MethodImpl(Compile.Inline)]
    private double UpdateColumn(nint k, double* v, double* w, double* u, double* diagonal)
    {
        double* column = Work.At(0, k);
        *diagonal = column[k] - 2 * v[k] * w[k];
        TV vk = TV.Broadcast(v[k]), wk = TV.Broadcast(w[k]), squares = default;
        for (nint i = k & -TV.Count; i < rows; i += TV.Count)
        {
            TV x = TV.MultiplySubtract(TV.Load(w + i), vk, TV.MultiplySubtract(TV.Load(v + i), wk, TV.Load(column + i)));
            TV.Store(u + i, TV.Without(x, TV.FirstLanes(k + 1 - i)));
            x = TV.Without(x, TV.FirstLanes(k + 2 - i));
            squares = TV.MultiplyAdd(x, x, squares);
        }

        return TV.Sum(squares);
    }

    /// <summary>On the trailing block, A −= w vᵀ, and at rank two also v wᵀ; then y = A u.</summary>
    [MethodImpl(Compile.Alone)]
    private void Sweep<TRank>(nint first, nint top, double* v, double* w, double* u, double* y)
        where TRank : struct, ICount
    {
        nint end = rows, j = first;
        if (((order - first) & 1) == 0)
        {
            for (nint i = top; i < end; i += TV.Count)
            {
                TV.Store(y + i, default);
            }
        }
        else
        {
            double* column = Work.At(0, j);
            TV vj = TV.Broadcast(v[j]), wj = TV.Broadcast(w[j]), uj = TV.Broadcast(u[j]);
            for (nint i = top; i < end; i += TV.Count)
            {
                TV.Store(y + i, uj * Update<TRank>(column + i, TV.Load(v + i), TV.Load(w + i), vj, wj));
            }

            j++;
        }

        for (; j < order; j += 2)
        {
            double* left = Work.At(0, j), right = left + end;
            TV v0 = TV.Broadcast(v[j]), w0 = TV.Broadcast(w[j]), u0 = TV.Broadcast(u[j]);
            TV v1 = TV.Broadcast(v[j + 1]), w1 = TV.Broadcast(w[j + 1]), u1 = TV.Broadcast(u[j + 1]);
            for (nint i = top; i < end; i += TV.Count)
            {
                TV vi = TRank.Value == 2 ? TV.Load(v + i) : default, wi = TV.Load(w + i);
                TV sum = TV.MultiplyAdd(Update<TRank>(left + i, vi, wi, v0, w0), u0, TV.Load(y + i));
                TV.Store(y + i, TV.MultiplyAdd(Update<TRank>(right + i, vi, wi, v1, w1), u1, sum));
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static TV Update<TRank>(double* a, TV vi, TV wi, TV vj, TV wj)
        where TRank : struct, ICount
    {
        TV x = TV.MultiplySubtract(wi, vj, TV.Load(a));
        x = TRank.Value == 2 ? TV.MultiplySubtract(vi, wj, x) : x;
        TV.Store(a, x);
        return x;
    }
}
