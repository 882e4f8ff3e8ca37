namespace FastTsallis.Formats;

internal enum ConeKind
{
    Free,
    Zero,
    Nonnegative,
    Nonpositive,
    Quadratic,
    RotatedQuadratic,
    Psd,
}

/// <summary>A group of variables or of constraint rows, with the cone that it lies in.</summary>
internal readonly record struct Cone(ConeKind Kind, int Size)
{
    /// <summary>The number of independent values.</summary>
    public long Dimension => Kind == ConeKind.Psd ? Size * (Size + 1L) / 2 : Size;

    public bool IsInequality => Kind is not (ConeKind.Free or ConeKind.Zero);

    /// <summary>The factor that takes the cone onto its <see cref="Block"/>.</summary>
    public int Sign => Kind == ConeKind.Nonpositive ? -1 : 1;

    public Cone Dual => this with { Kind = Kind == ConeKind.Free ? ConeKind.Zero : Kind == ConeKind.Zero ? ConeKind.Free : Kind };

    public Block Block => new(
        Kind switch
        {
            ConeKind.Nonnegative or ConeKind.Nonpositive => BlockKind.Nonnegative,
            ConeKind.Quadratic => BlockKind.SecondOrder,
            ConeKind.RotatedQuadratic => BlockKind.RotatedSecondOrder,
            ConeKind.Psd => BlockKind.Psd,
            _ => BlockKind.Free,
        },
        Size);

    /// <summary>The independent values: a matrix's lower triangle row by row, or a vector's elements.</summary>
    public IEnumerable<(int Row, int Column)> Elements()
    {
        for (int row = 0; row < Size; row++)
        {
            for (int column = Kind == ConeKind.Psd ? 0 : row; column <= row; column++)
            {
                yield return (row, column);
            }
        }
    }

    /// <summary>An element's number among <see cref="Elements"/>.</summary>
    public int IndexOf(int row, int column) => Kind == ConeKind.Psd ? (int)(row * (row + 1L) / 2 + column) : row;
}

/// <summary>An element of a cone, with Row ≥ Column. In a vector both are the index.</summary>
internal readonly record struct Element(int Cone, int Row, int Column)
{
    public static Element None => new(-1, 0, 0);

    public bool IsNone => Cone < 0;
}

/// <summary>A variable's coefficient in a constraint row. With no row it belongs to c, and with no variable to b.</summary>
internal readonly record struct Term(Element Row, Element Variable, double Value);

/// <summary>What a CBF file states: optimise ⟨c,x⟩ + constant, with x and Ax + b each in a product of cones.</summary>
internal sealed record ConicProgram(ObjectiveSense Sense, double Constant, Cone[] Variables, Cone[] Constraints, Term[] Terms)
{
    /// <summary>σ: 1 when minimising and −1 when maximising.</summary>
    public int Direction => Sense == ObjectiveSense.Minimize ? 1 : -1;

    /// <summary>Either form has an unknown for each equality and free variable, so the inequalities decide.</summary>
    public bool DualIsSmaller => InequalityDimension(Variables) < InequalityDimension(Constraints);

    /// <summary>
    /// Optimise −σ⟨b,λ⟩ + constant the other way, with λ and σc − Aᵀλ in the dual cones. The optimum is the same.
    /// </summary>
    public ConicProgram Dual() => new(
        Sense == ObjectiveSense.Minimize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
        Constant,
        Array.ConvertAll(Constraints, cone => cone.Dual),
        Array.ConvertAll(Variables, cone => cone.Dual),
        Array.ConvertAll(Terms, term => new Term(
            term.Variable, term.Row, term.Value * (term.Row.IsNone ? Direction : term.Variable.IsNone ? -Direction : -1))));

    /// <summary>X has no zero or non-positive blocks. Stating those cones as constraints lets X hold x itself.</summary>
    public ConicProgram WithBlockVariables()
    {
        Cone[] variables = [.. Variables];
        List<Cone> constraints = [.. Constraints];
        List<Term> bounds = [];
        for (int k = 0; k < variables.Length; k++)
        {
            if (variables[k].Kind is ConeKind.Zero or ConeKind.Nonpositive)
            {
                for (int i = 0; i < variables[k].Size; i++)
                {
                    bounds.Add(new Term(new Element(constraints.Count, i, i), new Element(k, i, i), 1));
                }

                constraints.Add(variables[k]);
                variables[k] = variables[k] with { Kind = ConeKind.Free };
            }
        }

        return bounds.Count == 0 ? this : new ConicProgram(Sense, Constant, variables, [.. constraints], [.. Terms, .. bounds]);
    }

    private static double InequalityDimension(Cone[] cones) => cones.Sum(cone => cone.IsInequality ? (double)cone.Dimension : 0);
}
