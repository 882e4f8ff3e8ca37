using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>
/// Scales the standard form in place to A′ = R A D, b′ = R b/β and C′ = D C/γ, so that rows have unit norm and b′ and C′ unit
/// size. D is a congruence in each block. Every factor is a power of two, so scaling and unscaling are exact.
/// </summary>
internal sealed class Equilibration
{
    // A bound counts as inactive when it exceeds the rest of the data by this much.
    private const double Inactive = 1e4;

    // Within a matrix, a spread of fewer binary digits than this is taken for the nature of the problem, not a choice of units.
    private const double NaturalSpread = 5;

    // Beside the other right-hand sides, this is zero in an empty row.
    private const double Negligible = 1e-14;

    private readonly StandardForm form;
    private readonly Units units;
    private readonly HugeBounds bounds;
    private readonly Residue residue;
    private readonly MagnitudeFit fit;
    private readonly double[] rowScale;
    private readonly double[] indexScale;
    private readonly double[] slotScale;
    private double beta;
    private double gamma;

    public Equilibration(StandardForm form, Units units)
    {
        this.form = form;
        this.units = units;
        bounds = new HugeBounds(form);
        residue = new Residue(form);
        fit = new MagnitudeFit(form, residue);
        rowScale = new double[form.RowCount];
        indexScale = new double[form.Layout.IndexCount];
        slotScale = new double[form.Layout.SlotCount];
    }

    /// <summary>Whether some entries are so tiny that they may be rounding errors.</summary>
    public bool SuspectsResidue => residue.IsSuspected;

    /// <summary>How many bounds were scaled on the assumption that they are inactive.</summary>
    public int InactiveBounds { get; private set; }

    /// <summary>Scales a form that holds unscaled values, and tells the units.</summary>
    public void Apply(Reading reading, StopSignal stop)
    {
        bounds.Find(enabled: reading != Reading.Literal);
        residue.Find(bounds.OrdinaryC, bounds.OrdinaryB, enabled: reading != Reading.Literal);
        if (reading == Reading.RowsOnly)
        {
            Array.Clear(fit.Logs);
        }
        else
        {
            fit.Fit(bounds.OrdinaryC, bounds.OrdinaryB, stop);
        }

        ChooseIndexScales();
        ChooseRowScales();
        ShrinkHugeBounds();
        var a = form.A;
        for (int row = 0; row < rowScale.Length; row++)
        {
            for (int e = a.Starts[row]; e < a.Starts[row + 1]; e++)
            {
                a.Values[e] *= rowScale[row] * slotScale[a.Slots[e]];
            }
        }

        beta = Normalize(form.B, rowScale);
        gamma = Normalize(form.C, slotScale);
        units.Objective = beta * gamma;
        for (int row = 0; row < rowScale.Length; row++)
        {
            units.Row[row] = beta / rowScale[row];
        }

        for (int slot = 0; slot < slotScale.Length; slot++)
        {
            units.Slot[slot] = gamma * (form.Layout.Multiplicity[slot] == 1 ? 1 : Math.Sqrt(2)) / slotScale[slot];
        }
    }

    /// <summary>Takes a point of the scaled form to the unscaled one, with a further factor on each side.</summary>
    public void Unscale(Point point, double primalFactor, double dualFactor) =>
        Transform(point, beta * primalFactor, gamma * dualFactor, inverse: false);

    public void Scale(Point point) => Transform(point, 1 / beta, 1 / gamma, inverse: true);

    private static double PowerOfTwo(double log) => Math.ScaleB(1, (int)Math.Round(Math.Clamp(log, -500, 500)));

    private static double NearestPowerOfTwo(double value) =>
        value is > 1e-300 and < 1e300 ? Math.ScaleB(1, Math.ILogB(value * Math.Sqrt(2))) : 1;

    private static double Normalize(Span<double> values, ReadOnlySpan<double> scale)
    {
        VectorKernels.Multiply(values, scale, values);
        double size = NearestPowerOfTwo(VectorKernels.MaxAbs(values));
        VectorKernels.Scale(1 / size, values, values);
        return size;
    }

    private void ChooseIndexScales()
    {
        foreach (var part in form.Layout.Parts)
        {
            var logs = fit.Logs.AsSpan(part.IndexStart, part.Order);
            double least = logs[0], most = logs[0], sum = 0;
            foreach (double log in logs)
            {
                (least, most, sum) = (Math.Min(least, log), Math.Max(most, log), sum + log);
            }

            double? common = part.Kind is BlockKind.SecondOrder or BlockKind.RotatedSecondOrder ? logs[0]
                : part.IsMatrix && most - least < NaturalSpread ? sum / logs.Length
                : null;
            for (int i = 0; i < logs.Length; i++)
            {
                indexScale[part.IndexStart + i] = PowerOfTwo(common ?? logs[i]);
            }
        }

        for (int slot = 0; slot < slotScale.Length; slot++)
        {
            slotScale[slot] = indexScale[fit.First[slot]] * indexScale[fit.Second[slot]];
        }
    }

    private void ChooseRowScales()
    {
        var a = form.A;
        double largest = 0;
        for (int row = 0; row < rowScale.Length; row++)
        {
            double squares = 0, most = 0;
            for (int e = a.Starts[row]; e < a.Starts[row + 1]; e++)
            {
                double value = Math.Abs(a.Values[e] * slotScale[a.Slots[e]]);
                (squares, most) = (squares + form.Layout.Multiplicity[a.Slots[e]] * value * value, value > most ? value : most);
            }

            rowScale[row] = most == 0 ? 0 : 1 / NearestPowerOfTwo(most is > 1e-100 and < 1e100 ? Math.Sqrt(squares) : most);
            largest = Math.Max(largest, rowScale[row] * Math.Abs(bounds.OrdinaryB[row]));
        }

        // An empty row says 0 = b, and has no unit but that of b itself.
        double ordinary = VectorKernels.MaxAbs(bounds.OrdinaryB);
        for (int row = 0; row < rowScale.Length; row++)
        {
            double unit = Math.Abs(form.B[row]) > Negligible * ordinary ? Math.Abs(form.B[row]) : ordinary;
            rowScale[row] = rowScale[row] > 0 ? rowScale[row] : NearestPowerOfTwo(largest) / NearestPowerOfTwo(unit);
        }
    }

    private void ShrinkHugeBounds()
    {
        InactiveBounds = 0;
        VectorKernels.Multiply(bounds.OrdinaryC, slotScale, units.Slot);
        VectorKernels.Multiply(bounds.OrdinaryB, rowScale, units.Row);
        double cost = VectorKernels.MaxAbs(units.Slot), rightHandSide = VectorKernels.MaxAbs(units.Row);
        for (int slot = 0; slot < slotScale.Length && cost > 0; slot++)
        {
            if (bounds.OrdinaryC[slot] == 0 && form.C[slot] * slotScale[slot] > Inactive * cost)
            {
                ScaleScalar(slot, cost / (form.C[slot] * slotScale[slot]));
            }
        }

        for (int row = 0; row < rowScale.Length && rightHandSide > 0; row++)
        {
            if (bounds.IsHuge(row) && Math.Abs(form.B[row]) * rowScale[row] > Inactive * rightHandSide)
            {
                rowScale[row] /= ScaleScalar(bounds.SlackOf(row), Math.Abs(form.B[row]) * rowScale[row] / rightHandSide);
            }
        }
    }

    private double ScaleScalar(int slot, double factor)
    {
        double root = NearestPowerOfTwo(Math.Sqrt(factor));
        indexScale[fit.First[slot]] *= root;
        slotScale[slot] *= root * root;
        InactiveBounds++;
        return root * root;
    }

    private void Transform(Point point, double primal, double dual, bool inverse)
    {
        Span<double> y = point.Y, s = point.S;
        for (int row = 0; row < y.Length; row++)
        {
            y[row] = dual * (inverse ? y[row] / rowScale[row] : y[row] * rowScale[row]);
        }

        for (int slot = 0; slot < s.Length; slot++)
        {
            s[slot] = dual * (inverse ? s[slot] * slotScale[slot] : s[slot] / slotScale[slot]);
        }

        foreach (var part in form.Layout.Parts)
        {
            var scale = indexScale.AsSpan(part.IndexStart, part.Order);
            Invert(scale, inverse);
            for (int j = 0; j < (part.IsMatrix ? part.Order : 1); j++)
            {
                var line = point.X.Slice(part.PrimalStart + j * part.Order, part.Order);
                VectorKernels.Multiply(line, scale, line);
                if (!part.IsMatrix)
                {
                    VectorKernels.Multiply(line, scale, line);
                }

                VectorKernels.Scale(part.IsMatrix ? primal * scale[j] : primal, line, line);
            }

            Invert(scale, inverse);
        }

        static void Invert(Span<double> powersOfTwo, bool wanted)
        {
            for (int i = 0; wanted && i < powersOfTwo.Length; i++)
            {
                powersOfTwo[i] = 1 / powersOfTwo[i];
            }
        }
    }
}
