using FastTsallis.Cones;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>Adds one matrix block's share ⟨Aₗ, X Aₖ Z⟩ to the Schur matrix, for eight constraints k at a time.</summary>
/// <remarks>
/// The constraints are ordered from light to heavy and each pair is computed by its heavier member, so a panel needs X Aₖ Z only
/// on the slots of the constraints up to its own. Each constraint gets there by its cheaper formula: as a sum of outer products
/// (<see cref="OuterTerms"/>), side by side with the rest of the panel, or by whole matrix products.
/// </remarks>
internal sealed class MatrixAssembler
{
    private const int Lanes = PanelKernels.Lanes;
    private const int WeightClasses = 16;

    private readonly StandardForm form;
    private readonly Part part;
    private readonly BlockPattern pattern;
    private readonly OuterTerms terms;
    private readonly Member[] members;
    private readonly int clique;

    // The members' entries as compressed rows, over slots renumbered in the order that the members first use them.
    private readonly int[] starts;
    private readonly int[] indices;
    private readonly double[] values;
    private readonly int[] rows;
    private readonly int[] columns;

    public MatrixAssembler(StandardForm form, int partIndex, BlockPattern pattern, Cliques cliques)
    {
        this.form = form;
        this.pattern = pattern;
        part = form.Layout.Parts[partIndex];
        var segments = LightFirst(form.A.SegmentsOf(partIndex));
        clique = cliques.Add(Array.ConvertAll(segments, segment => segment.Row));
        terms = new OuterTerms(form, part.Order);
        members = new Member[segments.Length];
        starts = new int[segments.Length + 1];
        for (int k = 0; k < segments.Length; k++)
        {
            starts[k + 1] = starts[k] + segments[k].Count;
        }

        indices = new int[starts[^1]];
        values = new double[starts[^1]];
        rows = new int[part.ReadCount];
        columns = new int[part.ReadCount];
        int[] numberOfSlot = new int[part.ReadCount];
        int used = 0;
        for (int k = 0; k < segments.Length; k++)
        {
            for (int e = 0; e < segments[k].Count; e++)
            {
                int slot = form.A.Slots[segments[k].Start + e];
                ref int number = ref numberOfSlot[slot - part.SlotStart];
                if (number == 0)
                {
                    (rows[used], columns[used]) = (form.Layout.Rows[slot], form.Layout.Columns[slot]);
                    number = ++used;
                }

                indices[starts[k] + e] = number - 1;
            }

            members[k] = ChooseFormula(segments, k, used);
        }

        terms.Seal();
    }

    public int PanelCount => (members.Length + Lanes - 1) / Lanes;

    /// <summary>A rough count of the cycles that one assembly takes.</summary>
    public double Cost { get; private set; }

    public void Load()
    {
        terms.Load();
        for (int k = 0; k < members.Length; k++)
        {
            ref var member = ref members[k];
            bool rankOne = member.RankOneTerm != OuterTerms.None && terms.ConfirmRankOne(member.RankOneTerm, member.Segment);
            (member.FirstTerm, member.TermCount) =
                rankOne ? (member.RankOneTerm, 1) : member.Terms.GetOffsetAndLength(int.MaxValue);
            for (int e = starts[k], source = member.Segment.Start; e < starts[k + 1]; e++, source++)
            {
                // A panel holds Tᵢⱼ + Tⱼᵢ, which counts a diagonal element twice.
                values[e] = 0.5 * form.Layout.Multiplicity[form.A.Slots[source]] * form.A.Values[source];
            }
        }
    }

    public void AddPanel(int panel, in MatrixSpan x, in MatrixSpan z, SchurMatrix schur, Scratch scratch)
    {
        int first = panel * Lanes, lanes = Math.Min(Lanes, members.Length - first);
        var group = members.AsSpan(first, lanes);
        int slots = group[^1].SlotsSoFar;
        var products = scratch.Panel.Span[..(slots * Lanes)];
        AddOuterProducts(group, x, z, products, scratch);
        for (int lane = 0; lane < lanes; lane++)
        {
            if (group[lane].TermCount == 0)
            {
                var left = scratch.First(part.Order);
                var (_, start, count) = group[lane].Segment;
                var entries = new SlotValues(form.A.Values.AsSpan(start, count), form.A.Slots.AsSpan(start, count));
                pattern.MultiplyRight(x, entries, add: false, left, scratch);
                pattern.Contract(left, z, rows.AsSpan(0, slots), columns.AsSpan(0, slots), products[lane..], Lanes, scratch);
            }
        }

        PanelKernels.MultiplySparse(starts.AsSpan(0, first + lanes + 1), indices, values, products, scratch.PanelRows);
        schur.AddPanel(clique, first, lanes, scratch.PanelRows);
    }

    // Weights within a factor of four count as equal, which keeps neighbours together and their Schur elements adjacent.
    private static int WeightClass(Segment segment) => int.Log2(segment.Count) / 2;

    private static Segment[] LightFirst(ReadOnlySpan<Segment> segments)
    {
        var byWeight = new Buckets(stackalloc int[WeightClasses + 2]);
        foreach (var segment in segments)
        {
            byWeight.Count(WeightClass(segment));
        }

        var sorted = new Segment[byWeight.Seal()];
        foreach (var segment in segments)
        {
            sorted[byWeight.Place(WeightClass(segment))] = segment;
        }

        return sorted;
    }

    private Member ChooseFormula(Segment[] segments, int k, int slots)
    {
        var segment = segments[k];
        int panelStart = k - k % Lanes, panelEnd = Math.Min(segments.Length, panelStart + Lanes);

        // A term costs the same however many lanes use it, so the members of about this weight or more share its cost.
        double n = part.Order, sharing = 0;
        for (int other = panelStart; other < panelEnd; other++)
        {
            sharing += 2 * segments[other].Count >= segment.Count ? 1 : 0;
        }

        double outerCost = terms.Inspect(segment) * (20 + (n + 0.6 * slots) * Lanes / sharing) + 0.3 * segment.Count * n;
        double wholeCost = pattern.MultiplyCost(2.0 * segment.Count) + pattern.ContractCost(slots);
        Cost += Math.Min(outerCost, wholeCost) + 0.3 * starts[k + 1] + k;
        return new Member
        {
            Segment = segment,
            SlotsSoFar = slots,
            Terms = outerCost < wholeCost ? terms.Decompose(segment) : default,
            RankOneTerm = terms.ProposeRankOne(segment),
        };
    }

    private void AddOuterProducts(
        ReadOnlySpan<Member> group, in MatrixSpan x, in MatrixSpan z, Span<double> products, Scratch scratch)
    {
        int n = part.Order, slots = products.Length / Lanes, most = 0;
        foreach (ref readonly var member in group)
        {
            most = Math.Max(most, member.TermCount);
        }

        // Idle lanes are zeroed: stale values could be subnormal, and slow.
        if (most == 0 && group.Length < Lanes)
        {
            products.Clear();
        }

        var spare = scratch.TermVectors.AsMatrix(n, Lanes);
        Span<int> laneTerms = stackalloc int[Lanes];
        int termsAtOnce = Scratch.TermsAtOnce(n);
        for (int done = 0; done < most; done += termsAtOnce)
        {
            int batch = Math.Min(termsAtOnce, most - done);
            for (int t = 0; t < batch; t++)
            {
                for (int lane = 0; lane < Lanes; lane++)
                {
                    bool hasTerm = lane < group.Length && done + t < group[lane].TermCount;
                    laneTerms[lane] = hasTerm ? group[lane].FirstTerm + done + t : OuterTerms.None;
                }

                var interleaved = scratch.Terms.Span[(2 * Lanes * t)..];
                terms.Apply(laneTerms, left: true, x, spare, new MatrixSpan(interleaved, Lanes, n, 2 * Lanes * batch));
                terms.Apply(laneTerms, left: false, z, spare, new MatrixSpan(interleaved[Lanes..], Lanes, n, 2 * Lanes * batch));
            }

            PanelKernels.SymmetricOuterProducts(
                scratch.Terms, batch, rows.AsSpan(0, slots), columns.AsSpan(0, slots), add: done > 0, products);
        }
    }

    private struct Member
    {
        public Segment Segment;
        public int SlotsSoFar;

        // What the pattern allows: these terms (none means whole products), and one term if the rank turns out to be one.
        public Range Terms;
        public int RankOneTerm;

        // What the loaded values allow.
        public int FirstTerm;
        public int TermCount;
    }
}
