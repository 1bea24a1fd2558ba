using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>Where a robot is on the roadmap: its floor and height, and the waypoint or lane under it.</summary>
internal sealed class Whereabouts
{
    /// <summary>The metres within which a robot is at a waypoint, or on a lane.</summary>
    public const double Reach = 0.2;

    private LaneIndex index;
    private Spot? lane;
    private Waypoint lastVisited;

    public Whereabouts(Roadmap roadmap, Waypoint start)
    {
        (Roadmap, index, lastVisited) = (roadmap, new(roadmap), start);
        var position = start.Position.GetValueOrDefault();
        MoveTo(new(position.X, position.Y, start.Yaw ?? 0), position.Z, start.Floor);
    }

    public Roadmap Roadmap { get; private set; }

    public PlanarPose Pose { get; private set; }

    public double Height { get; private set; }

    public string? Floor { get; private set; }

    public Position Position => Pose.Point with { Z = Height };

    /// <summary>The nearest waypoint within reach, if any.</summary>
    public Waypoint? Waypoint { get; private set; }

    /// <summary>The arcs, in both directions, of the lane that it is on; none at a waypoint or off the lanes.</summary>
    public IEnumerable<int> LaneArcs => Waypoint is null && lane is { Distance: <= Reach } spot ? ArcsOf(spot) : [];

    /// <summary>The floor that the planner counts it on: on a ramp, that of the nearer end.</summary>
    public string? NearerFloor => Waypoint is null && lane is { Distance: <= Reach } spot ? spot.Floor : Floor;

    /// <summary>What a metre costs here, for a robot that is not on a route.</summary>
    public FuzzyEnergy EnergyPerMetre => lane is { } spot
        ? Dearest(ArcsOf(spot)).Scale(1 / Geometry.PlanDistance(PositionOf(spot.A), PositionOf(spot.B)))
        : Roadmap.Settings.EnergyModel?.PerMetre ?? default;

    /// <summary>Takes a new version of the roadmap.</summary>
    public void Use(Roadmap roadmap)
    {
        (Roadmap, index) = (roadmap, new(roadmap));
        MoveTo(Pose, Height, Floor);
    }

    /// <summary>
    /// Moves a robot that is on no route. It keeps its floor, and takes the height of the nearest lane.
    /// </summary>
    public void MoveTo(PlanarPose pose)
    {
        MoveTo(pose, Height, Floor);
        Height = Waypoint?.Position?.Z ?? lane?.Point.Z ?? Height;
    }

    public void MoveTo(PlanarPose pose, double height, string? floor)
    {
        (Pose, Height, Floor, Waypoint, lane) = (pose, height, floor, null, null);
        foreach (var spot in index.SpotsNear(pose.Point).TakeWhile(spot => lane is null || spot.Distance <= Reach))
        {
            var (a, b) = (Roadmap.Waypoints[spot.A], Roadmap.Waypoints[spot.B]);
            if ((a.Floor != floor && b.Floor != floor) || Math.Abs(spot.Point.Z - height) > Levels.Headroom)
            {
                continue;
            }

            if (spot.A != spot.B)
            {
                lane ??= spot;
            }
            else if (spot.Distance <= Reach)
            {
                lastVisited = Waypoint ??= a;
            }
        }
    }

    /// <summary>
    /// The way along its lane to the end that it came in by, or to the nearer end if it came by neither.
    /// </summary>
    /// <exception cref="InvalidOperationException">It is on no lane.</exception>
    public Section WayBack()
    {
        var spot = lane ?? throw new InvalidOperationException("The robot is on no lane.");
        var toA = Roadmap.Waypoints[spot.A].Id == lastVisited.Id
            || (Roadmap.Waypoints[spot.B].Id != lastVisited.Id && spot.Fraction <= 0.5);
        var (end, share) = toA ? (spot.A, spot.Fraction) : (spot.B, 1 - spot.Fraction);

        // A one-way lane has no price for going back, so that of going forward stands in.
        var back = ArcsOf(spot).Where(arc => Roadmap.Arcs[arc].To == end).ToList();
        var energy = Dearest(back.Count > 0 ? back : ArcsOf(spot)).Scale(share);
        return new([Position, PositionOf(end)], energy, null, Roadmap.Waypoints[end].Floor);
    }

    private Position PositionOf(int waypoint) => Roadmap.Waypoints[waypoint].Position.GetValueOrDefault();

    private FuzzyEnergy Dearest(IEnumerable<int> arcs) =>
        arcs.Select(arc => Roadmap.Arcs[arc].Energy).MaxBy(energy => energy.WorstCase);

    private IEnumerable<int> ArcsOf(Spot spot) =>
        Roadmap.ArcsFrom(spot.A).ToArray().Where(arc => Roadmap.Arcs[arc].To == spot.B)
            .Concat(Roadmap.ArcsInto(spot.A).ToArray().Where(arc => Roadmap.Arcs[arc].From == spot.B));
}
