using System.Runtime.CompilerServices;

namespace FastTsallis.Simd;

/// <summary>Solves with a supernodal lower triangle L and one vector. Indices are not checked.</summary>
internal static unsafe class SupernodalSolves
{
    /// <summary>Whether a panel is large enough to repay gathering its rows for the dense kernels.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool IsDense(in Supernode node) => node.Width >= 4 && node.Width * node.Height >= 160;

    /// <summary>x = L⁻¹ x. The scratch holds the tallest supernode's rows.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Lower(
        ReadOnlySpan<Supernode> nodes, ReadOnlySpan<int> rows, ReadOnlySpan<double> values, Span<double> x, Span<double> scratch)
    {
        fixed (double* panels = values, px = x, gathered = scratch)
        fixed (int* allRows = rows)
        {
            foreach (ref readonly var node in nodes)
            {
                if (IsDense(node))
                {
                    DenseLower(node, panels + node.ValueStart, allRows + node.RowStart, px, gathered);
                }
                else
                {
                    ThinLower(node, panels + node.ValueStart, allRows + node.RowStart, px);
                }
            }
        }
    }

    /// <summary>x = L⁻ᵀ x. The scratch holds the tallest supernode's rows.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Upper(
        ReadOnlySpan<Supernode> nodes, ReadOnlySpan<int> rows, ReadOnlySpan<double> values, Span<double> x, Span<double> scratch)
    {
        fixed (double* panels = values, px = x, gathered = scratch)
        fixed (int* allRows = rows)
        {
            for (int s = nodes.Length - 1; s >= 0; s--)
            {
                ref readonly var node = ref nodes[s];
                if (IsDense(node))
                {
                    DenseUpper(node, panels + node.ValueStart, allRows + node.RowStart, px, gathered);
                }
                else
                {
                    ThinUpper(node, panels + node.ValueStart, allRows + node.RowStart, px);
                }
            }
        }
    }

    // Two columns at a time halve the indexed accesses. Reciprocals do not depend on x, so they are ready early.
    [MethodImpl(Compile.Inline)]
    private static void ThinLower(in Supernode node, double* a, int* rows, double* x)
    {
        nint height = node.Height, width = node.Width, j = 0;
        double* own = x + node.First;
        for (; j + 1 < width; j += 2, a += 2 * height)
        {
            double* b = a + height;
            double first = own[j] * (1 / a[j]), second = (own[j + 1] - first * a[j + 1]) * (1 / b[j + 1]);
            own[j] = first;
            own[j + 1] = second;
            for (nint i = j + 2; i < height; i++)
            {
                x[rows[i]] -= double.MultiplyAddEstimate(second, b[i], first * a[i]);
            }
        }

        if (j < width)
        {
            ThinPanels.SubtractScattered(own[j] *= 1 / a[j], a + width, rows + width, height - width, x);
        }
    }

    // Rows are taken from the far end, so that the value found last is needed last.
    [MethodImpl(Compile.Inline)]
    private static void ThinUpper(in Supernode node, double* panel, int* rows, double* x)
    {
        nint height = node.Height, j = node.Width - 1;
        double* own = x + node.First;
        for (; j > 0; j -= 2)
        {
            double* b = panel + j * height, a = b - height;
            double first = own[j - 1], second = own[j];
            for (nint i = height - 1; i > j; i--)
            {
                double known = x[rows[i]];
                first -= a[i] * known;
                second -= b[i] * known;
            }

            own[j] = second *= 1 / b[j];
            own[j - 1] = (first - a[j] * second) * (1 / a[j - 1]);
        }

        if (j == 0)
        {
            double even = *own, odd = 0;
            nint i = height - 1;
            for (; i > 1; i -= 2)
            {
                even -= panel[i] * x[rows[i]];
                odd -= panel[i - 1] * x[rows[i - 1]];
            }

            *own = (i == 1 ? even + odd - panel[1] * x[rows[1]] : even + odd) * (1 / *panel);
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void DenseLower(in Supernode node, double* panel, int* rows, double* x, double* product)
    {
        KernelSet.Widest.SolveLower(new(panel, node.Height), node.Width, x + node.First);
        new Span<double>(product, node.Below).Clear();
        KernelSet.Widest.AddProduct(1, new(panel + node.Width, node.Height), node.Below, node.Width, x + node.First, product);
        ThinPanels.SubtractScattered(1, product, rows + node.Width, node.Below, x);
    }

    [MethodImpl(Compile.Alone)]
    private static void DenseUpper(in Supernode node, double* panel, int* rows, double* x, double* gathered)
    {
        nint below = node.Below;
        rows += node.Width;
        for (nint i = 0; i < below; i++)
        {
            gathered[i] = x[rows[i]];
        }

        KernelSet.Widest.AddTransposedProduct(
            -1, new(panel + node.Width, node.Height), below, node.Width, gathered, x + node.First);
        KernelSet.Widest.SolveUpper(new(panel, node.Height), node.Width, x + node.First);
    }
}
