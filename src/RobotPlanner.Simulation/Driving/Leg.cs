using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;

namespace RobotPlanner.Simulation.Driving;

/// <summary>
/// An arc as the planner names it: by its id, or else its ends, and by its ends as <c>from-&gt;to</c>.
/// </summary>
internal readonly record struct ArcLabel(string Name, string Ends);

/// <summary>The part of a route between two waypoints, or between a waypoint and an end of the route.</summary>
/// <param name="Poses">Its path, from the point at which the section before it ends.</param>
/// <param name="Energy">What all of it costs.</param>
/// <param name="Arc">The arc that it uses, if any.</param>
/// <param name="Floor">The floor at its end.</param>
internal sealed record Section(IReadOnlyList<PathPose> Poses, FuzzyEnergy Energy, ArcLabel? Arc, string? Floor);

/// <summary>The part of a route that is driven on one charge, and how far along it the robot has come.</summary>
internal sealed class Leg
{
    // Where a leg doubles back, the robot is on the way out until it is this many metres nearer to the way back.
    private const double Hysteresis = 0.02;
    private const double Window = 0.5;

    private readonly IReadOnlyList<Section> sections;
    private readonly double[] ends;
    private readonly double boundPerWorstCase;
    private int current;

    /// <param name="sections">One or more, in driving order.</param>
    /// <param name="floor">The floor at its start.</param>
    /// <param name="bound">The energy that the planner allowed for it, where that is below its worst case.</param>
    public Leg(IReadOnlyList<Section> sections, string? floor, double bound = double.PositiveInfinity)
    {
        this.sections = sections;
        Floor = floor;
        Course = new([.. sections.SelectMany(section => section.Poses.SkipLast(1)), sections[^1].Poses[^1]]);
        var point = 0;
        ends = [.. sections.Select(section => Line.MetresTo(point += section.Poses.Count - 1))];
        boundPerWorstCase = WorstCaseAhead() is var worst && bound < worst ? bound / worst : 1;
    }

    public Course Course { get; }

    public Polyline Line => Course.Line;

    /// <summary>The id of the charger at its end; null for the last leg.</summary>
    public string? Charger { get; init; }

    /// <summary>The heading to end on; null for any.</summary>
    public double? Yaw { get; init; }

    /// <summary>The energy that must be left at its end.</summary>
    public double Reserve { get; init; }

    /// <summary>The floor that the robot has reached. It changes at the end of a ramp or a lift.</summary>
    public string? Floor { get; private set; }

    /// <summary>The metres that the robot has come.</summary>
    public double Along { get; private set; }

    public double Height => Line.At(Along).Z;

    /// <summary>The metres between the leg and the last pose.</summary>
    public double Deviation { get; private set; }

    public double MetresLeft => Line.Length - Along;

    /// <summary>The share of the leg's bound that falls on what has been driven.</summary>
    public double Allowed { get; private set; }

    /// <summary>The charge that the plan asks for from here on, the reserve included.</summary>
    public double Needed => (boundPerWorstCase * WorstCaseAhead()) + Reserve;

    /// <summary>Whether the robot has yet to finish the first section.</summary>
    public bool IsInFirstSection => current == 0;

    /// <summary>The arcs not yet left behind.</summary>
    public IEnumerable<ArcLabel> ArcsAhead => sections.Skip(current).Select(section => section.Arc).OfType<ArcLabel>();

    /// <summary>The arc so many metres ahead, or at the end if that is nearer; null off the arcs.</summary>
    public ArcLabel? ArcAhead(double metres)
    {
        var place = Math.Min(Along + metres, Math.BitDecrement(Line.Length));
        return Array.FindIndex(ends, end => end > place) is >= 0 and var found ? sections[found].Arc : null;
    }

    /// <summary>Follows the robot, which has moved so many metres, and returns the cost of its progress.</summary>
    public FuzzyEnergy Advance(PlanarPose pose, double moved)
    {
        (var reached, Deviation) = Line.Nearest(pose.Point, Along, Along + Window + (2 * moved), Hysteresis);
        return AdvanceTo(reached);
    }

    /// <summary>Counts the rest as driven, and returns its cost.</summary>
    public FuzzyEnergy Finish() => AdvanceTo(Line.Length);

    private FuzzyEnergy AdvanceTo(double reached)
    {
        var cost = FuzzyEnergy.Zero;
        for (; current < sections.Count; current++)
        {
            cost += sections[current].Energy.Scale(ShareUpTo(current, reached));
            Along = Math.Min(reached, ends[current]);
            if (reached < ends[current])
            {
                break;
            }

            Floor = sections[current].Floor;
        }

        Allowed += boundPerWorstCase * cost.WorstCase;
        return cost;
    }

    /// <summary>The share of a section between the robot and a place. A lift has no length, and counts whole.</summary>
    private double ShareUpTo(int section, double place)
    {
        var (start, end) = (section == 0 ? 0 : ends[section - 1], ends[section]);
        return end > start ? Math.Max(0, Math.Min(place, end) - Math.Max(Along, start)) / (end - start) : 1;
    }

    /// <summary>The most that the rest may have cost at any point: energy recovered later comes too late.</summary>
    private double WorstCaseAhead()
    {
        var sum = 0.0;
        var peak = 0.0;
        for (var section = current; section < sections.Count; section++)
        {
            sum += sections[section].Energy.WorstCase * ShareUpTo(section, Line.Length);
            peak = Math.Max(peak, sum);
        }

        return peak;
    }
}
