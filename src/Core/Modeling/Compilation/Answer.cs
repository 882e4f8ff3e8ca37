using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace FastTsallis.Modeling;

/// <summary>
/// The last solve in the model's terms: it gives the value of any expression in the variables, parameters and duals.
/// </summary>
internal sealed partial class Answer(Tape tape, PointAddresses point, Dictionary<Symbol, int> addresses) : IDisposable
{
    private readonly AtomEvaluator atoms = new();

    /// <summary>The address of what the model's constants are multiplied by: 1 for a point, and 0 for a ray.</summary>
    public required int Unit { private get; init; }

    public required Range Unknowns { private get; init; }

    public required Range Multipliers { private get; init; }

    /// <summary>Takes the solver's point, given the status in the model's terms.</summary>
    public void Load(SdpSolver solver, ReadOnlySpan<double> parameters, SolveStatus status)
    {
        tape.Rewind();
        var memory = tape.Values;
        bool isRay = status is SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible;
        parameters.CopyTo(tape.Parameters(memory));
        memory[Unit] = isRay ? 0 : 1;
        point.Load(solver, memory);
        tape.Run();
        if (isRay)
        {
            memory[status == SolveStatus.PrimalInfeasible ? Unknowns : Multipliers].Fill(double.NaN);
        }
    }

    /// <summary>Writes an expression's value row by row, with imaginary parts if <paramref name="isComplex"/>.</summary>
    public void Evaluate(Expression expression, bool isComplex, Span<double> destination)
    {
        tape.Rewind();
        Sum(expression, isComplex, destination);
    }

    public double Evaluate(Expression scalar)
    {
        Span<double> value = [0];
        Evaluate(scalar, isComplex: false, value);
        return value[0];
    }

    public void Dispose() => atoms.Dispose();

    private void Sum(Expression expression, bool isComplex, Span<double> destination)
    {
        var layout = new Layout(expression.Shape, isComplex);
        destination.Clear();
        foreach (var term in expression.Terms)
        {
            if (layout.IsIndependent(term.Cell))
            {
                double value = term.Symbol is Atom atom ? ValueOf(atom) : tape.Values[AddressOf(term)];
                destination[layout.DenseIndex(term.Cell)] += tape.ValueOf(term.Coefficient) * value;
            }
        }
    }

    /// <summary>The function itself: the unknown that bounds it is larger at a centre, or when its constraint is slack.</summary>
    private double ValueOf(Atom atom)
    {
        var argument = atoms.Argument(atom.Argument.Shape);
        Sum(atom.Argument, isComplex: true, argument.Cast<Complex, double>());
        return atoms.Evaluate(atom.Kind, atom.Argument.Shape);
    }

    private int AddressOf(in Term term) =>
        term.Symbol is null ? Tape.One
        : addresses.TryGetValue(term.Symbol, out int first) ? first + term.Index
        : throw new ArgumentException("A variable or constraint here was not part of the model when it was compiled.");
}
