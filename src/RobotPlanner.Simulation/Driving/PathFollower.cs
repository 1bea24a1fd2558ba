using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>
/// Steers a differential drive along one path. The path is cut into runs at its sharp corners. The robot chases a point
/// a little way ahead on the present run, and turns on the spot between runs, so it cuts off neither corner nor spur.
/// </summary>
internal sealed class PathFollower
{
    private const double SharpCorner = 0.4;
    private const double TurnOnTheSpot = 0.4;
    private const double TurnGain = 2.5;
    private const double BrakeGain = 1.5;
    private const double CreepSpeed = 0.02;

    // A path is joined at its first part that is at most this many metres farther off than its nearest.
    private const double JoinMargin = 0.5;

    private readonly List<Polyline> runs;
    private readonly double? goalYaw;
    private readonly FollowerSettings settings;
    private PlanarPose? last;
    private int run;
    private double along;

    /// <param name="path">One or more points.</param>
    /// <param name="goalYaw">The heading to end on; null for any.</param>
    /// <param name="settings">How to drive.</param>
    public PathFollower(IReadOnlyList<Position> path, double? goalYaw, FollowerSettings settings) =>
        (runs, this.goalYaw, this.settings) = (CutAtCorners(path), goalYaw, settings);

    /// <summary>Whether the robot has reached the end and its heading. It is then never moved again.</summary>
    public bool IsDone { get; private set; }

    /// <summary>Whether the last pose was too far from the path to drive.</summary>
    public bool IsLost { get; private set; }

    private double Lookahead => Math.Max(0.3, 0.6 * settings.MaxSpeed);

    /// <summary>Takes the robot's next pose, and says how it should move.</summary>
    public Velocity Steer(PlanarPose pose)
    {
        if (last is not { } before || (IsLost && run < runs.Count))
        {
            Join(pose);
            before = pose;
        }

        last = pose;
        var window = Lookahead + (2 * pose.DistanceTo(before.Point));
        for (; run < runs.Count; (run, along) = (run + 1, 0))
        {
            var line = runs[run];
            var nearest = line.Nearest(pose.Point, along, along + window);
            IsLost = nearest.Distance > settings.MaxDeviation;
            if (IsLost)
            {
                return default;
            }

            along = nearest.Along;
            if (line.Length - along > settings.GoalTolerance / 2)
            {
                return Chase(pose, line.At(along + Lookahead), line.Length - along);
            }

            // Level with the end of the path but beside it, the robot makes straight for it.
            if (run == runs.Count - 1 && nearest.Distance + line.Length - along > settings.GoalTolerance)
            {
                runs.Add(new([pose.Point, line.End]));
            }
        }

        var turn = goalYaw is { } yaw ? pose.TurnTo(yaw) : 0;
        IsDone |= Math.Abs(turn) <= settings.YawTolerance;
        return IsDone ? default : new(0, TurnRate(turn));
    }

    private static List<Polyline> CutAtCorners(IReadOnlyList<Position> path)
    {
        var (runs, points) = (new List<Polyline>(), new List<Position> { path[0] });
        foreach (var point in path)
        {
            if (Geometry.PlanDistance(points[^1], point) <= Geometry.SamePlace)
            {
                continue;
            }

            if (points is [.., var from, var corner] && Math.Abs(Facing(from, corner).TurnTo(point)) > SharpCorner)
            {
                runs.Add(new(points));
                points = [corner];
            }

            points.Add(point);
        }

        runs.Add(new(points));
        return runs;

        static PlanarPose Facing(Position from, Position to) =>
            new(to.X, to.Y, Math.Atan2(to.Y - from.Y, to.X - from.X));
    }

    /// <summary>Finds where to take up what is left of the path.</summary>
    private void Join(PlanarPose pose)
    {
        var spots = runs[run..].Select((line, i) => line.Nearest(pose.Point, i == 0 ? along : 0, line.Length)).ToList();
        var least = spots.Min(spot => spot.Distance);
        if (least > settings.MaxDeviation)
        {
            return;
        }

        var limit = Math.Min(least + JoinMargin, settings.MaxDeviation);
        var skipped = spots.FindIndex(spot => spot.Distance <= limit);
        (run, along) = (run + skipped, skipped == 0 ? along : 0);

        // One run may be a smooth loop that ends where it starts.
        while (runs[run].Nearest(pose.Point, along, along + Lookahead).Distance > limit + Geometry.SamePlace)
        {
            along += Lookahead;
        }
    }

    private Velocity Chase(PlanarPose pose, Position target, double metresLeft)
    {
        var turn = pose.TurnTo(target);
        var speed = Math.Min(settings.MaxSpeed, CreepSpeed + (BrakeGain * metresLeft));
        return new(speed * Math.Max(0, 1 - (Math.Abs(turn) / TurnOnTheSpot)), TurnRate(turn));
    }

    private double TurnRate(double turn) => Math.Clamp(TurnGain * turn, -settings.MaxTurnRate, settings.MaxTurnRate);
}
