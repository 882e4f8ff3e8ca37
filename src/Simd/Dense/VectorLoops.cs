using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Loops over whole vectors. Sums run in an order fixed by the length, so they do not depend on the address.</summary>
internal static unsafe class VectorLoops<TV>
    where TV : struct, ILanes<TV>
{
    private interface IPairwise
    {
        static abstract TV Apply(TV alpha, TV x, TV beta, TV y);
    }

    [MethodImpl(Compile.Inline)]
    public static double Dot(double* a, double* b, nint length)
    {
        nint w = TV.Count, i = 0;
        TV sum = default;
        if (length >= 4 * w)
        {
            TV sum1 = default, sum2 = default, sum3 = default;
            for (; i + 4 * w <= length; i += 4 * w)
            {
                sum = TV.MultiplyAdd(TV.Load(a + i), TV.Load(b + i), sum);
                sum1 = TV.MultiplyAdd(TV.Load(a + i + w), TV.Load(b + i + w), sum1);
                sum2 = TV.MultiplyAdd(TV.Load(a + i + 2 * w), TV.Load(b + i + 2 * w), sum2);
                sum3 = TV.MultiplyAdd(TV.Load(a + i + 3 * w), TV.Load(b + i + 3 * w), sum3);
            }

            sum = sum + sum1 + (sum2 + sum3);
        }

        for (; i + w <= length; i += w)
        {
            sum = TV.MultiplyAdd(TV.Load(a + i), TV.Load(b + i), sum);
        }

        if (i < length)
        {
            TV mask = TV.FirstLanes(length - i);
            sum = TV.MultiplyAdd(TV.Load(a + i, mask), TV.Load(b + i, mask), sum);
        }

        return TV.Sum(sum);
    }

    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public static double MaxAbs(double* a, nint length)
    {
        nint w = TV.Count, i = 0;
        TV even = default, odd = default;
        for (; i + 2 * w <= length; i += 2 * w)
        {
            even = TV.MaxAbs(TV.Load(a + i), even);
            odd = TV.MaxAbs(TV.Load(a + i + w), odd);
        }

        for (; i < length; i += w)
        {
            even = TV.MaxAbs(TV.Load(a + i, TV.FirstLanes(length - i)), even);
        }

        // Doubles without a sign are ordered as their bits are, with NaN above infinity.
        TV both = TV.MaxAbs(even, odd);
        long largest = 0;
        for (int lane = 0; lane < w; lane++)
        {
            largest = Math.Max(largest, Unsafe.Add(ref Unsafe.As<TV, long>(ref both), lane));
        }

        return BitConverter.Int64BitsToDouble(largest);
    }

    [MethodImpl(Compile.Inline)]
    public static void Axpy(double alpha, double* x, double* y, nint length) => Map<AddScaled>(alpha, x, 0, y, y, length);

    [MethodImpl(Compile.Inline)]
    public static void Scale(double alpha, double* x, double* result, nint length) => Map<Scaled>(alpha, x, 0, x, result, length);

    [MethodImpl(Compile.Inline)]
    public static void Combine(double alpha, double* x, double beta, double* y, double* result, nint length) =>
        Map<Combined>(alpha, x, beta, y, result, length);

    [MethodImpl(Compile.Inline)]
    public static void Multiply(double* x, double* y, double* result, nint length) => Map<Product>(0, x, 0, y, result, length);

    [MethodImpl(Compile.Inline)]
    private static void Map<TOp>(double alpha, double* x, double beta, double* y, double* result, nint length)
        where TOp : struct, IPairwise
    {
        TV a = TV.Broadcast(alpha), b = TV.Broadcast(beta);
        nint w = TV.Count, i = 0;
        for (; i + 2 * w <= length; i += 2 * w)
        {
            TV.Store(result + i, TOp.Apply(a, TV.Load(x + i), b, TV.Load(y + i)));
            TV.Store(result + i + w, TOp.Apply(a, TV.Load(x + i + w), b, TV.Load(y + i + w)));
        }

        if (i + w <= length)
        {
            TV.Store(result + i, TOp.Apply(a, TV.Load(x + i), b, TV.Load(y + i)));
            i += w;
        }

        if (i < length)
        {
            TV mask = TV.FirstLanes(length - i);
            TV.Store(result + i, TOp.Apply(a, TV.Load(x + i, mask), b, TV.Load(y + i, mask)), length - i);
        }
    }

    private readonly struct AddScaled : IPairwise
    {
        [MethodImpl(Compile.Inline)]
        public static TV Apply(TV alpha, TV x, TV beta, TV y) => TV.MultiplyAdd(alpha, x, y);
    }

    private readonly struct Scaled : IPairwise
    {
        [MethodImpl(Compile.Inline)]
        public static TV Apply(TV alpha, TV x, TV beta, TV y) => alpha * x;
    }

    private readonly struct Combined : IPairwise
    {
        [MethodImpl(Compile.Inline)]
        public static TV Apply(TV alpha, TV x, TV beta, TV y) => TV.MultiplyAdd(alpha, x, beta * y);
    }

    private readonly struct Product : IPairwise
    {
        [MethodImpl(Compile.Inline)]
        public static TV Apply(TV alpha, TV x, TV beta, TV y) => x * y;
    }
}
