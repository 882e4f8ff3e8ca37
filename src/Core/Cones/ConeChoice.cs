using FastTsallis.Standard;

namespace FastTsallis.Cones;

/// <summary>Picks the cone, and with it the search direction, for each part.</summary>
internal static class ConeChoice
{
    // Nesterov–Todd saves about one iteration in thirty on the Tsallis path, and costs about this many flops for each n³
    // more than HKM.
    private const double Saving = 1.0 / 30;
    private const double ExtraFlops = 100;

    public static Cone[] Create(ConeContext context, SolverOptions options, out int largestEigenproblem)
    {
        var layout = context.Form.Layout;
        bool mayChoose = options.Direction == SearchDirection.Auto && context.Weights.Method != WeightMethod.None;
        bool nesterovTodd = options.Direction == SearchDirection.NesterovTodd
            || context.Weights.Method == WeightMethod.Krylov
            || (mayChoose && NesterovToddPays(context.Form));
        largestEigenproblem = nesterovTodd || context.Weights.Method == WeightMethod.Exact ? layout.LargestMatrix : 0;

        var cones = new List<Cone>(layout.Parts.Length);
        bool[] grouped = new bool[layout.Parts.Length];
        if (largestEigenproblem == 0)
        {
            GroupSmallBlocks(context, cones, grouped);
        }

        for (int part = layout.FreeCount > 0 ? 1 : 0; part < layout.Parts.Length; part++)
        {
            context.SetUpCancellation.ThrowIfCancellationRequested();
            if (grouped[part])
            {
                continue;
            }

            cones.Add(layout.Parts[part].Kind switch
            {
                BlockKind.Nonnegative => new NonnegativeCone(context, part),
                BlockKind.Psd when nesterovTodd => new NesterovToddCone(context, part, options.KrylovSteps),
                BlockKind.Psd => new HkmCone(context, part),
                _ => new SecondOrderCone(context, part),
            });
        }

        return [.. cones];
    }

    private static void GroupSmallBlocks(ConeContext context, List<Cone> cones, bool[] grouped)
    {
        var parts = context.Form.Layout.Parts;
        var alike = new List<int>();
        for (int order = 1; order <= SmallBlocksCone.LargestOrder && parts.Length >= SmallBlocksCone.FewestBlocks; order++)
        {
            alike.Clear();
            for (int part = 0; part < parts.Length; part++)
            {
                if (parts[part].IsMatrix && parts[part].Order == order)
                {
                    alike.Add(part);
                }
            }

            for (int first = 0; first + SmallBlocksCone.FewestBlocks <= alike.Count; first += SmallBlocksCone.MostBlocks)
            {
                context.SetUpCancellation.ThrowIfCancellationRequested();
                int[] members = [.. alike.GetRange(first, Math.Min(SmallBlocksCone.MostBlocks, alike.Count - first))];
                cones.Add(new SmallBlocksCone(context, members));
                Array.ForEach(members, part => grouped[part] = true);
            }
        }
    }

    private static bool NesterovToddPays(StandardForm form)
    {
        double extra = 0, largestClique = 0;
        for (int part = 0; part < form.Layout.Parts.Length; part++)
        {
            if (form.Layout.Parts[part] is { IsMatrix: true, Order: var order })
            {
                extra += ExtraFlops * Math.Pow(order + 20, 3);
                largestClique = Math.Max(largestClique, form.A.SegmentsOf(part).Length);
            }
        }

        return extra < Saving * Math.Pow(largestClique, 3) / 3;
    }
}
