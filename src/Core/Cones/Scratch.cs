using FastTsallis.LinearAlgebra;
using FastTsallis.Simd;
using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>One thread's temporary memory, shared by every block. Nothing in it outlives the operation that wrote it.</summary>
internal sealed class Scratch
{
    private const int Lanes = PanelKernels.Lanes;

    private readonly WorkVector first;
    private readonly WorkVector second;

    public Scratch(Workspace workspace, StandardForm form, DenseAlgebra dense)
    {
        int order = form.Layout.LargestMatrix, trialOrder = Math.Min(order, BoundarySearch.LargestForTrials);
        long read = 0, terms = 0, sparse = 0;
        foreach (var part in form.Layout.Parts)
        {
            if (part.IsMatrix)
            {
                read = Math.Max(read, part.ReadCount);
                terms = Math.Max(terms, (long)TermsAtOnce(part.Order) * part.Order);
                sparse = Math.Max(sparse, Math.Min(2L * part.SlotCount, BlockPattern.SparseLimit(part.Order)));
            }
        }

        Dense = dense;
        first = workspace.Vector((long)order * order);
        second = workspace.Vector((long)order * order);
        Trial = workspace.Vector(LaneMatrices.Lanes * trialOrder * trialOrder);
        Vector = workspace.Vector(2L * order);
        Lanczos = workspace.Vector(order > trialOrder ? ExtremeEigenvalue.ScratchLength(order) : 0);
        Sparse = new SparseColumns(workspace, order, (int)sparse);
        TermVectors = workspace.Vector((long)Lanes * order);
        Terms = workspace.Vector(2 * Lanes * terms);
        Remainder = workspace.Vector(read);
        Panel = workspace.Vector(Lanes * read);
        PanelRows = workspace.Vector(order > 0 ? (long)Lanes * form.RowCount : 0);
    }

    public DenseAlgebra Dense { get; }

    /// <summary>Room for two columns of the largest block.</summary>
    public WorkVector Vector { get; }

    public WorkVector Lanczos { get; }

    /// <summary>Room for the trial factorisations of a small block.</summary>
    public WorkVector Trial { get; }

    public SparseColumns Sparse { get; }

    /// <summary>The sparse part that <see cref="DenseRankOne"/> splits off.</summary>
    public WorkVector Remainder { get; }

    /// <summary>One vector of an outer product, for each lane of a Schur panel.</summary>
    public WorkVector TermVectors { get; }

    /// <summary>Several outer products with their lanes interleaved.</summary>
    public WorkVector Terms { get; }

    /// <summary>X Aₖ Z on the slots, for each lane.</summary>
    public WorkVector Panel { get; }

    /// <summary>The Schur elements of a panel.</summary>
    public WorkVector PanelRows { get; }

    /// <summary>As many interleaved outer products as stay in a second-level cache.</summary>
    public static int TermsAtOnce(int order) => Math.Clamp(2048 / order, 2, 8);

    public MatrixSpan First(int order) => first.AsMatrix(order, order);

    /// <summary>The products of <see cref="BlockPattern"/> overwrite this one.</summary>
    public MatrixSpan Second(int order) => second.AsMatrix(order, order);
}
