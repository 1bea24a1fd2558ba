using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;
using static System.FormattableString;

namespace RobotPlanner.Formats;

/// <summary>Warns, at their places in the file, of what is legal in a roadmap but likely to trouble a robot.</summary>
internal static class RoadmapCheck
{
    /// <summary>Islands, dead ends, and waypoints with no way in or no way to a charger.</summary>
    public static void Connections(RoadmapSource source, FaultList faults)
    {
        foreach (var finding in RoadmapHealth.Examine(source.Roadmap))
        {
            Warn(source, finding.Waypoints, faults, names => Describe(finding.Trouble, names));
        }
    }

    /// <summary>Arcs through walls, and waypoints off the map, on the one floor that the map shows.</summary>
    public static void Walls(RoadmapSource source, OccupancyMap map, string? floor, FaultList faults)
    {
        var roadmap = source.Roadmap;
        Position? Place(int waypoint) =>
            roadmap.Waypoints[waypoint] is var found && found.Floor == floor ? found.Position : null;

        int[] outside =
            [.. Enumerable.Range(0, roadmap.Waypoints.Length).Where(i => Place(i) is { } at && !map.Covers(at))];
        if (outside.Length > 0)
        {
            Warn(source, outside, faults, names => $"outside the occupancy map: {names}");
        }

        for (var i = 0; i < roadmap.Arcs.Length; i++)
        {
            var arc = roadmap.Arcs[i];
            var isWayBack = i > 0 && source.Arcs[i] == source.Arcs[i - 1];
            if (!isWayBack && arc.From != arc.To && Place(arc.From) is not null && Place(arc.To) is not null
                && FindWall(roadmap.Geometry(i)!, map) is { } wall)
            {
                var name = Fault.Quote(roadmap.ArcEnds(i)) + (arc.Id is null ? "" : $" ({Fault.Quote(arc.Id)})");
                faults.Warn(
                    source.Arcs[i], Invariant($"arc {name} goes through a wall near x {wall.X:0.##}, y {wall.Y:0.##}"));
            }
        }
    }

    private static Position? FindWall(ArcGeometry line, OccupancyMap map) =>
        line.Points.Zip(line.Points.Skip(1), map.FindWall).FirstOrDefault(wall => wall is not null);

    private static string Describe(Trouble trouble, string names) => trouble switch
    {
        Trouble.Island => $"island: no open arc joins {names} to the rest of the roadmap",
        Trouble.DeadEnd => $"dead end: a robot can reach {names}, but no open arc leads away",
        Trouble.NoWayIn => $"unreachable: no open arc leads to {names} from the rest of the roadmap",
        _ => $"no way to a charger from {names}",
    };

    private static void Warn(RoadmapSource source, int[] waypoints, FaultList faults, Func<string, string> sentence) =>
        faults.Warn(
            source.Waypoints[waypoints[0]], Array.ConvertAll(waypoints, i => source.Roadmap.Waypoints[i].Id), sentence);
}
