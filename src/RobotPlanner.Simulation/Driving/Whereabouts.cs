using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>Where a robot is on the roadmap: its floor and height, and the waypoint or lane under it.</summary>
internal sealed class Whereabouts(Roadmap roadmap)
{
    /// <summary>The metres within which a robot is at a waypoint, or on a lane.</summary>
    public const double Reach = 0.2;

    /// <summary>The metres within which a robot can be charged. Nav2 usually stops within 0.25 of its goal.</summary>
    public const double ChargerReach = 0.35;

    private LaneIndex index = new(roadmap);
    private Spot? lane;

    public Whereabouts(Roadmap roadmap, Waypoint start)
        : this(roadmap)
    {
        var position = start.Position.GetValueOrDefault();
        MoveTo(new(position.X, position.Y, start.Yaw ?? 0), position.Z, start.Floor);
    }

    public Roadmap Roadmap { get; private set; } = roadmap;

    public PlanarPose Pose { get; private set; }

    public double Height { get; private set; }

    /// <summary>Null where the floor has no name, or is not known.</summary>
    public string? Floor { get; private set; }

    public Position Position => Pose.Point with { Z = Height };

    /// <summary>The nearest waypoint within reach, if any.</summary>
    public Waypoint? Waypoint { get; private set; }

    public bool IsAtCharger { get; private set; }

    /// <summary>The floor that the planner counts it on: on a ramp, that of the nearer end.</summary>
    public string? NearerFloor =>
        Floor is not null && Waypoint is null && lane is { Distance: <= Reach } spot ? spot.Floor : Floor;

    /// <summary>Takes a new version of the roadmap.</summary>
    public void Use(Roadmap next)
    {
        Roadmap = next;
        index = index.Fits(next) ? index : new(next);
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
        Pose = pose;
        Height = height;
        Floor = floor;
        Waypoint = null;
        IsAtCharger = false;
        lane = null;
        var near = index.SpotsNear(pose.Point).TakeWhile(spot => lane is null || spot.Distance <= ChargerReach);
        foreach (var spot in near)
        {
            var (a, b) = (Roadmap.Waypoints[spot.A], Roadmap.Waypoints[spot.B]);
            if ((floor is not null && a.Floor != floor && b.Floor != floor)
                || Math.Abs(spot.Point.Z - height) > Levels.Headroom)
            {
                continue;
            }

            if (spot.A != spot.B)
            {
                lane ??= spot;
            }
            else if (spot.Distance <= ChargerReach)
            {
                IsAtCharger |= a.IsCharger;
                Waypoint ??= spot.Distance <= Reach ? a : null;
            }
        }
    }

    /// <summary>What the move here from a point cost a robot on no route: the nearest lane's price for it.</summary>
    public FuzzyEnergy CostFrom(Position before)
    {
        var metres = Pose.DistanceTo(before);
        if (lane is not { } spot || index.ArcsOn(spot, Roadmap) is not [var first, ..] arcs)
        {
            return Roadmap.Settings.EnergyModel?.PerMetre.Scale(metres) ?? default;
        }

        var line = Roadmap.Geometry(first)!;
        var goesAlong = line.Nearest(Position) >= line.Nearest(before);
        var towards = goesAlong ? Roadmap.Arcs[first].To : Roadmap.Arcs[first].From;
        return CostTowards(towards, arcs).Scale(metres / line.Length);
    }

    /// <summary>The way back to the start of an arc that it is on; null if the roadmap has no such arc.</summary>
    /// <param name="label">The arc.</param>
    /// <param name="factor">The factor on energies of the robot's profile.</param>
    public (Section Way, string Waypoint)? WayBack(ArcLabel label, double factor)
    {
        var arc = Roadmap.FindArcs(label.Ends).FirstOrDefault(arc => Roadmap.ArcName(arc) == label.Name, -1);
        if (arc < 0 || Roadmap.Geometry(arc) is not { } line)
        {
            return null;
        }

        var forward = Roadmap.Arcs[arc];
        var share = line.Nearest(Position);
        var points = line.Part(share, 0);
        var poses = points.Zip([.. points.Skip(1), points[^1]], (from, to) =>
            new PathPose(from, Math.Atan2(to.Y - from.Y, to.X - from.X)) { SpeedLimit = forward.SpeedLimit });
        var back = Roadmap.ArcsFrom(forward.To).ToArray().Where(other => Roadmap.Arcs[other].To == forward.From);
        var energy = CostTowards(forward.From, [arc, .. back]).Scale(share * factor);
        var start = Roadmap.Waypoints[forward.From];
        return (new([.. poses], energy, null, start.Floor), start.Id);
    }

    /// <summary>The highest price of a lane's arcs that lead to one of its ends.</summary>
    private FuzzyEnergy CostTowards(int end, List<int> indices)
    {
        var arcs = indices.ConvertAll(arc => Roadmap.Arcs[arc]);
        if (arcs.FindAll(arc => arc.To == end) is [_, ..] allowed)
        {
            return allowed.MaxBy(arc => arc.Energy.WorstCase).Energy;
        }

        // A one-way lane has no price for going back, so that of going forward stands in, but as no gain.
        var energy = arcs.MaxBy(arc => arc.Energy.WorstCase).Energy;
        return energy.BestCase < 0 ? FuzzyEnergy.Crisp(Math.Max(energy.WorstCase, -energy.BestCase)) : energy;
    }
}
