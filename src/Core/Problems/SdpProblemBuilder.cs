using CommunityToolkit.HighPerformance;

namespace FastTsallis;

/// <summary>Builds an <see cref="SdpProblem"/> from sparse entries or dense blocks. Indices start at 0.</summary>
/// <remarks>
/// Entries may come in any order and from either triangle; a position given twice is refused. Explicit zeros are kept, because
/// they reserve a place in the pattern for later updates. A call that throws adds nothing.
/// </remarks>
public sealed class SdpProblemBuilder
{
    private const int ObjectiveMatrix = 0;
    private const double SymmetryTolerance = 1e-12;

    private readonly List<Block> blocks = [];
    private readonly List<double> rightHandSide = [];
    private readonly List<MatrixEntry> entries = [];
    private readonly List<int> owners = [];

    /// <summary>Whether to minimise, the default, or to maximise.</summary>
    public ObjectiveSense Sense
    {
        get;
        set => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), $"Unknown sense {value}.");
    }

    /// <summary>A constant added to the objective.</summary>
    public double ObjectiveConstant
    {
        get;
        set
        {
            Require.Finite(value);
            field = value;
        }
    }

    /// <summary>Adds a block to X and returns its index.</summary>
    public int AddBlock(BlockKind kind, int size)
    {
        if (!Enum.IsDefined(kind))
        {
            throw new ArgumentOutOfRangeException(nameof(kind), $"Unknown block kind {kind}.");
        }

        int smallest = kind == BlockKind.RotatedSecondOrder ? 2 : 1;
        if (size < smallest)
        {
            throw new ArgumentOutOfRangeException(
                nameof(size), $"A {kind} block needs a size of at least {smallest}, not {size}.");
        }

        blocks.Add(new Block(kind, size));
        return blocks.Count - 1;
    }

    /// <summary>Adds the constraint ⟨A,X⟩ = <paramref name="rightHandSide"/> and returns its index.</summary>
    /// <param name="rightHandSide">The constraint's element of b.</param>
    /// <param name="entries">Entries of A. More can be added later.</param>
    public int AddConstraint(double rightHandSide, params ReadOnlySpan<MatrixEntry> entries)
    {
        Require.Finite(rightHandSide);
        Add(this.rightHandSide.Count + 1, entries);
        this.rightHandSide.Add(rightHandSide);
        return this.rightHandSide.Count - 1;
    }

    /// <summary>Adds entries to a constraint's matrix.</summary>
    public void AddConstraintEntries(int constraint, params ReadOnlySpan<MatrixEntry> entries)
    {
        Require.Index(constraint, rightHandSide.Count, "constraint");
        Add(constraint + 1, entries);
    }

    /// <summary>Adds entries to C.</summary>
    public void AddObjectiveEntries(params ReadOnlySpan<MatrixEntry> entries) => Add(ObjectiveMatrix, entries);

    /// <summary>
    /// Adds a whole block of a constraint's matrix, zeros included, laid out as <see cref="Block.DenseLength"/> says.
    /// </summary>
    public void AddConstraintBlock(int constraint, int block, ReadOnlySpan<double> values) =>
        AddConstraintEntries(constraint, DenseEntries(block, values).AsSpan());

    /// <summary>Adds a whole block of C, zeros included, laid out as <see cref="Block.DenseLength"/> says.</summary>
    public void AddObjectiveBlock(int block, ReadOnlySpan<double> values) =>
        AddObjectiveEntries(DenseEntries(block, values).AsSpan());

    /// <summary>Adds a whole real symmetric block of a constraint's matrix, from a <c>double[,]</c> or a window of one.</summary>
    public void AddConstraintMatrix(int constraint, int block, ReadOnlySpan2D<double> matrix) =>
        AddConstraintBlock(constraint, block, Flatten(matrix));

    /// <summary>Adds a whole real symmetric block of C, from a <c>double[,]</c> or a window of one.</summary>
    public void AddObjectiveMatrix(int block, ReadOnlySpan2D<double> matrix) => AddObjectiveBlock(block, Flatten(matrix));

    /// <summary>Makes the problem. The builder stays usable.</summary>
    /// <exception cref="InvalidOperationException">There is no block, or a position was given twice.</exception>
    public SdpProblem Build()
    {
        if (blocks.Count == 0)
        {
            throw new InvalidOperationException("A problem needs at least one block.");
        }

        int[] starts = new int[rightHandSide.Count + 2];
        foreach (int owner in owners)
        {
            starts[owner + 1]++;
        }

        for (int matrix = 1; matrix < starts.Length; matrix++)
        {
            starts[matrix] += starts[matrix - 1];
        }

        var sorted = new MatrixEntry[entries.Count];
        int[] next = [.. starts];
        for (int i = 0; i < sorted.Length; i++)
        {
            sorted[next[owners[i]]++] = entries[i];
        }

        for (int matrix = 0; matrix + 1 < starts.Length; matrix++)
        {
            SortWithoutDuplicates(sorted.AsSpan(starts[matrix]..starts[matrix + 1]), matrix);
        }

        return new SdpProblem(Sense, ObjectiveConstant, [.. blocks], [.. rightHandSide], sorted, starts);
    }

    private static void SortWithoutDuplicates(Span<MatrixEntry> matrix, int owner)
    {
        if (FirstOutOfOrder(matrix) < 0)
        {
            return;
        }

        matrix.Sort(MatrixEntry.ComparePositions);
        if (FirstOutOfOrder(matrix) is >= 0 and int index)
        {
            var (block, row, column, _) = matrix[index];
            string name = owner == ObjectiveMatrix ? "The objective" : $"Constraint {owner - 1}";
            throw new InvalidOperationException(
                $"{name} has position ({row}, {column}) of block {block} twice. One entry stands for both triangles.");
        }
    }

    private static int FirstOutOfOrder(ReadOnlySpan<MatrixEntry> matrix)
    {
        for (int i = 1; i < matrix.Length; i++)
        {
            if (MatrixEntry.ComparePositions(matrix[i - 1], matrix[i]) >= 0)
            {
                return i;
            }
        }

        return -1;
    }

    private static double[] Flatten(ReadOnlySpan2D<double> matrix)
    {
        if (matrix.Height != matrix.Width)
        {
            throw new ArgumentException($"The matrix is {matrix.Height}×{matrix.Width}; it must be square.", nameof(matrix));
        }

        double[] values = new double[matrix.Length];
        matrix.CopyTo(values);
        return values;
    }

    private void Add(int owner, ReadOnlySpan<MatrixEntry> added)
    {
        foreach (var entry in added)
        {
            EntryRules.Check(entry, blocks.AsSpan());
        }

        foreach (var entry in added)
        {
            entries.Add(entry.InUpperTriangle);
            owners.Add(owner);
        }
    }

    private List<MatrixEntry> DenseEntries(int block, ReadOnlySpan<double> values)
    {
        Require.Index(block, blocks.Count, "block");
        var shape = blocks[block];
        Require.Length(values, shape.DenseLength);
        Require.Finite(values);
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        List<MatrixEntry> found = [];
        int n = shape.Size;
        int parts = shape.Kind == BlockKind.HermitianPsd ? 2 : 1;
        for (int row = 0; row < n; row++)
        {
            if (!shape.IsMatrix)
            {
                found.Add(new MatrixEntry(block, row, row, values[row]));
                continue;
            }

            for (int column = row; column < n; column++)
            {
                for (int part = 0; part < parts; part++)
                {
                    double value = values[(row * n + column) * parts + part];
                    double mirrored = values[(column * n + row) * parts + part] * (part == 0 ? 1 : -1);
                    if (Math.Abs(value - mirrored) > SymmetryTolerance * largest)
                    {
                        string property = parts == 1 ? "symmetric" : "Hermitian";
                        throw new ArgumentException($"The matrix is not {property} at ({row}, {column}).", nameof(values));
                    }

                    if (part == 0 || row != column)
                    {
                        found.Add(new MatrixEntry(block, row, column, value) { IsImaginary = part == 1 });
                    }
                }
            }
        }

        return found;
    }
}
