using System.Xml;
using System.Xml.Linq;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Formats.Gazebo;

/// <summary>
/// One floor of a roadmap, laid flat as a Gazebo world in the roadmap's own coordinates, with a robot.
/// </summary>
internal sealed class GazeboWorld
{
    /// <summary>The most boxes that walls are made of. Gazebo gets slow with more.</summary>
    public const int MaxWalls = 5000;

    private const double WallHeight = 1;
    private const double Border = 5;
    private const double LaneWidth = 0.08;
    private const double Paint = 0.002;

    private readonly XDocument document;
    private readonly FaultList faults;

    private GazeboWorld(Roadmap roadmap, Waypoint start, OccupancyMap? map, FaultList faults)
    {
        using var template = typeof(GazeboWorld).Assembly.GetManifestResourceStream("EmptyWorld.sdf")!;
        document = XDocument.Load(template);
        this.faults = faults;
        var world = document.Root!.Element("world")!;
        var standing = start.Position.GetValueOrDefault() with { Z = 0 };
        world.Element("model")!.SetElementValue("pose", Shapes.Pose(standing, start.Yaw ?? 0));

        bool IsShown(Waypoint waypoint) => waypoint.Position is not null && waypoint.Floor == start.Floor;
        var shown = roadmap.Waypoints.Where(IsShown).ToList();
        WarnOfLosses(roadmap, shown, start.Floor);
        world.Add(Floor(shown, map), Markings(roadmap, IsShown), map is null ? null : BuildWalls(map));
    }

    /// <summary>How many lanes are marked, counting both directions as one.</summary>
    public int Lanes { get; private set; }

    /// <summary>How many boxes the walls are made of.</summary>
    public int Walls { get; private set; }

    /// <summary>Builds the world, with a warning of each thing that it leaves out.</summary>
    /// <param name="roadmap">The roadmap.</param>
    /// <param name="start">Where the robot starts, which has a position. Its floor is the one built.</param>
    /// <param name="map">That floor's walls; null for none.</param>
    /// <param name="source">The roadmap's file, for the warnings.</param>
    public static ReadResult<GazeboWorld> Build(Roadmap roadmap, Waypoint start, OccupancyMap? map, string source)
    {
        var faults = new FaultList(source);
        return faults.ToResult(new GazeboWorld(roadmap, start, map, faults));
    }

    public void Write(TextWriter output)
    {
        using (var writer = XmlWriter.Create(output, new() { Indent = true, OmitXmlDeclaration = true }))
        {
            document.Save(writer);
        }

        output.WriteLine();
    }

    private static XElement Floor(List<Waypoint> shown, OccupancyMap? map)
    {
        var points = shown.ConvertAll(waypoint => waypoint.Position.GetValueOrDefault());
        if (map is not null)
        {
            points.AddRange(map.ToWorld(0, 0), map.ToWorld(map.Width, 0));
            points.AddRange(map.ToWorld(0, map.Height), map.ToWorld(map.Width, map.Height));
        }

        var (west, east) = (points.Min(point => point.X) - Border, points.Max(point => point.X) + Border);
        var (south, north) = (points.Min(point => point.Y) - Border, points.Max(point => point.Y) + Border);

        var floor = new Shapes("floor");
        var centre = new Position((west + east) / 2, (south + north) / 2, -0.1);
        floor.AddBox(centre, 0, (east - west, north - south, 0.2), "0.75 0.75 0.75", solid: true);
        return floor.Model;
    }

    /// <summary>A value that is equal for the arcs that follow one line, in either direction.</summary>
    private static Arc LaneOf(Arc arc)
    {
        var line = new Arc(arc.From, arc.To, default) { Shape = arc.Shape };
        return arc.From <= arc.To ? line : line.WayBack();
    }

    /// <summary>Paints a stroke along each segment, and says whether any is long enough to be seen.</summary>
    private static bool AddLine(Shapes paint, ArcGeometry line, string colour)
    {
        var before = paint.Count;
        foreach (var (from, to) in line.Points.Zip(line.Points.Skip(1)))
        {
            if (from.PlanDistanceTo(to) is > Paint and var length)
            {
                var yaw = Math.Atan2(to.Y - from.Y, to.X - from.X);
                paint.AddBox(from.Towards(to, 0.5) with { Z = Paint }, yaw, (length, LaneWidth, Paint), colour);
            }
        }

        return paint.Count > before;
    }

    /// <summary>Two strokes that meet at a tip.</summary>
    private static void AddArrow(Shapes paint, Position tip, double yaw, string colour)
    {
        const double Stroke = 0.4;
        foreach (var side in (double[])[yaw - 0.6, yaw + 0.6])
        {
            var (sin, cos) = Math.SinCos(side);
            var centre = tip with { X = tip.X - (cos * Stroke / 2), Y = tip.Y - (sin * Stroke / 2) };
            paint.AddBox(centre, side, (Stroke, LaneWidth, Paint), colour);
        }
    }

    private XElement Markings(Roadmap roadmap, Func<Waypoint, bool> isShown)
    {
        var paint = new Shapes("markings");
        var lanes = roadmap.Arcs
            .Where(arc => isShown(roadmap.Waypoints[arc.From]) && isShown(roadmap.Waypoints[arc.To]))
            .GroupBy(LaneOf);
        foreach (var lane in lanes)
        {
            var open = lane.Where(arc => !arc.IsClosed).DistinctBy(arc => arc.From).ToList();
            var arc = open.FirstOrDefault(lane.First());
            var line = arc.GeometryBetween(roadmap.Waypoints[arc.From], roadmap.Waypoints[arc.To])!;
            var colour = open.Count == 0 ? "0.85 0.1 0.1" : "0.95 0.8 0.1";
            if (AddLine(paint, line, colour))
            {
                Lanes++;
                if (open.Count == 1)
                {
                    AddArrow(paint, line.At(0.5) with { Z = Paint }, line.HeadingAt(0.5) ?? 0, colour);
                }
            }
        }

        foreach (var waypoint in roadmap.Waypoints.Where(isShown))
        {
            var (side, colour) = waypoint.IsCharger ? (0.7, "0.1 0.7 0.25") : (0.2, "0.15 0.3 0.75");
            paint.AddBox(
                waypoint.Position!.Value with { Z = 2 * Paint }, waypoint.Yaw ?? 0, (side, side, Paint), colour);
        }

        return paint.Model;
    }

    private XElement BuildWalls(OccupancyMap map)
    {
        var side = 1;
        while (WallBlocks.Merge(map, side).Skip(MaxWalls).Any())
        {
            side *= 2;
        }

        if (side > 1)
        {
            faults.Warn(default, FormattableString.Invariant(
                $"walls of over {MaxWalls} boxes are thickened to a grid of {side * map.Resolution:0.###} m"));
        }

        var walls = new Shapes("walls");
        foreach (var block in WallBlocks.Merge(map, side))
        {
            var centre = map.ToWorld(block.Column + (block.Width / 2.0), block.Row + (block.Height / 2.0));
            var size = (block.Width * map.Resolution, block.Height * map.Resolution, WallHeight);
            walls.AddBox(centre with { Z = WallHeight / 2 }, map.OriginYaw, size, "0.4 0.42 0.48", solid: true);
        }

        Walls = walls.Count;
        return walls.Model;
    }

    private void WarnOfLosses(Roadmap roadmap, List<Waypoint> shown, string? floor)
    {
        var unplaced = roadmap.Waypoints.Count(waypoint => waypoint.Position is null);
        if (unplaced > 0)
        {
            faults.Warn(default, $"the world leaves out {Phrases.Count(unplaced, "waypoint")} with no position");
        }

        if (roadmap.Waypoints.Length - unplaced - shown.Count is > 0 and var elsewhere)
        {
            var name = floor is null ? "the unnamed floor" : $"floor {Fault.Quote(floor)}";
            faults.Warn(default, $"the world is {name}, where the robot starts, and leaves out "
                + $"{Phrases.Count(elsewhere, "waypoint")} of other floors; start on another floor to get that one");
        }

        var heights = shown.Select(waypoint => waypoint.Position.GetValueOrDefault().Z).ToList();
        if (heights.Max() - heights.Min() is > Paint and var rise)
        {
            faults.Warn(default, FormattableString.Invariant(
                $"the world is flat, though the waypoints' heights differ by {rise:0.###} m"));
        }
    }
}
