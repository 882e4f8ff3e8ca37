using FastTsallis.Standard;

namespace FastTsallis.Presolve;

/// <summary>Turns the caller's problem into a standard form, and keeps that supplied with the caller's current values.</summary>
internal sealed class Reduction
{
    // How an element of X is used: by C or as a diagonal alone, or by a constraint.
    private const int ObjectiveOnly = 1;
    private const int Read = 2;

    private readonly HermitianEmbedding embedding;
    private readonly int[] objectiveSlots;
    private readonly int[] sources;

    /// <param name="callers">The caller's problem.</param>
    /// <param name="reduce">If false, blocks are still split, but no variable is merged or removed.</param>
    public Reduction(ProblemValues callers, bool reduce)
    {
        Callers = callers;
        embedding = new HermitianEmbedding(callers);
        Placement = new Placement(Values, callers.Problem.Blocks, reduce);
        var parts = Placement.Parts();
        int[] elements = LocateEntries(parts);
        var layout = NumberSlots(parts, elements);
        objectiveSlots = elements[..Values.Problem.MatrixStarts[1]];
        (var a, sources) = SortRows(layout, elements);
        Form = new StandardForm(layout, a);
        Units = new Units(Form, NormTerms(layout));
    }

    public ProblemValues Callers { get; }

    public Placement Placement { get; }

    public StandardForm Form { get; }

    public Units Units { get; }

    private ProblemValues Values => embedding.Real;

    /// <summary>
    /// Copies the current values into the form, unscaled. False if they break a reduction, so that it must be redone.
    /// </summary>
    public bool TryLoad()
    {
        embedding.Load();
        if (!Placement.Idle.Holds() || !Placement.Pairs.Hold())
        {
            return false;
        }

        double[] entries = Values.Entries, a = Form.A.Values;
        double sense = Values.Sense;
        Values.RightHandSide.CopyTo(Form.B.AsSpan());
        for (int e = 0; e < sources.Length; e++)
        {
            a[e] = entries[sources[e]];
        }

        Array.Clear(Form.C);
        for (int e = 0; e < objectiveSlots.Length; e++)
        {
            if (objectiveSlots[e] != Placement.Removed)
            {
                Form.C[objectiveSlots[e]] = sense * entries[e];
            }
        }

        (Units.Sense, Units.Constant) = (sense, Callers.Constant);
        Units.RightHandSideSize = 1 + Simd.VectorKernels.MaxAbs(Callers.RightHandSide);
        Units.ObjectiveSize = 1 + Simd.VectorKernels.MaxAbs(Callers.Objective);
        return true;
    }

    /// <summary>Whether the current values allow these reductions and no others. This allocates.</summary>
    public bool IsFresh()
    {
        embedding.Load();
        var fresh = new Placement(Values, Callers.Problem.Blocks, reduce: true);
        for (int index = 0; index < Placement.Components.Count; index++)
        {
            if (fresh.PartOf(index) != Placement.PartOf(index) || fresh.Pairs.Of(index) != Placement.Pairs.Of(index))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Each entry's place in the dense X.</summary>
    private int[] LocateEntries(Part[] parts)
    {
        var entries = Values.Problem.Entries;
        int[] elements = GC.AllocateUninitializedArray<int>(entries.Length);
        for (int e = 0; e < entries.Length; e++)
        {
            int start = Placement.Components.Index(entries[e].Block, 0), part = Placement.PartOf(start + entries[e].Row);
            elements[e] = part == Placement.Removed
                ? Placement.Removed
                : parts[part].PrimalStart + Placement.PositionOf(start + entries[e].Column)
                    + (parts[part].IsMatrix ? parts[part].Order * Placement.PositionOf(start + entries[e].Row) : 0);
        }

        return elements;
    }

    /// <summary>Gives the parts their slots, and replaces each entry's place in X by its slot.</summary>
    private Layout NumberSlots(Part[] parts, int[] elements)
    {
        byte[] use = new byte[parts.Length == 0 ? 0 : parts[^1].PrimalStart + parts[^1].PrimalLength];
        int objectiveCount = Values.Problem.MatrixStarts[1];
        for (int e = 0; e < elements.Length; e++)
        {
            if (elements[e] != Placement.Removed)
            {
                use[elements[e]] = (byte)(e < objectiveCount ? ObjectiveOnly : Read);
            }
        }

        foreach (var part in parts)
        {
            for (int i = 0; i < part.Order; i++)
            {
                ref byte diagonal = ref use[part.PrimalStart + i * (part.IsMatrix ? part.Order + 1 : 1)];
                diagonal = Math.Max(diagonal, (byte)(part.IsMatrix ? ObjectiveOnly : Read));
            }
        }

        int count = use.Length - use.AsSpan().Count((byte)0), next = 0;
        int[] rows = new int[count], columns = new int[count], slotOf = GC.AllocateUninitializedArray<int>(use.Length);
        for (int p = 0; p < parts.Length; p++)
        {
            int start = next, read = Number(parts[p], Read);
            parts[p] = parts[p] with { SlotStart = start, ReadCount = read, SlotCount = read + Number(parts[p], ObjectiveOnly) };
        }

        foreach (ref int element in elements.AsSpan())
        {
            element = element == Placement.Removed ? element : slotOf[element];
        }

        return new Layout(parts, rows, columns);

        int Number(in Part part, byte wanted)
        {
            int first = next, width = part.Order;
            for (int row = 0; row < (part.IsMatrix ? width : 1); row++)
            {
                var line = use.AsSpan(part.PrimalStart + row * width, width);
                for (int column = row; column < width; column++)
                {
                    int skip = line[column] == wanted ? 0 : line[column..].IndexOf(wanted);
                    if (skip < 0)
                    {
                        break;
                    }

                    column += skip;
                    (rows[next], columns[next]) = (part.IsMatrix ? row : column, column);
                    slotOf[part.PrimalStart + row * width + column] = next++;
                }
            }

            return next - first;
        }
    }

    private (ConstraintMatrix A, int[] Sources) SortRows(Layout layout, int[] entrySlots)
    {
        var matrixStarts = Values.Problem.MatrixStarts;
        var constraints = entrySlots.AsSpan(matrixStarts[1]);
        int count = constraints.Length - constraints.Count(Placement.Removed), next = 0;
        int[] starts = new int[matrixStarts.Length - 1], slots = new int[count], origins = new int[count];
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            bool sorted = true;
            for (int e = matrixStarts[row + 1]; e < matrixStarts[row + 2]; e++)
            {
                if (entrySlots[e] != Placement.Removed)
                {
                    sorted &= next == starts[row] || slots[next - 1] < entrySlots[e];
                    (slots[next], origins[next]) = (entrySlots[e], e);
                    next++;
                }
            }

            starts[row + 1] = next;
            if (!sorted)
            {
                Array.Sort(slots, origins, starts[row], next - starts[row]);
            }
        }

        return (new ConstraintMatrix(layout, starts, slots), origins);
    }

    private NormTerm[] NormTerms(Layout layout)
    {
        var terms = new List<NormTerm>();
        var blocks = Values.Problem.Blocks;
        for (int block = 0; block < blocks.Length; block++)
        {
            // The embedding holds two copies of S at half its size.
            double factor = Callers.Problem.Blocks[block].Kind == BlockKind.HermitianPsd ? Math.Sqrt(2) : 1;
            for (int index = Placement.Components.Index(block, 0); index < Placement.Components.Index(block + 1, 0); index++)
            {
                if (Placement.Pairs.Of(index) is { } pair && pair.Minus == index)
                {
                    Add(new NormTerm(block, Placement.PositionOf(pair.Plus), 1, factor * pair.Ratio));
                }
                else if (Placement.PartOf(index) != Placement.Removed && layout.Parts[Placement.PartOf(index)] is var part
                    && (!part.IsMatrix || Placement.PositionOf(index) == 0))
                {
                    int firstSlot = part.SlotStart + Placement.PositionOf(index);
                    Add(new NormTerm(block, firstSlot, part.IsMatrix ? part.SlotCount : 1, factor));
                }
            }
        }

        return [.. terms];

        void Add(NormTerm term)
        {
            if (terms is [.., var last] && last.Block == term.Block && last.Factor == term.Factor
                && last.SlotStart + last.SlotCount == term.SlotStart)
            {
                terms[^1] = last with { SlotCount = last.SlotCount + term.SlotCount };
            }
            else
            {
                terms.Add(term);
            }
        }
    }
}
