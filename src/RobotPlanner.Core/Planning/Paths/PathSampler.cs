using System.Collections.Immutable;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Paths;

/// <summary>Lays poses along the routes of one request.</summary>
/// <param name="resolution">The most metres between poses; 0 for the corners only.</param>
/// <param name="cornerRadius">The radius of rounded corners; 0 for sharp ones.</param>
/// <param name="obstacles">The walls that a rounded corner keeps out of.</param>
internal sealed class PathSampler(double resolution, double cornerRadius, IObstacleMap? obstacles)
{
    // Keeps 1.1 m at 0.1 m from becoming twelve pieces through rounding.
    private const double Rounding = 1e-9;

    // A route and all its alternatives may together have this many times the poses of one path.
    private const int PathsInAll = 10;

    private double posesSoFar;

    /// <summary>Gives a route its path, unless one of its waypoints has no position.</summary>
    /// <param name="route">The route, which nobody else has seen yet.</param>
    /// <param name="startYaw">The heading of a robot that does not move and is given none to end on.</param>
    /// <param name="goalYaw">The heading to end on; null for the one it arrives with.</param>
    public void AddPath(Route route, double? startYaw, double? goalYaw)
    {
        if (CornerList.Of(route, mayBeRounded: cornerRadius > 0) is not { } sharp)
        {
            return;
        }

        ReadOnlySpan<Corner> corners =
            CollectionsMarshal.AsSpan(cornerRadius > 0 ? CornerRounding.Round(sharp, cornerRadius, obstacles) : sharp);
        var pieces = Pieces(corners);
        var headings = Headings(corners, goalYaw ?? startYaw ?? 0);
        headings[^1] = goalYaw ?? headings[^1];
        var path = GC.AllocateUninitializedArray<PathPose>(pieces.Sum());
        var laid = 0;
        var waypointPoses = ImmutableArray.CreateBuilder<int>(route.Waypoints.Length);
        for (var i = 0; i < corners.Length; i++)
        {
            ref readonly var corner = ref corners[i];
            if (corner.IsWaypoint)
            {
                waypointPoses.Add(laid);
            }

            var next = corners[Math.Min(i + 1, corners.Length - 1)].Position;
            var pose = new PathPose(corner.Position, headings[i])
            {
                IsReverse = corner.IsReverse,
                SpeedLimit = corner.SpeedLimit,
            };
            for (var piece = 0; piece < pieces[i]; piece++)
            {
                path[laid++] = pose with { Position = corner.Position.Towards(next, (double)piece / pieces[i]) };
            }
        }

        route.Path = ImmutableCollectionsMarshal.AsImmutableArray(path);
        route.WaypointPoses = waypointPoses.MoveToImmutable();
        route.LanePoses = (route.Entry?.Length > 0 ? pieces[0] : 0)..^(route.Exit?.Length > 0 ? pieces[^2] : 0);
    }

    /// <summary>Each corner faces the next move, and those after the last move keep its heading.</summary>
    private static double[] Headings(ReadOnlySpan<Corner> corners, double standing)
    {
        var headings = new double[corners.Length];
        var heading = standing;
        var filled = 0;
        for (var i = 1; i < corners.Length; i++)
        {
            var (from, to) = (corners[i - 1].Position, corners[i].Position);
            if (Moves(from, to))
            {
                heading = corners[i - 1].IsReverse
                    ? Math.Atan2(from.Y - to.Y, from.X - to.X)
                    : Math.Atan2(to.Y - from.Y, to.X - from.X);
                headings.AsSpan(filled..i).Fill(heading);
                filled = i;
            }
        }

        headings.AsSpan(filled).Fill(heading);
        return headings;
    }

    private static bool Moves(Position from, Position to) => from.PlanDistanceTo(to) > Spot.SamePlace;

    /// <summary>How many evenly spaced poses each corner begins. A lift and the last corner have one.</summary>
    private int[] Pieces(ReadOnlySpan<Corner> corners)
    {
        var pieces = new int[corners.Length];
        pieces[^1] = 1;
        double total = 1, length = 0;
        for (var i = 0; i < pieces.Length - 1; i++)
        {
            var (from, to) = (corners[i].Position, corners[i + 1].Position);
            var metres = Moves(from, to) ? from.DistanceTo(to) : 0;
            var count = resolution > 0 ? Math.Max(1, Math.Ceiling((metres / resolution) - Rounding)) : 1;
            pieces[i] = (int)count;
            total += count;
            length += metres;
        }

        posesSoFar += total;
        return total == corners.Length ? pieces
            : total > PlanLimits.MaxPathPoses
                ? throw RefusalException.PathTooLong(resolution, length, PlanLimits.MaxPathPoses)
            : posesSoFar > PathsInAll * PlanLimits.MaxPathPoses
                ? throw RefusalException.PathTooLong(resolution, length, PathsInAll * PlanLimits.MaxPathPoses)
            : pieces;
    }
}
