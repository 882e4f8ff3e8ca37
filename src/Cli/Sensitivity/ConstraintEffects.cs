namespace FastTsallis.Cli.Sensitivity;

/// <summary>How far each bₖ moves a centre's matrix M, which is X or S, and its inverse, in the Frobenius norm.</summary>
/// <remarks>
/// One derivative gives one constraint's effects. Where there are too many constraints for that, the adjoint of a random matrix
/// of signs gives a sample of all of them at once, whose mean square is the effect squared.
/// </remarks>
internal sealed class ConstraintEffects : IDisposable
{
    public const int Probes = 48;

    private readonly SdpSolver solver;
    private readonly BarrierSide side;
    private readonly int[] blocks;
    private readonly CancellationToken cancellation;
    private readonly Solution center;
    private readonly Solution point;
    private readonly DataChange change;

    // The logarithmic barrier's Hessian is H → M⁻¹HM⁻¹, which is how M⁻¹ moves, but for the sign.
    private readonly Dictionary<int, BarrierEvaluator> inverses = [];

    /// <summary>Measures the centre that the solver holds, over the given blocks.</summary>
    public ConstraintEffects(SdpSolver solver, BarrierSide side, int[] blocks, CancellationToken cancellation)
    {
        (this.solver, this.side, this.blocks, this.cancellation) = (solver, side, blocks, cancellation);
        (center, point, change) = (solver.CopySolution(), new Solution(solver.Problem), new DataChange(solver.Problem));
        foreach (int block in blocks.Where(block => center.Blocks[block].Kind == BlockKind.Psd))
        {
            var evaluator = inverses[block] = new(TsallisBarrier.Logarithmic, center.Blocks[block].Size, solver.Options.Backend);
            evaluator.SetPoint(Matrix(center, block));
        }
    }

    public ReadOnlySpan<double> Multipliers => center.Y;

    /// <summary>NaN for a constraint that cannot change alone, because it and others are dependent.</summary>
    public Effect Exact(int constraint)
    {
        cancellation.ThrowIfCancellationRequested();
        change.Clear();
        change.RightHandSide[constraint] = 1;
        try
        {
            solver.Differentiate(change, point);
        }
        catch (ArgumentException)
        {
            return new(double.NaN, double.NaN);
        }

        double matrix = Norm();
        ThroughInverse();
        return new(matrix, Norm());
    }

    /// <summary>Every constraint's effects, with a standard error of a tenth.</summary>
    public Effect[] Estimate() => [.. Sample(inverse: false).Zip(Sample(inverse: true), (a, b) => new Effect(a, b))];

    public void Dispose()
    {
        foreach (var evaluator in inverses.Values)
        {
            evaluator.Dispose();
        }
    }

    private Span<double> Matrix(Solution of, int block) => side == BarrierSide.X ? of.X(block) : of.S(block);

    private double[] Sample(bool inverse)
    {
        var random = new Random(1);
        var gradient = new Solution(solver.Problem);
        double[] squares = new double[solver.Problem.ConstraintCount];
        for (int probe = 0; probe < Probes; probe++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int block in blocks)
            {
                FillWithSigns(block, random);
            }

            if (inverse)
            {
                ThroughInverse();
            }

            Array.ForEach(blocks, block => Matrix(point, block).CopyTo(Matrix(gradient, block)));
            solver.DifferentiateAdjoint(gradient, change);
            for (int k = 0; k < squares.Length; k++)
            {
                squares[k] += change.RightHandSide[k] * change.RightHandSide[k] / Probes;
            }
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }

    private void FillWithSigns(int block, Random random)
    {
        var values = Matrix(point, block);
        int n = center.Blocks[block].Size;
        for (int i = 0; i < n; i++)
        {
            values[inverses.ContainsKey(block) ? i * n + i : i] = 2 * random.Next(2) - 1;
            for (int j = 0; j < i && inverses.ContainsKey(block); j++)
            {
                values[i * n + j] = values[j * n + i] = (2 * random.Next(2) - 1) * Math.Sqrt(0.5);
            }
        }
    }

    /// <summary>Replaces H by M⁻¹HM⁻¹ in the point's matrix and non-negative blocks, and by zero in the others.</summary>
    private void ThroughInverse()
    {
        foreach (int block in blocks)
        {
            Span<double> values = Matrix(point, block), at = Matrix(center, block);
            if (inverses.TryGetValue(block, out var evaluator))
            {
                evaluator.MultiplyHessian(values, values);
                continue;
            }

            for (int i = 0; i < values.Length; i++)
            {
                values[i] = center.Blocks[block].Kind == BlockKind.Nonnegative ? values[i] / at[i] / at[i] : 0;
            }
        }
    }

    private double Norm()
    {
        double sum = 0;
        foreach (int block in blocks)
        {
            foreach (double value in Matrix(point, block))
            {
                sum += value * value;
            }
        }

        return Math.Sqrt(sum);
    }
}

/// <summary>‖∂M/∂b‖ and ‖∂M⁻¹/∂b‖.</summary>
internal readonly record struct Effect(double Matrix, double Inverse);
