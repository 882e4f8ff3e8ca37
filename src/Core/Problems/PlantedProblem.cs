using System.Runtime.CompilerServices;
using FastTsallis.LinearAlgebra;

namespace FastTsallis;

/// <summary>A random minimisation over one dense PSD block, built around a known optimum.</summary>
/// <remarks>
/// X* and S* share a random orthonormal basis and have complementary ranks; S* has eigenvalues in [0.5, 1.5]. The first
/// constraint matrix is I and the others are symmetric Gaussian. Then b = A(X*) and C = S* + Σ y*ₖAₖ for a Gaussian y*.
/// </remarks>
public sealed class PlantedProblem
{
    private PlantedProblem(SdpProblem problem, Solution solution, double optimum, int rank)
    {
        Problem = problem;
        Solution = solution;
        Optimum = optimum;
        Rank = rank;
    }

    /// <summary>The problem.</summary>
    public SdpProblem Problem { get; }

    /// <summary>The planted optimal point (X*, y*, S*).</summary>
    public Solution Solution { get; }

    /// <summary>The optimal value ⟨C,X*⟩ = bᵀy*.</summary>
    public double Optimum { get; }

    /// <summary>The rank of X*.</summary>
    public int Rank { get; }

    /// <summary>Makes the problem that the options describe.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="ProblemTooLargeException">The dense constraints do not fit in memory.</exception>
    public static PlantedProblem Generate(PlantedOptions options)
    {
        var (order, rank, constraints) = CheckedSizes(options);
        var random = new PlantedRandom(options.Seed);
        double[][] basis = random.OrthonormalBasis(order);
        double[] slack = [.. Enumerable.Range(0, order).Select(_ => 0.5 + random.Uniform())];

        // The draws do not depend on the spectrum, so every spectrum gets the same basis and constraints from one seed.
        double[] eigenvalues = options.Spectrum == PlantedSpectrum.Uniform ? slack[..rank] : Decaying(options, rank);
        double[] x = Compose(basis.AsSpan(0, rank), eigenvalues, order);
        double[] s = Compose(basis.AsSpan(rank), slack.AsSpan(rank), order);
        double[] y = new double[constraints];
        SdpProblem problem = Surround(x, y, s, order, random);

        var solution = new Solution(problem);
        x.CopyTo(solution.X(0));
        y.CopyTo(solution.Y);
        s.CopyTo(solution.S(0));
        double optimum = y.Select((multiplier, k) => multiplier * problem.RightHandSide[k]).Sum();
        return new PlantedProblem(problem, solution, optimum, rank);
    }

    private static (int Order, int Rank, int Constraints) CheckedSizes(PlantedOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        int order = options.Order;
        int rank = options.Rank ?? Math.Max(1, order / 2);
        long triangle = order * (order + 1L) / 2;
        long constraints = options.ConstraintCount ?? rank * (rank + 1L) / 2 + order - rank;
        FormattableString? fault = options switch
        {
            _ when order < 1 => (FormattableString)$"The order must be at least 1, but it is {order}.",
            _ when rank < 1 || rank > order => $"The rank must be from 1 to the order, {order}, but it is {rank}.",
            _ when constraints < 1 || constraints > triangle =>
                $"Order {order} allows from 1 to {triangle} constraints, not {constraints}.",
            _ when !Enum.IsDefined(options.Spectrum) => $"Unknown spectrum {options.Spectrum}.",
            { ConditionNumber: not null, Spectrum: not PlantedSpectrum.HeavyTail } =>
                $"A condition number needs the heavy-tail spectrum, not {options.Spectrum}.",
            { ConditionNumber: { } ratio } when !(ratio >= 1 && double.IsFinite(ratio)) =>
                $"The condition number must be finite and at least 1, but it is {ratio}.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(FormattableString.Invariant(fault));
        }

        double entries = (double)constraints * triangle + order;
        double bytes = entries * Unsafe.SizeOf<MatrixEntry>() + 6.0 * sizeof(double) * order * order;
        if (entries > Array.MaxLength || bytes > Workspace.AvailableBytes)
        {
            throw new ProblemTooLargeException((long)bytes, Workspace.AvailableBytes);
        }

        return (order, rank, (int)constraints);
    }

    private static double[] Decaying(PlantedOptions options, int rank)
    {
        double ratio = options.ConditionNumber ?? (options.Spectrum == PlantedSpectrum.Extreme ? 1e8 : 1e4);
        return [.. Enumerable.Range(0, rank).Select(k => options.Spectrum == PlantedSpectrum.Moderate
            ? 10 * Math.Pow(0.01, k / Math.Max(1.0, rank - 1))
            : 100 * Math.Pow(ratio, -Math.Log(k + 1) / Math.Log(Math.Max(2, rank))))];
    }

    /// <summary>Σ λₖ vₖvₖᵀ, exactly symmetric.</summary>
    internal static double[] Compose(ReadOnlySpan<double[]> vectors, ReadOnlySpan<double> eigenvalues, int order)
    {
        double[] matrix = new double[order * order];
        for (int k = 0; k < vectors.Length; k++)
        {
            double[] v = vectors[k];
            for (int i = 0; i < order; i++)
            {
                for (int j = 0; j < order; j++)
                {
                    matrix[i * order + j] += eigenvalues[k] * (v[i] * v[j]);
                }
            }
        }

        return matrix;
    }

    /// <summary>Draws A and y, and sets b and C so that (x, y, s) is feasible.</summary>
    private static SdpProblem Surround(double[] x, double[] y, double[] s, int order, PlantedRandom random)
    {
        int triangle = order * (order + 1) / 2;
        var entries = new MatrixEntry[y.Length * triangle + order];
        int[] starts = new int[y.Length + 2];
        double[] b = new double[y.Length];
        double[] c = [.. s];
        int next = starts[1] = triangle;
        for (int k = 0; k < y.Length; k++)
        {
            y[k] = random.Gaussian();
            foreach (var (row, column) in UpperTriangle(order).Where(at => k > 0 || at.Row == at.Column))
            {
                // (G + Gᵀ)/2 for a standard Gaussian G: its law is the same in every orthonormal basis.
                double value = k == 0 ? 1 : random.Gaussian() * (row == column ? 1 : Math.Sqrt(0.5));
                var entry = entries[next++] = new MatrixEntry(0, row, column, value);
                b[k] += entry.Multiplicity * value * x[row * order + column];
                c[row * order + column] += y[k] * value;
            }

            starts[k + 2] = next;
        }

        next = 0;
        foreach (var (row, column) in UpperTriangle(order))
        {
            entries[next++] = new MatrixEntry(0, row, column, c[row * order + column]);
        }

        return new SdpProblem(ObjectiveSense.Minimize, 0, [new Block(BlockKind.Psd, order)], b, entries, starts);
    }

    private static IEnumerable<(int Row, int Column)> UpperTriangle(int order)
    {
        for (int row = 0; row < order; row++)
        {
            for (int column = row; column < order; column++)
            {
                yield return (row, column);
            }
        }
    }
}
