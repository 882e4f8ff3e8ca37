using FastTsallis.LinearAlgebra;
using FastTsallis.Presolve;
using FastTsallis.Simd;

namespace FastTsallis.Centering;

/// <summary>K at a centre, on one of the caller's dense blocks.</summary>
/// <remarks>
/// A change in C may join parts that the data leaves apart, so the block's eigenvectors are put together again here.
/// </remarks>
internal sealed class BlockResponse
{
    private readonly CenterSpace space;
    private readonly Placement placement;
    private readonly WorkVector basis;
    private readonly WorkVector kernel;
    private readonly WorkVector matrix;
    private readonly WorkVector product;
    private readonly WorkVector spectra;
    private readonly WorkVector slots;

    public BlockResponse(Workspace workspace, CenterSpace space)
    {
        (this.space, placement) = (space, space.Reduction.Placement);
        long order = 0, longest = 0;
        for (int block = 0; block < Blocks.Length; block++)
        {
            order = Math.Max(order, Blocks[block].IsMatrix ? Order(block) : 0);
            longest = Math.Max(longest, Blocks[block].DenseLength);
        }

        basis = workspace.Vector(order * order);
        kernel = workspace.Vector(order * order);
        matrix = workspace.Vector(order * order);
        product = workspace.Vector(Math.Max(order * order, longest));
        spectra = workspace.Vector(3 * order);
        slots = workspace.Vector(2L * space.Form.Layout.SlotCount);
    }

    private ReadOnlySpan<Block> Blocks => space.Reduction.Callers.Problem.Blocks;

    /// <summary>
    /// Room for one of the caller's blocks. <see cref="Apply"/> may take its change from here, and overwrites it.
    /// </summary>
    public Span<double> Spare(int block) => product.Span[..(int)Blocks[block].DenseLength];

    /// <summary>result = −K[change]. On a free block, where K has no meaning, it is zero.</summary>
    public void Apply(int block, double mu, Span<double> change, Span<double> result)
    {
        result.Clear();
        if (Blocks[block].Kind == BlockKind.Free || VectorKernels.MaxAbs(change) == 0)
        {
            return;
        }

        if (Blocks[block].IsMatrix)
        {
            ApplyToMatrix(block, mu, new(Blocks[block], change, isSlack: true), new(Blocks[block], result, isSlack: false));
            return;
        }

        int first = placement.Components.Index(block, 0);
        var part = space.Form.Layout.Parts[placement.PartOf(first)];
        if (part.Kind != BlockKind.Nonnegative)
        {
            Span<double> input = slots.Span[..(slots.Length / 2)], output = slots.Span[input.Length..];
            change.CopyTo(part.Slots(input));
            space.Cones[placement.PartOf(first)].Respond(input, output);
            VectorKernels.Scale(-1, part.Slots(output), result);
            return;
        }

        var own = space.Cones.Context.Own.Span;
        for (int i = 0, index = part.IndexStart + placement.PositionOf(first); i < change.Length; i++, index++)
        {
            result[i] = -change[i] * space.Barriers[block].Response(own[index], mu);
        }
    }

    private int Order(int block) => placement.Components.Index(block + 1, 0) - placement.Components.Index(block, 0);

    private void ApplyToMatrix(int block, double mu, EmbeddedBlock change, EmbeddedBlock result)
    {
        int n = Order(block);
        MatrixSpan q = basis.AsMatrix(n, n), b = matrix.AsMatrix(n, n), scratch = product.AsMatrix(n, n);
        var own = spectra.Span[..n];
        JoinParts(block, q, own);
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                b[i, j] = change.Get(j, i);
            }
        }

        space.Barriers[block].Kernel(own, mu, spectra.Span[n..], kernel.AsMatrix(n, n));
        space.Cones.Dense.ApplyKernel(q, kernel.AsMatrix(n, n), scratch, b);
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                result.Add(j, i, -b[i, j]);
            }
        }
    }

    /// <summary>Each part's eigenvectors take consecutive columns, from where its first index is met.</summary>
    private void JoinParts(int block, in MatrixSpan q, Span<double> own)
    {
        q.Data.Clear();
        var (components, context) = (placement.Components, space.Cones.Context);
        int start = components.Index(block, 0);
        for (int leader = start, column = 0; column < q.Columns; leader++)
        {
            if (components.Leader(leader) != leader)
            {
                continue;
            }

            int size = components.Size(leader);
            var cone = space.Cones[placement.PartOf(leader)];
            context.Own.Span.Slice(cone.Part.IndexStart + placement.PositionOf(leader), size).CopyTo(own[column..]);
            for (int index = leader, row = 0; row < size; index++)
            {
                if (components.Leader(index) == leader)
                {
                    var vectors = cone is CenterMatrix whole ? whole.Basis : default;
                    for (int j = 0; j < size; j++)
                    {
                        q[index - start, column + j] = size == 1 ? 1 : vectors[row, j];
                    }

                    row++;
                }
            }

            column += size;
        }
    }
}
