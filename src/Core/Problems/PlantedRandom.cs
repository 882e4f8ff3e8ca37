namespace FastTsallis;

/// <summary>SplitMix64. <see cref="Random"/> does not promise the same numbers from one .NET release to the next.</summary>
internal sealed class PlantedRandom(long seed)
{
    private ulong state = (ulong)seed;

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (((bits ^ (bits >> 31)) >> 12) + 0.5) / (1L << 52);
    }

    public double Gaussian() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>A uniformly random orthonormal basis. Plain loops keep it independent of the machine's vector width.</summary>
    public double[][] OrthonormalBasis(int order)
    {
        double[][] basis = new double[order][];
        for (int k = 0; k < order; k++)
        {
            double[] vector = basis[k] = new double[order];
            foreach (ref double element in vector.AsSpan())
            {
                element = Gaussian();
            }

            // Gram–Schmidt twice is orthogonal to rounding.
            for (int pass = 0; pass < 2 * k; pass++)
            {
                double[] earlier = basis[pass % k];
                double overlap = Dot(earlier, vector);
                for (int i = 0; i < order; i++)
                {
                    vector[i] -= overlap * earlier[i];
                }
            }

            double length = Math.Sqrt(Dot(vector, vector));
            foreach (ref double element in vector.AsSpan())
            {
                element /= length;
            }
        }

        return basis;
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
