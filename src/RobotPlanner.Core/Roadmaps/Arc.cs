using System.Collections.Immutable;
using System.Text.Json;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>One direction of a lane. A two-way lane is two arcs, which share their id.</summary>
/// <param name="From">The index in <see cref="Roadmap.Waypoints"/> of where it starts.</param>
/// <param name="To">The index of where it ends.</param>
/// <param name="Energy">
/// What driving it costs, within <see cref="MaxEnergy"/> of zero. Negative energy is recovered.
/// </param>
public readonly record struct Arc(int From, int To, FuzzyEnergy Energy)
{
    /// <summary>The greatest worst case of one arc. It keeps every sum along a route finite.</summary>
    public const double MaxEnergy = 1e15;

    /// <summary>The lowest speed limit, in metres a second.</summary>
    internal const double MinSpeedLimit = 1e-3;

    // Null in place of ArcTraits.None, so that equal arcs have equal fields.
    private readonly ArcTraits? traits;

    /// <summary>Its own name, if it has one. Every arc also answers to <c>from-&gt;to</c>.</summary>
    public string? Id { get; init; }

    /// <summary>The stated length in metres; null where its geometry gives the length.</summary>
    public double? Length { get; init; }

    /// <summary>The name of its surface, a key of <see cref="EnergyModel.Surfaces"/>; null for none.</summary>
    public string? Surface { get; init; }

    /// <summary>Whether <see cref="Energy"/> came from the roadmap's energy model, and was not stated.</summary>
    public bool IsModelled { get; init; }

    /// <summary>Whether it is closed to traffic.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Whether it is driven backwards.</summary>
    public bool IsReverse { get; init; }

    /// <summary>The points that it passes between its ends, in driving order; none for a straight arc.</summary>
    public ImmutableArray<(double X, double Y)> Shape
    {
        get => Traits.Shape;
        init => Traits = Traits with { Shape = value };
    }

    /// <summary>The names by which it is avoided or closed together with other arcs, such as a lift's.</summary>
    public ImmutableArray<string> Groups { get => Traits.Groups; init => Traits = Traits with { Groups = value }; }

    /// <summary>The highest speed on it, in metres a second; null for no limit.</summary>
    public double? SpeedLimit { get => Traits.SpeedLimit; init => Traits = Traits with { SpeedLimit = value }; }

    /// <summary>The stated seconds that it takes; null where they are left to the roadmap's time model.</summary>
    public FuzzyEnergy? Time { get => Traits.Time; init => Traits = Traits with { Time = value }; }

    /// <summary>Free-form data, which planning ignores.</summary>
    public JsonElement? Metadata { get; init; }

    /// <summary>Whether a route may use it: it is open, and no self-loop.</summary>
    public bool IsDrivable => !IsClosed && From != To;

    /// <summary>Whether it has a shape, a group, a speed limit or a time.</summary>
    internal bool HasTraits => traits is not null;

    private ArcTraits Traits
    {
        get => traits ?? ArcTraits.None;
        init => traits = value == ArcTraits.None ? null : value;
    }

    /// <summary>The other direction of the same lane.</summary>
    internal Arc WayBack() => Shape.IsEmpty
        ? this with { From = To, To = From }
        : this with { From = To, To = From, Shape = [.. Shape.Reverse()] };

    /// <summary>Its line between the waypoints at its ends; null where one has no position.</summary>
    internal ArcGeometry? GeometryBetween(Waypoint from, Waypoint to) =>
        from.Position is { } start && to.Position is { } end ? new ArcGeometry(start, Shape.AsSpan(), end) : null;

    /// <summary>The stated length, or else that of its line.</summary>
    internal double? LengthBetween(Waypoint from, Waypoint to) =>
        Length ?? (Shape.IsEmpty ? from.DistanceTo(to) : GeometryBetween(from, to)?.Length);
}
