using System.Collections.Immutable;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>How one kind of robot, such as a loaded one, differs from what the arcs state. Immutable.</summary>
public sealed record Profile
{
    internal const double MinFactor = 1e-3;
    internal const double MaxFactor = 1e3;

    /// <summary>Multiplies every energy: from 0.001 to 1000, and 1 by default.</summary>
    public double EnergyFactor { get; init; } = 1;

    /// <summary>Multiplies every time: from 0.001 to 1000, and 1 by default.</summary>
    public double TimeFactor { get; init; } = 1;

    /// <summary>The waypoints, arcs and groups that it keeps off; none by default.</summary>
    public ImmutableArray<string> Avoid { get; init => field = value.IsDefault ? [] : value; } = [];
}
