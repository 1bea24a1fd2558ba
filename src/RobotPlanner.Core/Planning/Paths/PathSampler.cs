using System.Collections.Immutable;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Paths;

/// <summary>Lays poses along a route.</summary>
internal static class PathSampler
{
    // Keeps 1.1 m at 0.1 m from becoming twelve pieces through rounding.
    private const double Rounding = 1e-9;

    /// <summary>Gives a route its path, unless one of its waypoints has no position.</summary>
    /// <param name="route">The route, which nobody else has seen yet.</param>
    /// <param name="resolution">The most metres between poses; 0 for the corners only.</param>
    /// <param name="startYaw">The heading of a robot that does not move and is given none to end on.</param>
    /// <param name="goalYaw">The heading to end on; null for the one it arrives with.</param>
    public static void AddPath(Route route, double resolution, double? startYaw, double? goalYaw)
    {
        if (Corners(route, out var firstWaypoint) is not { } corners)
        {
            return;
        }

        var pieces = Pieces(corners, resolution);
        var headings = Headings(corners, goalYaw ?? startYaw ?? 0);
        var path = ImmutableArray.CreateBuilder<PathPose>(pieces.Sum() + 1);
        var cornerPoses = new int[corners.Count];
        for (var i = 0; i < pieces.Length; i++)
        {
            for (var piece = 0; piece < pieces[i]; piece++)
            {
                var position = Geometry.Between(corners[i], corners[i + 1], (double)piece / pieces[i]);
                path.Add(new PathPose(position, headings[i]));
            }

            cornerPoses[i + 1] = path.Count;
        }

        path.Add(new PathPose(corners[^1], goalYaw ?? headings[^1]));
        route.Path = path.MoveToImmutable();
        route.WaypointPoses = ImmutableArray.Create(cornerPoses, firstWaypoint, route.Waypoints.Length);
    }

    /// <summary>The poses of the request, the points where they meet the roadmap, and every waypoint.</summary>
    private static List<Position>? Corners(Route route, out int firstWaypoint)
    {
        var corners = new List<Position>(route.Waypoints.Length + 4);
        if (route.Entry is { } entry)
        {
            AddIf(entry.Length > 0, entry.From);
            AddIf(route.StartsOnArc || route.Waypoints.IsEmpty, entry.To);
        }

        firstWaypoint = corners.Count;
        foreach (var waypoint in route.Waypoints)
        {
            if (route.Roadmap.Waypoints[waypoint].Position is not { } position)
            {
                return null;
            }

            corners.Add(position);
        }

        if (route.Exit is { } exit)
        {
            AddIf(route.EndsOnArc && exit.From != corners[^1], exit.From);
            AddIf(exit.Length > 0, exit.To);
        }

        return corners;

        void AddIf(bool wanted, Position corner)
        {
            if (wanted)
            {
                corners.Add(corner);
            }
        }
    }

    /// <summary>Into how many equal pieces the way from each corner to the next is cut. A lift's is not cut.</summary>
    private static int[] Pieces(List<Position> corners, double resolution)
    {
        var pieces = new int[corners.Count - 1];
        double total = 1, length = 0;
        for (var i = 0; i < pieces.Length; i++)
        {
            var metres = Moves(corners[i], corners[i + 1]) ? corners[i].DistanceTo(corners[i + 1]) : 0;
            var count = resolution > 0 ? Math.Max(1, Math.Ceiling((metres / resolution) - Rounding)) : 1;
            (pieces[i], total, length) = ((int)count, total + count, length + metres);
        }

        return total <= Math.Max(PlanLimits.MaxPathPoses, corners.Count)
            ? pieces
            : throw RefusalException.PathTooLong(resolution, length);
    }

    /// <summary>Each corner faces the next move, and those after the last move keep its heading.</summary>
    private static double[] Headings(List<Position> corners, double standing)
    {
        var headings = new double[corners.Count];
        var (heading, filled) = (standing, 0);
        for (var i = 1; i < corners.Count; i++)
        {
            if (Moves(corners[i - 1], corners[i]))
            {
                heading = Math.Atan2(corners[i].Y - corners[i - 1].Y, corners[i].X - corners[i - 1].X);
                headings.AsSpan(filled..i).Fill(heading);
                filled = i;
            }
        }

        headings.AsSpan(filled).Fill(heading);
        return headings;
    }

    private static bool Moves(Position from, Position to) => Geometry.PlanDistance(from, to) > Geometry.SamePlace;
}
