using FastTsallis.InteriorPoint;
using FastTsallis.Presolve;
using FastTsallis.Standard;

namespace FastTsallis.Centering;

/// <summary>Stops the ordinary iteration, whose steps are far cheaper than a centring step, at about the centre's gap.</summary>
internal sealed class Approach(Reduction reduced, BarrierSet barriers) : IWaypoint
{
    // Near the gap, this many steps may be spent on reaching a feasible point.
    private const int Patience = 8;

    private readonly BlockMeans means = new(reduced);
    private CenterTarget? target;
    private int stepsNearby;

    public bool IsReached { get; private set; }

    public double Gap { get; private set; }

    /// <summary>Prepares for a solve. With no target, that ends at its starting point.</summary>
    public void Start(CenterTarget? wanted) => (target, stepsNearby, IsReached) = (wanted, 0, false);

    public bool Observe(Point point, in Measures measures, Steps? steps)
    {
        if (target is not { } wanted)
        {
            return IsReached = true;
        }

        means.Measure(point);
        barriers.Resolve(means);
        Gap = barriers.EstimateGap(wanted, means) / reduced.Units.Objective;
        bool near = measures.Gap <= 2 * Gap;
        stepsNearby += near && steps is not null ? 1 : 0;
        return IsReached = near && (steps?.Shorter >= 1 || stepsNearby >= Patience);
    }

    /// <summary>Copies an unscaled point to the form that keeps every variable. The problem must have no split pairs.</summary>
    public void Transfer(Point source, Reduction whole, Point destination)
    {
        var (from, to, layout) = (reduced.Placement, whole.Placement, whole.Form.Layout);
        destination.Clear();
        source.Y.CopyTo(destination.Y);
        whole.Form.C.CopyTo(destination.S);
        for (int index = 0; index < to.Components.Count; index++)
        {
            var part = layout.Parts[to.PartOf(index)];
            int position = to.PositionOf(index);
            if (from.PartOf(index) == Placement.Removed || (part.IsMatrix && position > 0))
            {
                continue;
            }

            var origin = reduced.Form.Layout.Parts[from.PartOf(index)];
            var (values, slots) = part.IsMatrix ? (part.PrimalLength, part.SlotCount) : (1, 1);
            source.X.Slice(origin.PrimalStart + from.PositionOf(index), values)
                .CopyTo(destination.X[(part.PrimalStart + position)..]);
            source.S.Slice(origin.SlotStart + from.PositionOf(index), slots).CopyTo(destination.S[(part.SlotStart + position)..]);
        }

        destination.S[..layout.FreeCount].Clear();
    }
}
