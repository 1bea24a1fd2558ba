using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>
/// An arc as the planner names it: by its id, or else its ends, and by its ends as <c>from-&gt;to</c>.
/// </summary>
internal readonly record struct ArcLabel(string Name, string Ends);

/// <summary>The part of a route between two waypoints, or between a waypoint and an end of the route.</summary>
/// <param name="Points">Its shape, from the point at which the section before it ends.</param>
/// <param name="Energy">What all of it costs.</param>
/// <param name="Arc">The arc that it uses, if any.</param>
/// <param name="Floor">The floor at its end.</param>
internal sealed record Section(IReadOnlyList<Position> Points, FuzzyEnergy Energy, ArcLabel? Arc, string? Floor);

/// <summary>The part of a route that is driven on one charge, and how far along it the robot has come.</summary>
internal sealed class Leg
{
    // Where a leg doubles back, the robot is on the way out until it is this many metres nearer to the way back.
    private const double Hysteresis = 0.02;
    private const double Window = 0.5;

    private readonly IReadOnlyList<Section> sections;
    private readonly double[] ends;
    private double along;
    private int current;

    /// <param name="sections">One or more, in driving order.</param>
    /// <param name="floor">The floor at its start.</param>
    public Leg(IReadOnlyList<Section> sections, string? floor)
    {
        (this.sections, Floor) = (sections, floor);
        Line = new([sections[0].Points[0], .. sections.SelectMany(section => section.Points.Skip(1))]);
        var point = 0;
        ends = [.. sections.Select(section => Line.MetresTo(point += section.Points.Count - 1))];
    }

    public Polyline Line { get; }

    /// <summary>The id of the charger at its end; null for the last leg.</summary>
    public string? Charger { get; init; }

    /// <summary>The heading to end on; null for any.</summary>
    public double? Yaw { get; init; }

    /// <summary>The floor that the robot has reached. It changes at the end of a ramp or a lift.</summary>
    public string? Floor { get; private set; }

    public double Height => Line.At(along).Z;

    /// <summary>The metres between the leg and the last pose.</summary>
    public double Deviation { get; private set; }

    public double MetresLeft => Line.Length - along;

    /// <summary>The arcs not yet left behind.</summary>
    public IEnumerable<ArcLabel> ArcsAhead => sections.Skip(current).Select(section => section.Arc).OfType<ArcLabel>();

    /// <summary>Follows the robot, which has moved so many metres, and returns the cost of its progress.</summary>
    public FuzzyEnergy Advance(PlanarPose pose, double moved)
    {
        (var reached, Deviation) = Line.Nearest(pose.Point, along, along + Window + (2 * moved), Hysteresis);
        return AdvanceTo(reached);
    }

    /// <summary>Counts the rest as driven, and returns its cost.</summary>
    public FuzzyEnergy Finish() => AdvanceTo(Line.Length);

    private FuzzyEnergy AdvanceTo(double reached)
    {
        var cost = FuzzyEnergy.Zero;
        for (; current < sections.Count; current++)
        {
            // A lift has no length, and is paid for at once.
            var (start, end) = (current == 0 ? 0 : ends[current - 1], ends[current]);
            var share = end > start ? (Math.Min(reached, end) - along) / (end - start) : 1;
            cost += sections[current].Energy.Scale(Math.Max(0, share));
            along = Math.Min(reached, end);
            if (reached < end)
            {
                break;
            }

            Floor = sections[current].Floor;
        }

        return cost;
    }
}
