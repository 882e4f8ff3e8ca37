using FastTsallis.Cones;
using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Schur;

/// <summary>
/// Adds the Schur share of many tiny blocks. For each, K is small enough to write out as a matrix on the positions of the
/// triangle, which is done for four blocks at once.
/// </summary>
internal sealed class KroneckerAssembler
{
    private const int PanelLanes = PanelKernels.Lanes;

    private readonly StandardForm form;
    private readonly LanePacking packing;
    private readonly int positions;
    private readonly int firstClique;
    private readonly WorkVector kronecker;
    private readonly WorkVector panel;

    // Each block's constraints, and their entries as compressed rows over the positions.
    private readonly int[] firstMember;
    private readonly int[] starts;
    private readonly int[] indices;
    private readonly int[] sources;
    private readonly double[] values;

    public KroneckerAssembler(ConeContext context, int[] partIndices, LanePacking packing)
    {
        form = context.Form;
        this.packing = packing;
        positions = packing.Order * (packing.Order + 1) / 2;
        kronecker = context.Workspace.Vector(LaneMatrices.Lanes * positions * positions);
        panel = context.Workspace.Vector(PanelLanes * positions);
        firstClique = context.Cliques.Count;
        firstMember = new int[partIndices.Length + 1];
        List<int> rowStarts = [0], entries = [], rows = [];
        for (int block = 0; block < partIndices.Length; block++)
        {
            rows.Clear();
            foreach (var segment in form.A.SegmentsOf(partIndices[block]))
            {
                for (int e = segment.Start; e < segment.End; e++)
                {
                    entries.Add(e);
                }

                rows.Add(segment.Row);
                rowStarts.Add(entries.Count);
            }

            context.Cliques.Add(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(rows));
            firstMember[block + 1] = rowStarts.Count - 1;
            Cost += 100 + positions * positions + 2.0 * rows.Count * (rows.Count + positions);
        }

        starts = [.. rowStarts];
        sources = [.. entries];
        values = new double[entries.Count];
        indices = Array.ConvertAll(sources, e => Position(form.A.Slots[e]));

        int Position(int slot) => form.Layout.Columns[slot] * (form.Layout.Columns[slot] + 1) / 2 + form.Layout.Rows[slot];
    }

    /// <summary>A rough count of the cycles that one assembly takes.</summary>
    public double Cost { get; }

    public void Load()
    {
        for (int e = 0; e < values.Length; e++)
        {
            values[e] = 0.5 * form.Layout.Multiplicity[form.A.Slots[sources[e]]] * form.A.Values[sources[e]];
        }
    }

    public void AddTo(SchurMatrix schur, Span<double> x, Span<double> z, Scratch scratch)
    {
        for (int block = 0; block + 1 < firstMember.Length; block++)
        {
            var (group, lane) = Math.DivRem(block, LaneMatrices.Lanes);
            if (lane == 0)
            {
                LaneMatrices.Kronecker(packing.Group(x, group), packing.Group(z, group), packing.Order, kronecker);
            }

            var members = starts.AsSpan(firstMember[block]..(firstMember[block + 1] + 1));
            for (int first = 0; first + 1 < members.Length; first += PanelLanes)
            {
                int count = Math.Min(PanelLanes, members.Length - 1 - first);
                FillPanel(members.Slice(first, count + 1), kronecker.Span[lane..]);
                PanelKernels.MultiplySparse(members[..(first + count + 1)], indices, values, panel, scratch.PanelRows);
                schur.AddPanel(firstClique + block, first, count, scratch.PanelRows);
            }
        }
    }

    private void FillPanel(ReadOnlySpan<int> members, ReadOnlySpan<double> k)
    {
        var responses = panel.Span;
        responses.Clear();
        for (int member = 0; member + 1 < members.Length; member++)
        {
            for (int e = members[member]; e < members[member + 1]; e++)
            {
                var column = k[(indices[e] * positions * LaneMatrices.Lanes)..];
                for (int position = 0; position < positions; position++)
                {
                    responses[position * PanelLanes + member] += values[e] * column[position * LaneMatrices.Lanes];
                }
            }
        }
    }
}
