using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>
/// Estimates the units of the variables: the dᵢ that, with a factor for each row, bring the entries dᵢ dⱼ Aₖ[i,j] closest to 1
/// in the least-squares sense of their logarithms. C counts as one more row and b as one more column.
/// </summary>
internal sealed class MagnitudeFit
{
    private const int MostSweeps = 24;
    private const double Settled = 0.2;

    // Once the fit is roughly right, an entry this many binary digits under it is taken for noise, and pulls no harder.
    private const double NoiseDepth = 8;

    private readonly StandardForm form;
    private readonly Residue residue;
    private readonly int[] everySlot;
    private readonly double[] slotLogs;
    private readonly double[] slotErrors;
    private readonly double[] slotCounts;
    private readonly double[] indexErrors;
    private readonly double[] indexCounts;
    private readonly double[] rowLogs;
    private double rightHandSideLog;

    public MagnitudeFit(StandardForm form, Residue residue)
    {
        this.form = form;
        this.residue = residue;
        var layout = form.Layout;
        First = new int[layout.SlotCount];
        Second = new int[layout.SlotCount];
        everySlot = new int[layout.SlotCount];
        slotLogs = new double[layout.SlotCount];
        slotErrors = new double[layout.SlotCount];
        slotCounts = new double[layout.SlotCount];
        Logs = new double[layout.IndexCount];
        indexErrors = new double[layout.IndexCount];
        indexCounts = new double[layout.IndexCount];
        rowLogs = new double[form.RowCount + 1];
        foreach (var part in layout.Parts)
        {
            // A second-order cone stays one only if all of it has the same unit.
            int step = part.Kind is BlockKind.SecondOrder or BlockKind.RotatedSecondOrder ? 0 : 1;
            for (int slot = part.SlotStart; slot < part.SlotStart + part.SlotCount; slot++)
            {
                First[slot] = part.IndexStart + step * layout.Rows[slot];
                Second[slot] = part.IndexStart + step * layout.Columns[slot];
                everySlot[slot] = slot;
            }
        }
    }

    /// <summary>log₂ dᵢ for each index.</summary>
    public double[] Logs { get; }

    /// <summary>The two indices whose factors each slot takes.</summary>
    public int[] First { get; }

    public int[] Second { get; }

    /// <summary>Fits the form's A together with the given C and b; only roughly, if it is stopped.</summary>
    public void Fit(ReadOnlySpan<double> c, ReadOnlySpan<double> b, StopSignal stop)
    {
        Array.Clear(Logs);
        Array.Clear(slotLogs);
        Array.Clear(rowLogs);
        rightHandSideLog = 0;
        Settle(c, b, floor: double.NegativeInfinity, stop);
        Settle(c, b, floor: -NoiseDepth, stop);
    }

    // Within 0.09 of log₂|value|, straight from the bits.
    private static double Log(double value) =>
        (BitConverter.DoubleToInt64Bits(value) & long.MaxValue) * (1.0 / (1L << 52)) - 1023;

    private static double AtLeast(double value, double floor) => value < floor ? floor : value;

    private void Settle(ReadOnlySpan<double> c, ReadOnlySpan<double> b, double floor, StopSignal stop)
    {
        double change = double.PositiveInfinity;
        for (int sweep = 0; sweep < MostSweeps && change > Settled && !stop.IsSet; sweep++)
        {
            change = Sweep(c, b, floor);
        }
    }

    /// <summary>Refits the rows and then the indices. Returns the largest change.</summary>
    private double Sweep(ReadOnlySpan<double> c, ReadOnlySpan<double> b, double floor)
    {
        Array.Clear(slotErrors);
        Array.Clear(slotCounts);
        FitRow(b.Length, c, everySlot, 0, floor);
        double error = 0, count = 0, largest = 0;
        for (int row = 0; row < b.Length; row++)
        {
            FitRow(row, form.A.RowValues(row), form.A.Slots.AsSpan(form.A.Starts[row]), b[row], floor);
            if (b[row] != 0)
            {
                error += AtLeast(Log(b[row]) + rowLogs[row] + rightHandSideLog, floor);
                count++;
            }
        }

        rightHandSideLog -= error / Math.Max(1, count);
        Array.Clear(indexErrors);
        Array.Clear(indexCounts);
        for (int slot = 0; slot < slotLogs.Length; slot++)
        {
            indexErrors[First[slot]] += slotErrors[slot];
            indexErrors[Second[slot]] += slotErrors[slot];
            indexCounts[First[slot]] += slotCounts[slot];
            indexCounts[Second[slot]] += slotCounts[slot];
        }

        for (int index = 0; index < Logs.Length; index++)
        {
            double change = indexErrors[index] / Math.Max(1, 2 * indexCounts[index]);
            Logs[index] -= change;
            largest = Math.Max(largest, Math.Abs(change));
        }

        for (int slot = 0; slot < slotLogs.Length; slot++)
        {
            slotLogs[slot] = Logs[First[slot]] + Logs[Second[slot]];
        }

        return Math.Max(largest, Math.Abs(error) / Math.Max(1, 2 * count));
    }

    private void FitRow(int row, ReadOnlySpan<double> values, ReadOnlySpan<int> slots, double rightHandSide, double floor)
    {
        double own = rowLogs[row], size = residue.RowSizes[row];
        double[] residueFloors = residue.Floors;
        var (error, count) = rightHandSide == 0 ? (0, 0) : (AtLeast(Log(rightHandSide) + own + rightHandSideLog, floor), 1);
        for (int e = 0; e < values.Length; e++)
        {
            if (Math.Abs(values[e]) > size * residueFloors[slots[e]])
            {
                error += AtLeast(Log(values[e]) + own + slotLogs[slots[e]], floor);
                count++;
            }
        }

        own -= error / Math.Max(1, count);
        rowLogs[row] = own;
        for (int e = 0; e < values.Length; e++)
        {
            if (Math.Abs(values[e]) > size * residueFloors[slots[e]])
            {
                slotErrors[slots[e]] += AtLeast(Log(values[e]) + own + slotLogs[slots[e]], floor);
                slotCounts[slots[e]]++;
            }
        }
    }
}
