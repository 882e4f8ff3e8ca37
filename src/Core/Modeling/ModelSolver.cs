using System.Numerics;
using CommunityToolkit.HighPerformance;
using FastTsallis.Centering;
using FastTsallis.InteriorPoint;

namespace FastTsallis.Modeling;

/// <summary>
/// A compiled <see cref="Model"/> with its own parameter values and memory. Setting parameters, solving again and copying values
/// allocate nothing after their first use. It belongs to one thread at a time.
/// </summary>
/// <remarks>
/// Results are in the model's terms in either <see cref="Form"/>. <see cref="SolveResult.PrimalObjective"/> is the model's
/// objective, and <see cref="SolveResult.DualObjective"/> bounds it. <see cref="SolveStatus.PrimalInfeasible"/> means that the
/// constraints cannot hold, and <see cref="SolveStatus.DualInfeasible"/> that the objective improves without limit along a ray.
/// </remarks>
public sealed partial class ModelSolver : IDisposable
{
    private readonly CompiledModel compiled;
    private readonly SdpSolver solver;

    /// <summary>The values for the next solve. Those of the last one stay with its answer.</summary>
    private readonly double[] parameters;
    private bool parametersChanged;
    private SolveStatus status;
    private bool isDisposed;

    internal ModelSolver(CompiledModel compiled, SolverOptions? options)
    {
        this.compiled = compiled;
        parameters = compiled.Parameters;
        solver = new SdpSolver(compiled.Data.Problem, options);
    }

    /// <summary>The side of the standard form that the model became; never <see cref="ModelForm.Auto"/>.</summary>
    public ModelForm Form => compiled.Form;

    /// <summary>
    /// The standard form at the parameters' first values, to inspect or to save. Later versions may compile differently.
    /// </summary>
    public SdpProblem Problem => compiled.Data.Problem;

    /// <inheritdoc cref="SdpSolver.Warnings"/>
    public IReadOnlyList<string> Warnings => solver.Warnings;

    /// <summary>Sets a scalar parameter for the solves that follow.</summary>
    public void Set(Parameter parameter, double value) => Set(parameter, [value]);

    /// <summary>
    /// Sets a parameter from all its elements, row by row, each real part of a complex one before its imaginary part.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The values have the wrong count or symmetry, or are not finite. Nothing changes.
    /// </exception>
    public void Set(Parameter parameter, ReadOnlySpan<double> values)
    {
        RequireCompiled(parameter);
        parameter.Pack(values, parameters);
        parametersChanged = true;
    }

    /// <summary>Sets a real matrix parameter.</summary>
    public void Set(Parameter parameter, double[,] values)
    {
        RequireShape(parameter, values);
        Set(parameter, values.AsSpan());
    }

    /// <summary>Sets a complex matrix parameter.</summary>
    public void Set(Parameter parameter, Complex[,] values)
    {
        RequireShape(parameter, values);
        Set(parameter, values.AsSpan().Cast<Complex, double>());
    }

    /// <summary>Solves from a cold start, so the result does not depend on earlier solves.</summary>
    /// <exception cref="InvalidOperationException">A parameter gives a convex function a weight of the wrong sign.</exception>
    public SolveResult Solve(CancellationToken cancellationToken = default) => Finish(Prepare().Solve(cancellationToken));

    /// <summary>Solves starting from the last solve, or from a cold start when that does not help.</summary>
    public SolveResult SolveWarm(CancellationToken cancellationToken = default) => Finish(Prepare().SolveWarm(cancellationToken));

    /// <summary>
    /// Solves starting from a point that <see cref="CopySolution"/> gave, or from a cold start when that does not help.
    /// </summary>
    public SolveResult SolveFrom(Solution start, CancellationToken cancellationToken = default) =>
        Finish(Prepare().SolveFrom(start, cancellationToken));

    /// <summary>
    /// The last point in the terms of <see cref="Problem"/>: a start for any solver compiled from the same model.
    /// </summary>
    public Solution CopySolution() => solver.CopySolution();

    /// <inheritdoc cref="SdpSolver.Reserve"/>
    public void Reserve()
    {
        solver.Reserve();
        PrepareBarriers(null);
        sensitivity ??= new Sensitivity(parameters.Length, Problem);
        compiled.Data.ReserveDerivatives();
        compiled.Answer.Reserve(compiled.Objective);
    }

    /// <summary>Frees the solver's memory.</summary>
    public void Dispose()
    {
        isDisposed = true;
        solver.Dispose();
        compiled.Answer.Dispose();
    }

    private static void RequireShape(Expression expression, Array values)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (Shape.Of(values) != expression.Shape)
        {
            throw new ArgumentException($"The array is {Shape.Of(values)}, but it must be {expression.Shape}.", nameof(values));
        }
    }

    /// <summary>In the dual form the solver's two sides are the model's the other way round.</summary>
    private static SolveResult Mirror(in SolveResult result) => result with
    {
        Status = result.Status switch
        {
            SolveStatus.PrimalInfeasible => SolveStatus.DualInfeasible,
            SolveStatus.DualInfeasible => SolveStatus.PrimalInfeasible,
            var same => same,
        },
        Message = result.Message switch
        {
            Shortfall.BarelyPrimalFeasible => Shortfall.BarelyDualFeasible,
            Shortfall.BarelyDualFeasible => Shortfall.BarelyPrimalFeasible,
            CenterNotes.NoPrimalInterior => CenterNotes.NoDualInterior,
            CenterNotes.NoDualInterior => CenterNotes.NoPrimalInterior,
            var same => same,
        },
        PrimalObjective = result.DualObjective,
        DualObjective = result.PrimalObjective,
        Errors = result.Errors with
        {
            PrimalResidual = result.Errors.DualResidual,
            PrimalCone = result.Errors.DualCone,
            DualResidual = result.Errors.PrimalResidual,
            DualCone = result.Errors.PrimalCone,
        },
    };

    private void RequireOwn(Expression expression)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        ArgumentNullException.ThrowIfNull(expression);
        Expression.CommonOwner(compiled.Model, expression.Owner);
    }

    private void RequireCompiled(Parameter parameter)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        RequireOwn(parameter);
        if (parameter.First >= parameters.Length)
        {
            throw new ArgumentException("The parameter was declared after the model was compiled.", nameof(parameter));
        }
    }

    private SdpSolver Prepare()
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        if (parametersChanged)
        {
            compiled.Data.Update(parameters, solver);
            parametersChanged = false;
        }

        return solver;
    }

    private SolveResult Finish(in SolveResult raw)
    {
        var result = Form == ModelForm.Dual ? Mirror(raw) : raw;
        status = result.Status;
        compiled.Answer.Load(solver, parameters, status);
        return result;
    }
}
