using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastTsallis.Simd;

/// <summary>
/// Sparse work on eight problems at once. A panel holds the eight values of each item side by side, so that one sparse index
/// feeds a whole cache line of arithmetic. Indices are trusted: callers build them once, from checked data.
/// </summary>
internal static unsafe class PanelKernels
{
    public const int Lanes = Octet.Count;

    /// <summary>
    /// panel[s] (+)= Σₜ uₜ[i] vₜ[j] + uₜ[j] vₜ[i] at each position s = (i, j). <paramref name="terms"/> holds, for each index
    /// in turn, the lanes of u₀, v₀, u₁, v₁ and so on.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void SymmetricOuterProducts(
        ReadOnlySpan<double> terms,
        int termCount,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<int> columns,
        bool add,
        Span<double> panel)
    {
        Shapes.Require(rows.Length == columns.Length && panel.Length >= (long)Lanes * rows.Length);
        nint stride = 2 * Lanes * termCount;
        fixed (double* start = terms, result = panel)
        fixed (int* row = rows, column = columns)
        {
            for (nint s = 0, count = rows.Length; s < count; s++)
            {
                double* atRow = start + row[s] * stride, atColumn = start + column[s] * stride, end = atRow + stride;
                Octet upper = add ? Octet.Load(result + Lanes * s) : default, lower = default;
                for (; atRow < end; atRow += 2 * Lanes, atColumn += 2 * Lanes)
                {
                    upper = upper.AddProduct(atRow, atColumn + Lanes);
                    lower = lower.AddProduct(atColumn, atRow + Lanes);
                }

                (upper + lower).Store(result + Lanes * s);
            }
        }
    }

    /// <summary>result = M panel, for a matrix M in compressed rows.</summary>
    [MethodImpl(Compile.Hot)]
    public static void MultiplySparse(
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> panel,
        Span<double> result)
    {
        Shapes.Require(result.Length >= (long)Lanes * (starts.Length - 1));
        fixed (double* value = values, source = panel, destination = result)
        fixed (int* start = starts, index = indices)
        {
            for (nint row = 0, count = starts.Length - 1; row < count; row++)
            {
                nint e = start[row], end = start[row + 1];
                Octet sum = default;
                if (e + 4 <= end)
                {
                    Octet second = default, third = default, fourth = default;
                    for (; e + 4 <= end; e += 4)
                    {
                        sum = sum.AddProduct(Vector256.Create(value[e]), source + (nint)Lanes * index[e]);
                        second = second.AddProduct(Vector256.Create(value[e + 1]), source + (nint)Lanes * index[e + 1]);
                        third = third.AddProduct(Vector256.Create(value[e + 2]), source + (nint)Lanes * index[e + 2]);
                        fourth = fourth.AddProduct(Vector256.Create(value[e + 3]), source + (nint)Lanes * index[e + 3]);
                    }

                    sum = sum + second + (third + fourth);
                }

                for (; e < end; e++)
                {
                    sum = sum.AddProduct(Vector256.Create(value[e]), source + (nint)Lanes * index[e]);
                }

                sum.Store(destination + Lanes * row);
            }
        }
    }

    /// <summary>
    /// Adds panel[l, lane] to the element (indices[first + lane], indices[l]) of a symmetric matrix kept in its lower triangle,
    /// for every l up to first + lane. The indices are distinct, and the last of them belongs to the last lane in use.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void AddToLower(ReadOnlySpan<double> panel, ReadOnlySpan<int> indices, int first, in MatrixSpan matrix)
    {
        nint lanes = indices.Length - first, stride = matrix.Stride;
        Shapes.Require(lanes is > 0 and <= Lanes && panel.Length >= (long)Lanes * indices.Length);
        fixed (double* source = panel, lower = matrix.Data)
        fixed (int* index = indices)
        {
            int* own = index + first;
            int least = own[0];
            bool consecutive = lanes == Lanes;
            for (nint lane = 1; lane < lanes; lane++)
            {
                least = Math.Min(least, own[lane]);
                consecutive &= own[lane] == own[0] + lane;
            }

            for (nint l = 0; l < first + lanes; l++)
            {
                nint other = index[l];
                double* values = source + Lanes * l, column = lower + other * stride;
                if (l > first || other > least || lanes < Lanes)
                {
                    for (nint lane = Math.Max(0, l - first); lane < lanes; lane++)
                    {
                        *(own[lane] >= other ? column + own[lane] : lower + own[lane] * stride + other) += values[lane];
                    }
                }
                else if (consecutive)
                {
                    (Octet.Load(column + least) + Octet.Load(values)).Store(column + least);
                }
                else
                {
                    column[own[0]] += values[0];
                    column[own[1]] += values[1];
                    column[own[2]] += values[2];
                    column[own[3]] += values[3];
                    column[own[4]] += values[4];
                    column[own[5]] += values[5];
                    column[own[6]] += values[6];
                    column[own[7]] += values[7];
                }
            }
        }
    }
}
