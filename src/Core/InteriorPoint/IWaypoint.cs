using FastTsallis.Standard;

namespace FastTsallis.InteriorPoint;

/// <summary>A place on the central path at which a solve ends early.</summary>
internal interface IWaypoint
{
    bool IsReached { get; }

    /// <summary>The gap at the waypoint, as far as the last iterate shows. No step aims below it.</summary>
    double Gap { get; }

    /// <summary>
    /// Looks at an iterate of the equilibrated problem, which no step led to if it is the first. True on arrival.
    /// </summary>
    bool Observe(Point point, in Measures measures, Steps? steps);
}
