using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace FastTsallis.Simd;

/// <summary>
/// Four small square matrices of one order, element by element side by side, so that the scalar algorithm runs on all four at
/// once. A small factorisation waits on its divisions; this way four share the wait.
/// </summary>
internal static unsafe class LaneMatrices
{
    public const int Lanes = 4;
    public const int AllLanes = (1 << Lanes) - 1;

    /// <summary>The mask of the lanes in which matrix + step · change is positive definite, for one symmetric pair.</summary>
    [MethodImpl(Compile.Hot)]
    public static int DefiniteSteps(in MatrixSpan matrix, in MatrixSpan change, Quad steps, Span<double> scratch)
    {
        nint n = matrix.Rows;
        Shapes.Require(scratch.Length >= Lanes * n * n && change.Rows == n);
        fixed (double* a = matrix.Data, b = change.Data, work = scratch)
        {
            for (nint j = 0; j < n; j++)
            {
                double* from = a + j * matrix.Stride, along = b + j * change.Stride;
                Quad* column = (Quad*)work + j * n;
                for (nint i = j; i < n; i++)
                {
                    column[i] = Vector256.MultiplyAddEstimate(steps, Vector256.Create(along[i]), Vector256.Create(from[i]));
                }
            }

            return Factor((Quad*)work, n);
        }
    }

    /// <summary>
    /// Factors in place, reading the lower triangles. Returns the mask of the lanes that are positive definite.
    /// </summary>
    public static int Factor(Span<double> matrices, int order)
    {
        Shapes.Require(matrices.Length >= Lanes * order * order);
        fixed (double* a = matrices)
        {
            return Factor((Quad*)a, order);
        }
    }

    /// <summary>The whole inverses, from the result of <see cref="Factor(Span{double}, int)"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Invert(ReadOnlySpan<double> factors, int order, Span<double> inverses)
    {
        nint n = order;
        Shapes.Require(factors.Length >= Lanes * n * n && inverses.Length == factors.Length);
        fixed (double* source = factors, destination = inverses)
        {
            // Takahashi's recurrence: Z = D⁻¹L⁻¹ + (I − Lᵀ)Z, from the last column back.
            Quad* f = (Quad*)source, z = (Quad*)destination;
            for (nint j = n - 1; j >= 0; j--)
            {
                Quad reciprocal = f[j + j * n], diagonal = Quad.One;
                for (nint i = j + 1; i < n; i++)
                {
                    Quad sum = default;
                    for (nint k = j + 1; k < n; k++)
                    {
                        sum = Vector256.MultiplyAddEstimate(f[k + j * n], z[k + i * n], sum);
                    }

                    z[i + j * n] = z[j + i * n] = sum = -reciprocal * sum;
                    diagonal -= f[i + j * n] * sum;
                }

                z[j + j * n] = reciprocal * diagonal;
            }
        }
    }

    /// <summary>c (+)= a b.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int order, bool add, Span<double> c)
    {
        nint n = order, size = n * n;
        Shapes.Require(a.Length == c.Length && b.Length == c.Length);
        fixed (double* pa = a, pb = b, pc = c)
        {
            for (nint start = 0; Lanes * (start + size) <= c.Length; start += size)
            {
                Quad* left = (Quad*)pa + start, right = (Quad*)pb + start, result = (Quad*)pc + start;
                for (nint j = 0; j < n; j++, right += n, result += n)
                {
                    for (nint i = 0; i < n; i++)
                    {
                        Quad sum = add ? result[i] : default;
                        for (nint k = 0; k < n; k++)
                        {
                            sum = Vector256.MultiplyAddEstimate(left[i + k * n], right[k], sum);
                        }

                        result[i] = sum;
                    }
                }
            }
        }
    }

    /// <summary>
    /// The symmetric Kronecker product: XᵢₖZⱼₗ + XᵢₗZⱼₖ + XⱼₖZᵢₗ + XⱼₗZᵢₖ for every two positions i ≤ j and k ≤ l, which are
    /// numbered j(j + 1)/2 + i.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Kronecker(ReadOnlySpan<double> x, ReadOnlySpan<double> z, int order, Span<double> result)
    {
        nint n = order, positions = n * (n + 1) / 2;
        Shapes.Require(x.Length == Lanes * n * n && z.Length == x.Length && result.Length >= Lanes * positions * positions);
        fixed (double* px = x, pz = z, destination = result)
        {
            Quad* next = (Quad*)destination;
            for (nint l = 0; l < n; l++)
            {
                for (nint k = 0; k <= l; k++)
                {
                    Quad* xk = (Quad*)px + k * n, xl = (Quad*)px + l * n, zk = (Quad*)pz + k * n, zl = (Quad*)pz + l * n;
                    for (nint j = 0; j < n; j++)
                    {
                        for (nint i = 0; i <= j; i++)
                        {
                            *next++ = xk[i] * zl[j] + xl[i] * zk[j] + (xk[j] * zl[i] + xl[j] * zk[i]);
                        }
                    }
                }
            }
        }
    }

    /// <summary>
    /// A = L D Lᵀ by columns. L D stays below the diagonal and 1/D on it; the upper triangle takes −Lᵀ, which puts the factors of
    /// each column's update next to each other.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static int Factor(Quad* a, nint n)
    {
        Quad definite = Quad.AllBitsSet;
        for (nint j = 0; j < n; j++)
        {
            Quad* column = a + j * n;
            for (nint k = 0; k < j; k++)
            {
                column[k] = -a[j + k * n] * a[k + k * n];
            }

            nint i = j;
            for (; i + 4 <= n; i += 4)
            {
                Quad s0 = column[i], s1 = column[i + 1], s2 = column[i + 2], s3 = column[i + 3];
                Quad* earlier = a + i;
                for (nint k = 0; k < j; k++, earlier += n)
                {
                    Quad factor = column[k];
                    s0 = Vector256.MultiplyAddEstimate(factor, earlier[0], s0);
                    s1 = Vector256.MultiplyAddEstimate(factor, earlier[1], s1);
                    s2 = Vector256.MultiplyAddEstimate(factor, earlier[2], s2);
                    s3 = Vector256.MultiplyAddEstimate(factor, earlier[3], s3);
                }

                (column[i], column[i + 1], column[i + 2], column[i + 3]) = (s0, s1, s2, s3);
            }

            for (; i < n; i++)
            {
                Quad sum = column[i];
                for (nint k = 0; k < j; k++)
                {
                    sum = Vector256.MultiplyAddEstimate(column[k], a[i + k * n], sum);
                }

                column[i] = sum;
            }

            definite &= Vector256.GreaterThan(column[j], Quad.Zero);
            if (definite.ExtractMostSignificantBits() == 0)
            {
                return 0;
            }

            column[j] = Quad.One / column[j];
        }

        return (int)definite.ExtractMostSignificantBits();
    }
}
