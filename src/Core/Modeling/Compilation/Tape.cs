namespace FastTsallis.Modeling;

/// <summary>
/// A straight-line program whose every step is <c>target += scale · left · right</c>. It turns parameters into problem data, and
/// a solver's point into a model's values. Running it again, or differentiating it either way, allocates nothing.
/// </summary>
/// <remarks>Memory holds the number 1, the parameters, the other inputs, and then what the steps compute.</remarks>
internal sealed class Tape
{
    public const int One = 0;

    private readonly int parameterCount;
    private readonly int inputEnd;
    private readonly List<Step> steps = [];
    private readonly Stack<Formula> unresolved = new();
    private Dictionary<Formula, int> addresses = [];
    private double[] values;
    private double[] derivatives = [];
    private int size;
    private (int Size, int Steps) permanent;

    public Tape(ReadOnlySpan<double> parameters, int otherInputs = 0)
    {
        parameterCount = parameters.Length;
        size = inputEnd = checked(FirstOtherInput(parameterCount) + otherInputs);
        values = new double[size];
        values[One] = 1;
        parameters.CopyTo(Parameters(values));
    }

    /// <summary>The memory. Adding to the tape may move it.</summary>
    public Span<double> Values => values.AsSpan(0, size);

    public static int FirstOtherInput(int parameterCount) => 1 + parameterCount;

    /// <summary>The part of the memory, or of its derivatives, that belongs to the parameters.</summary>
    public Span<double> Parameters(Span<double> memory) => memory.Slice(1, parameterCount);

    /// <summary>Adds zeroed memory and returns its address.</summary>
    public int Allocate(int count)
    {
        int start = size;
        size = checked(size + count);
        if (size > values.Length)
        {
            Array.Resize(ref values, (int)Math.Clamp(values.Length * 3L / 2, size, Array.MaxLength));
        }

        values.AsSpan(start, count).Clear();
        return start;
    }

    /// <summary>Makes room for more memory and as many more steps, and for all the derivatives.</summary>
    public void Reserve(int count)
    {
        Array.Resize(ref values, Math.Max(values.Length, checked(size + count)));
        steps.EnsureCapacity(steps.Count + count);
        ClearDerivatives();
    }

    /// <summary>Records and performs <c>target += factor · source</c>.</summary>
    public void Add(int target, Coefficient factor, int source) =>
        Record(new Step(target, factor.Scale, AddressOf(factor.Formula), source));

    public double ValueOf(Coefficient coefficient)
    {
        int address = AddressOf(coefficient.Formula);
        return coefficient.Scale * values[address];
    }

    /// <summary>Where a formula's value is kept. The first call for a formula records the steps that compute it.</summary>
    public int AddressOf(Formula? formula)
    {
        // A formula can be thousands of sums deep, so this does not recurse.
        for (Await(formula); unresolved.TryPeek(out var top);)
        {
            var (left, right) = top.Operands;
            if (!Await(left) && !Await(right))
            {
                addresses[unresolved.Pop()] = Compute(top);
            }
        }

        return Find(formula);
    }

    /// <summary>Marks the tape so far as what <see cref="Rewind"/> keeps.</summary>
    public void Seal()
    {
        permanent = (size, steps.Count);
        addresses = [];
    }

    public void Rewind()
    {
        size = permanent.Size;
        steps.RemoveRange(permanent.Steps, steps.Count - permanent.Steps);
        addresses.Clear();
        unresolved.Clear();
    }

    /// <summary>Computes everything again from the inputs.</summary>
    public void Run()
    {
        Values[inputEnd..].Clear();
        foreach (var step in steps)
        {
            Perform(step);
        }
    }

    /// <summary>
    /// Zeroed derivatives of the whole memory, to be seeded for <see cref="RunForward"/> or <see cref="RunBackward"/>.
    /// </summary>
    public Span<double> ClearDerivatives()
    {
        if (derivatives.Length < size)
        {
            derivatives = new double[values.Length];
        }

        Array.Clear(derivatives);
        return derivatives.AsSpan(0, size);
    }

    /// <summary>Carries changes in the inputs to everything computed.</summary>
    public void RunForward()
    {
        foreach (var (target, scale, left, right) in steps)
        {
            derivatives[target] += scale * (derivatives[left] * values[right] + values[left] * derivatives[right]);
        }
    }

    /// <summary>Carries a gradient in what is computed back to the inputs.</summary>
    public void RunBackward()
    {
        for (int i = steps.Count - 1; i >= 0; i--)
        {
            var (target, scale, left, right) = steps[i];
            derivatives[left] += scale * derivatives[target] * values[right];
            derivatives[right] += scale * derivatives[target] * values[left];
        }
    }

    private int Find(Formula? formula) => formula switch
    {
        null => One,
        Formula.Input input => input.Index < parameterCount
            ? 1 + input.Index
            : throw new ArgumentException("The expression has a parameter that was declared after the model was compiled."),
        _ => addresses.GetValueOrDefault(formula, -1),
    };

    private bool Await(Formula? formula)
    {
        if (Find(formula) >= 0)
        {
            return false;
        }

        unresolved.Push(formula!);
        return true;
    }

    private int Compute(Formula formula)
    {
        int target = Allocate(1);
        var (left, right) = formula.Operands;
        if (formula is Formula.Sum sum)
        {
            Record(new Step(target, sum.LeftScale, Find(left), One));
            Record(new Step(target, sum.RightScale, Find(right), One));
        }
        else
        {
            Record(new Step(target, 1, Find(left), Find(right)));
        }

        return target;
    }

    private void Record(in Step step)
    {
        steps.Add(step);
        Perform(step);
    }

    private void Perform(in Step step) => values[step.Target] += step.Scale * values[step.Left] * values[step.Right];

    private readonly record struct Step(int Target, double Scale, int Left, int Right);
}
