using FastTsallis.LinearAlgebra;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>Assembles, regularises, factors and solves the Schur system, with its free variables and dependent rows.</summary>
internal sealed class SchurSystem
{
    private const double SmallestShift = 1e-15;
    private const double LargestShift = 1e-5;

    // The border shrinks with μ. Were its shift to follow, rounding would drive dependent free variables apart without bound.
    private const double LeastBorderShift = 1e-14;

    // On the diagonal, this takes a row out of the system: its Δy is zero and the other rows do not feel it.
    private const double Excluded = 1e200;

    private readonly IScaling cones;
    private readonly PhaseClock clock;
    private readonly StopSignal stop;
    private readonly SchurMatrix matrix;
    private readonly FreeVariables? free;
    private readonly WorkVector diagonal;
    private readonly bool[] dependent;
    private double shift;

    public SchurSystem(Workspace workspace, StandardForm form, IScaling cones, PhaseClock clock, StopSignal stop)
    {
        this.cones = cones;
        this.clock = clock;
        this.stop = stop;
        var freeColumns = form.Layout.FreeCount > 0 ? new VariableColumns(form, 0, cones.Cliques) : null;
        matrix = SchurMatrix.Create(workspace, form.RowCount, cones.Cliques);
        free = freeColumns is null ? null : new FreeVariables(workspace, form.RowCount, freeColumns, matrix, cones.Cliques);
        diagonal = workspace.Vector(form.RowCount);
        dependent = new bool[form.RowCount];
    }

    /// <summary>Whether the data has unit size, so that an absolute shift has a meaning.</summary>
    public bool IsEquilibrated { get; init; }

    /// <summary>The rows that are left out because the others imply them.</summary>
    public ReadOnlySpan<bool> Dependent => dependent;

    public int DependentCount { get; private set; }

    /// <summary>A rough count of the cycles that assembling and factoring take.</summary>
    public double Cost => cones.SchurCost + matrix.FactorCost / 14;

    public bool IsShifted => shift > 0;

    /// <summary>Whether the last factor needed a shift, or has a pivot that lost most of its digits.</summary>
    public bool LooksSingular
    {
        get
        {
            bool singular = IsShifted;
            var before = diagonal.Span;
            for (int row = 0; row < before.Length && !singular; row++)
            {
                double pivot = matrix.Diagonal(row);
                singular = !dependent[row] && (before[row] == 0 || pivot * pivot <= 1e-8 * before[row]);
            }

            return singular;
        }
    }

    public void Load() => free?.Load();

    public void ClearShift() => shift = 0;

    public void IncludeEveryRow()
    {
        Array.Clear(dependent);
        DependentCount = 0;
    }

    /// <summary>Leaves out the rows that another system with the same constraints found to be dependent.</summary>
    public void Exclude(ReadOnlySpan<bool> rows)
    {
        rows.CopyTo(dependent);
        DependentCount = rows.Count(true);
    }

    /// <summary>Factors at the cones' current scaling, enlarging the diagonal as little as that takes.</summary>
    public bool Factor()
    {
        shift = shift > SmallestShift ? shift / 10 : shift;
        for (; shift <= LargestShift && Assemble(); shift = Math.Max(SmallestShift, 30 * shift))
        {
            var before = diagonal.Span;
            for (int row = 0; row < before.Length; row++)
            {
                bool excluded = dependent[row] || before[row] == 0;
                matrix.Diagonal(row) = excluded ? Excluded : before[row] + shift * Math.Abs(before[row]);
            }

            free?.Capture();
            if (matrix.Factor(cones.Dense))
            {
                bool factored = free?.Factor(IsEquilibrated ? LeastBorderShift : 0, cones.Dense, stop) ?? true;
                clock.Charge(SolvePhase.SchurFactorization);
                return factored;
            }
        }

        return false;
    }

    /// <summary>
    /// Leaves out each row whose squared pivot is under <paramref name="floor"/> times its diagonal, and factors the rest.
    /// </summary>
    public bool ExcludeDependentRows(double floor)
    {
        IncludeEveryRow();
        ClearShift();
        if (!Assemble())
        {
            return false;
        }

        Simd.VectorKernels.Scale(floor, diagonal, diagonal);
        DependentCount = matrix.FactorSemidefinite(cones.Dense, diagonal);
        for (int row = 0; row < dependent.Length; row++)
        {
            dependent[row] = matrix.Diagonal(row) > 1e140;
        }

        return Factor();
    }

    /// <summary>Replaces the right-hand side by Δy, and the free variables' dual residual by their Δx.</summary>
    public void Solve(Span<double> rows, Span<double> freeSlots)
    {
        if (free is null)
        {
            matrix.Solve(rows);
        }
        else
        {
            free.Solve(rows, freeSlots);
        }
    }

    /// <summary>Subtracts the free variables' columns, times <paramref name="x"/>.</summary>
    public void SubtractFree(ReadOnlySpan<double> x, Span<double> rows) => free?.Subtract(x, rows);

    private bool Assemble()
    {
        clock.Charge(SolvePhase.SchurFactorization);
        matrix.Clear();
        cones.AddToSchur(matrix);
        free?.AddToSchur(cones.Dense);
        var saved = diagonal.Span;
        for (int row = 0; row < saved.Length; row++)
        {
            saved[row] = matrix.Diagonal(row);
        }

        clock.Charge(SolvePhase.SchurAssembly);
        return !stop.IsSet;
    }
}
