using System.Runtime.CompilerServices;
using FastTsallis.Simd;

namespace FastTsallis.LinearAlgebra;

/// <summary>
/// Left-looking Cholesky: each supernode takes the updates of those before it that have rows in it, and is factored.
/// </summary>
internal sealed class SupernodalFactorization
{
    /// <summary>
    /// A dense update is formed this many columns at a time, so that it is still in cache when it is scattered.
    /// </summary>
    private const int UpdateColumns = 96;

    // Below these sizes a dense call costs more than it saves.
    private const int DenseUpdateWidth = 4;
    private const int DenseUpdateProducts = 800;
    private const int DensePanelProducts = 400;

    private readonly SparseStructure structure;
    private readonly WorkVector update;
    private readonly WorkVector panelFloors;

    // A factored supernode waits in the list of the next one that it updates, and remembers how many of its rows are done.
    private readonly int[] firstWaiting;
    private readonly int[] nextWaiting;
    private readonly int[] rowsDone;

    private readonly int[] placeInTarget;
    private readonly int[] updatePlaces;

    public SupernodalFactorization(Workspace workspace, SparseStructure structure)
    {
        this.structure = structure;
        int below = 0;
        foreach (var node in structure.Supernodes)
        {
            below = Math.Max(below, node.Below);
        }

        update = workspace.Vector((long)below * Math.Min(below, UpdateColumns) + ThinPanels.ScratchPadding);
        panelFloors = workspace.Vector(structure.LargestHeight);
        firstWaiting = new int[structure.Supernodes.Length];
        nextWaiting = new int[firstWaiting.Length];
        rowsDone = new int[firstWaiting.Length];
        placeInTarget = new int[structure.Order];
        updatePlaces = new int[below];
    }

    /// <summary>Factors in place and returns the number of pivots skipped. With no floors it stops at the first.</summary>
    [MethodImpl(Compile.Hot)]
    public int Run(DenseAlgebra dense, Span<double> values, ReadOnlySpan<double> floors)
    {
        firstWaiting.AsSpan().Fill(-1);
        var nodes = structure.Supernodes;
        int skipped = 0;
        for (int s = 0; s < nodes.Length && (skipped == 0 || !floors.IsEmpty); s++)
        {
            var panel = Panel(values, nodes[s]);
            TakeUpdates(dense, values, s, panel);
            skipped += FactorPanel(dense, panel, floors.IsEmpty ? floors : FloorsOf(nodes[s], floors));
            Wait(s, nodes[s].Width);
        }

        return skipped;
    }

    [MethodImpl(Compile.Inline)]
    private static MatrixSpan Panel(Span<double> values, in Supernode node) =>
        new(values[node.ValueStart..], node.Height, node.Width);

    [MethodImpl(Compile.Hot)]
    private static int FactorPanel(DenseAlgebra dense, in MatrixSpan panel, ReadOnlySpan<double> floors)
    {
        int width = panel.Columns;
        if (width <= 2 || (long)width * width * panel.Rows < DensePanelProducts)
        {
            return ThinPanels.Factor(panel, floors);
        }

        var top = panel.Slice(0, 0, width, width);
        int skipped = !floors.IsEmpty ? dense.CholeskySemidefinite(top, floors) : dense.Cholesky(top) ? 0 : 1;
        if (panel.Rows > width && (skipped == 0 || !floors.IsEmpty))
        {
            dense.SolveTriangular(Side.Right, top, Op.Transposed, panel.Slice(width, 0, panel.Rows - width, width));
        }

        return skipped;
    }

    [MethodImpl(Compile.Hot)]
    private void TakeUpdates(DenseAlgebra dense, Span<double> values, int s, in MatrixSpan target)
    {
        if (firstWaiting[s] < 0)
        {
            return;
        }

        var nodes = structure.Supernodes;
        var targetRows = structure.Rows.Slice(nodes[s].RowStart, target.Rows);
        for (int i = 0; i < targetRows.Length; i++)
        {
            placeInTarget[targetRows[i]] = i;
        }

        for (int earlier = firstWaiting[s], following; earlier >= 0; earlier = following)
        {
            following = nextWaiting[earlier];
            ref readonly var node = ref nodes[earlier];
            int done = rowsDone[earlier], columns = 0;
            var rows = structure.Rows.Slice(node.RowStart + done, node.Height - done);
            var places = updatePlaces.AsSpan(0, rows.Length);
            for (int i = 0; i < rows.Length; i++)
            {
                places[i] = placeInTarget[rows[i]];
                columns += places[i] < target.Columns ? 1 : 0;
            }

            var source = new MatrixSpan(values[(node.ValueStart + done)..], rows.Length, node.Width, node.Height);
            if (node.Width < DenseUpdateWidth || (long)node.Width * columns * rows.Length < DenseUpdateProducts)
            {
                ThinPanels.SubtractOuterProduct(source, columns, places, target, update);
            }
            else
            {
                SubtractDense(dense, source, columns, places, target);
            }

            Wait(earlier, done + columns);
        }
    }

    private void SubtractDense(
        DenseAlgebra dense, in MatrixSpan source, int columns, ReadOnlySpan<int> places, in MatrixSpan target)
    {
        for (int first = 0; first < columns; first += UpdateColumns)
        {
            int count = Math.Min(UpdateColumns, columns - first), rows = source.Rows - first;
            var product = update.AsMatrix(rows, count);
            var top = source.Slice(first, 0, count, source.Columns);
            dense.Multiply(1, source.Slice(first, 0, rows, source.Columns), Op.Plain, top, Op.Transposed, 0, product);
            ThinPanels.SubtractLower(product, places[first..], target);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Wait(int s, int done)
    {
        ref readonly var node = ref structure.Supernodes[s];
        if (done < node.Height)
        {
            int next = structure.SupernodeOf[structure.Rows[node.RowStart + done]];
            rowsDone[s] = done;
            nextWaiting[s] = firstWaiting[next];
            firstWaiting[next] = s;
        }
    }

    private ReadOnlySpan<double> FloorsOf(in Supernode node, ReadOnlySpan<double> floors)
    {
        var gathered = panelFloors.Span[..node.Width];
        var originals = structure.Originals.Slice(node.First, node.Width);
        for (int j = 0; j < gathered.Length; j++)
        {
            gathered[j] = floors[originals[j]];
        }

        return gathered;
    }
}
