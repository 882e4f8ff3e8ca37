using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>
/// Eigenvalues and vectors of a symmetric matrix: Householder reduction, then implicit QL with Wilkinson's shift.
/// </summary>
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
        }

        bool converged = wantVectors && order >= LargeBasis<TV>.SmallestOrder
            ? FinishLarge(a, order, values, reduction.OffDiagonal, work.Start)
            : FinishSmall(a, order, values, reduction.OffDiagonal, wantVectors ? work : default);
        VectorLoops<TV>.Scale(scale, values, values, order);
        return converged;
    }

    [MethodImpl(Compile.Hot)]
    private static bool FinishLarge(Strided vectors, nint order, double* d, double* e, double* scratch)
    {
        var basis = new LargeBasis<TV>(vectors, order, scratch);
        bool converged = Diagonalize(d, e, order, ref basis);
        Sort(d, order, (nint*)e);
        basis.Finish((nint*)e);
        return converged;
    }

    /// <summary>Without a <paramref name="padded"/> matrix to work in, it finds the values alone.</summary>
    [MethodImpl(Compile.Hot)]
    private static bool FinishSmall(Strided vectors, nint order, double* d, double* e, Strided padded)
    {
        nint columns = padded.Start is null ? 0 : order;
        CopyPadded(vectors, columns, padded);
        var basis = new SmallBasis<TV>(padded);
        bool converged = Diagonalize(d, e, order, ref basis);
        Sort(d, order, (nint*)e);
        for (nint j = 0; j < columns; j++)
        {
            VectorLoops<TV>.Scale(1, padded.At(0, ((nint*)e)[j]), vectors.At(0, j), order);
        }

        return converged;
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
    private static bool Diagonalize<TBasis>(double* d, double* e, nint order, ref TBasis basis)
        where TBasis : struct, IRotatedBasis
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
                basis.EndSweep(Sweep(d, e, top, bottom, basis), bottom);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Chases the bulge from row <paramref name="last"/> up, and returns the row where it stopped. The time goes in the chain
    /// from one rotation to the next, so that chain is written in squares: it waits for a division but not for the square root.
    /// </summary>
    [MethodImpl(Compile.Alone)]
    private static nint Sweep<TBasis>(double* d, double* e, nint top, nint last, TBasis basis)
        where TBasis : struct, IRotatedBasis
    {
        double half = 0.5 * (d[top + 1] - d[top]), coupling = e[top] * e[top];
        double g = d[last] - d[top] + coupling / (half + Math.CopySign(Math.Sqrt(half * half + coupling), half));
        double sine = 1, cosine = 1, sineSquared = 1, moved = 0;
        for (nint i = last - 1; i >= top; i--)
        {
            double bulge = sine * e[i], b = cosine * e[i], bulgeSquared = sineSquared * (e[i] * e[i]);
            double squares = double.MultiplyAddEstimate(g, g, bulgeSquared), below = d[i + 1] - moved;
            if (squares < NegligibleSquares)
            {
                // The matrix has split here.
                (d[i + 1], e[i + 1], e[last]) = (below, 0, 0);
                return i + 1;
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
            basis.Rotate(i, cosine, sine);
        }

        d[top] -= moved;
        e[top] = g;
        e[last] = 0;
        return top;
    }

    /// <summary>Sorts by insertion, and records where each value came from.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Sort(double* values, nint order, nint* sources)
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
    }
}
