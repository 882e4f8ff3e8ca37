using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Eigenvalues and vectors of a symmetric matrix: Householder reduction, then implicit QL with Wilkinson's shift.</summary>
internal static unsafe class SymmetricEigen<TV>
    where TV : struct, ILanes<TV>
{
    private const double Roundoff = 1.1102230246251565e-16;
    private const int SweepsPerValue = 40;

    // Both are relative to the largest entry, and far below rounding. They keep squares and cubes from underflowing.
    private const double NegligibleCoupling = 1e-30;
    private const double NegligibleSquares = 1e-180;

    /// <summary>Reads the lower triangle. Returns false on a value that is not finite, or if the iteration fails.</summary>
    [MethodImpl(Compile.Hot)]
    public static bool Decompose(Strided a, nint order, double* values, bool wantVectors, double* scratch)
    {
        var reduction = new Tridiagonalization<TV>(order, scratch);
        Strided work = reduction.Work;
        Transposition.Mirror(a, order);
        CopyPadded(a, order, work);
        double largest = VectorLoops<TV>.MaxAbs(work.Start, work.Stride * order);
        if (!double.IsFinite(largest))
        {
            return false;
        }

        // The leading power of two, by which scaling is exact.
        double scale = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(Math.Max(largest, 1e-300)) & (0x7FFL << 52));
        VectorLoops<TV>.Scale(1 / scale, work.Start, work.Start, work.Stride * order);
        reduction.Reduce(values, a);
        if (wantVectors)
        {
            reduction.FormTransposedBasis(a);
            Transposition.Copy(work, order, order, a);
            CopyPadded(a, order, work);
        }

        Strided vectors = wantVectors ? work : default;
        if (!Diagonalize(values, reduction.OffDiagonal, order, vectors))
        {
            return false;
        }

        Sort(values, order, (nint*)reduction.OffDiagonal, vectors, a);
        VectorLoops<TV>.Scale(scale, values, values, order);
        return true;
    }

    [MethodImpl(Compile.Hot)]
    private static void CopyPadded(Strided a, nint order, Strided padded)
    {
        nint last = padded.Stride - TV.Count;
        TV mask = TV.FirstLanes(order - last);
        for (nint j = 0; j < order; j++)
        {
            double* from = a.At(0, j), to = padded.At(0, j);
            for (nint i = 0; i < last; i += TV.Count)
            {
                TV.Store(to + i, TV.Load(from + i));
            }

            TV.Store(to + last, TV.Load(from + last, mask));
        }
    }

    [MethodImpl(Compile.Hot)]
    private static bool Diagonalize(double* d, double* e, nint order, Strided vectors)
    {
        nint sweepsLeft = SweepsPerValue * order;
        for (nint top = 0; top < order - 1;)
        {
            nint bottom = top;
            while (bottom < order - 1
                && Math.Abs(e[bottom]) > Roundoff * (Math.Abs(d[bottom]) + Math.Abs(d[bottom + 1])) + NegligibleCoupling)
            {
                bottom++;
            }

            if (bottom == top)
            {
                top++;
            }
            else if (sweepsLeft-- > 0)
            {
                Sweep(d + top, e + top, bottom - top, vectors.From(0, top));
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Chases the bulge from row <paramref name="last"/> up to row 0. The time goes in the chain from one rotation to the next, so
    /// that chain is written in squares and waits for a division but not for the square root. The vectors turn in its shadow.
    /// </summary>
    [MethodImpl(Compile.Alone)]
    private static void Sweep(double* d, double* e, nint last, Strided vectors)
    {
        double half = 0.5 * (d[1] - d[0]), coupling = e[0] * e[0];
        double g = d[last] - d[0] + coupling / (half + Math.CopySign(Math.Sqrt(half * half + coupling), half));
        double sine = 1, cosine = 1, sineSquared = 1, moved = 0;
        for (nint i = last - 1; i >= 0; i--)
        {
            double bulge = sine * e[i], b = cosine * e[i], bulgeSquared = sineSquared * (e[i] * e[i]);
            double squares = double.MultiplyAddEstimate(g, g, bulgeSquared), below = d[i + 1] - moved;
            if (squares < NegligibleSquares)
            {
                // The matrix has split here.
                (d[i + 1], e[i + 1], e[last]) = (below, 0, 0);
                return;
            }

            double reciprocal = 1 / squares, radius = Math.Sqrt(squares);
            double mixed = double.MultiplyAddEstimate(d[i] - below, bulge, (g + g) * b);
            e[i + 1] = radius;
            sine = bulge * reciprocal * radius;
            cosine = g * reciprocal * radius;
            sineSquared = bulge * bulge * reciprocal;
            moved = bulge * mixed * reciprocal;
            d[i + 1] = below + moved;
            g = double.MultiplyAddEstimate(g * mixed, reciprocal, -b);
            Rotate(vectors.At(0, i), vectors.Stride, cosine, sine);
        }

        d[0] -= moved;
        e[0] = g;
        e[last] = 0;
    }

    [MethodImpl(Compile.Inline)]
    private static void Rotate(double* left, nint rows, double cosine, double sine)
    {
        TV c = TV.Broadcast(cosine), s = TV.Broadcast(sine);
        double* right = left + rows;
        for (nint i = 0; i < rows; i += TV.Count)
        {
            TV x = TV.Load(left + i), y = TV.Load(right + i);
            TV.Store(right + i, TV.MultiplyAdd(s, x, c * y));
            TV.Store(left + i, TV.MultiplySubtract(s, y, c * x));
        }
    }

    /// <summary>Sorts the values by insertion, and copies any vectors out in the same order.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Sort(double* values, nint order, nint* sources, Strided vectors, Strided sorted)
    {
        for (nint j = 0; j < order; j++)
        {
            double value = values[j];
            nint i = j;
            for (; i > 0 && values[i - 1] > value; i--)
            {
                values[i] = values[i - 1];
                sources[i] = sources[i - 1];
            }

            values[i] = value;
            sources[i] = j;
        }

        for (nint j = 0; vectors.Start is not null && j < order; j++)
        {
            VectorLoops<TV>.Scale(1, vectors.At(0, sources[j]), sorted.At(0, j), order);
        }
    }
}
