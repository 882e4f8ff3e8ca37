using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>A place on the central path at which a solve ends early.</summary>
internal interface IWaypoint
{
    bool IsReached { get; }

    /// <summary>The gap that the next step must aim at, if an ordinary step could overshoot it.</summary>
    double? NearbyGap { get; }

    /// <summary>Looks at an iterate of the equilibrated problem, which no step led to if it is the first. True on arrival.</summary>
    bool Observe(Point point, in Measures measures, Steps? steps);
}
