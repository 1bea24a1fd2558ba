using System.Collections.Immutable;
using System.Text.Json;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>A place that a route can start at, pass or end at. Immutable.</summary>
/// <param name="Id">Its name: not empty, and unique in the roadmap. Case counts.</param>
public sealed record Waypoint(string Id)
{
    /// <summary>Where it is; null for a waypoint that is only ever named by id.</summary>
    public Position? Position { get; init; }

    /// <summary>The heading to end on here, in radians; null for any.</summary>
    public double? Yaw { get; init; }

    /// <summary>The floor's name. Waypoints with none, the default, share a floor of their own.</summary>
    public string? Floor { get; init; }

    /// <summary>Whether a robot can charge here.</summary>
    public bool IsCharger { get; init; }

    /// <summary>The stations that a robot serves from here. A goal may name one in place of a waypoint.</summary>
    internal ImmutableArray<string> Stations { get; init; } = [];

    /// <summary>Free-form data, which planning ignores.</summary>
    public JsonElement? Metadata { get; init; }

    /// <summary>The length of the straight line to another; null where either has no position.</summary>
    internal double? DistanceTo(Waypoint other) =>
        Position is { } start && other.Position is { } end ? start.DistanceTo(end) : null;
}
