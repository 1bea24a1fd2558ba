using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>
/// Steers a differential drive along one path. The path is cut into runs at its sharp corners, and wherever it changes
/// between forwards and backwards. The robot chases a point a little way ahead on the present run, and turns on the
/// spot between runs, so it cuts off neither corner nor spur.
/// </summary>
internal sealed class PathFollower
{
    private const double SharpCorner = 0.4;
    private const double TurnOnTheSpot = 0.4;
    private const double TurnGain = 2.5;
    private const double BrakeGain = 1.5;
    private const double CreepSpeed = 0.02;
    private const double SamePlace = 1e-3;

    // A speed limit is met this many metres early, since a command takes a moment to work.
    private const double LimitMargin = 0.15;

    // A path is joined at its first part that is at most this many metres farther off than its nearest.
    private const double JoinMargin = 0.5;

    private readonly List<Course> runs;
    private readonly double? goalYaw;
    private readonly FollowerSettings settings;
    private PlanarPose? last;
    private int run;
    private double along;

    /// <param name="path">One or more poses. Their directions and speed limits count, not their headings.</param>
    /// <param name="goalYaw">The heading to end on; null for any.</param>
    /// <param name="settings">How to drive.</param>
    public PathFollower(IReadOnlyList<PathPose> path, double? goalYaw, FollowerSettings settings)
    {
        runs = CutAtCorners(path);
        this.goalYaw = goalYaw;
        this.settings = settings;
    }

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
        for (; run < runs.Count; run++, along = 0)
        {
            var line = runs[run].Line;
            var nearest = line.Nearest(pose.Point, along, along + window);
            IsLost = nearest.Distance > settings.MaxDeviation;
            if (IsLost)
            {
                return default;
            }

            along = nearest.Along;
            if (line.Length - along > settings.GoalTolerance / 2)
            {
                return Chase(pose, runs[run]);
            }

            // Level with the end of the path but beside it, the robot makes straight for it.
            if (run == runs.Count - 1 && nearest.Distance + line.Length - along > settings.GoalTolerance)
            {
                runs.Add(new([runs[run].At(along) with { Position = pose.Point }, runs[run].Poses[^1]]));
            }
        }

        var turn = goalYaw is { } yaw ? pose.TurnTo(yaw) : 0;
        IsDone |= Math.Abs(turn) <= settings.YawTolerance;
        return IsDone ? default : new(0, TurnRate(turn));
    }

    private static List<Course> CutAtCorners(IReadOnlyList<PathPose> path)
    {
        List<Course> runs = [];
        List<PathPose> poses = [path[0]];
        foreach (var pose in path)
        {
            var corner = poses[^1];
            if (corner.Position.PlanDistanceTo(pose.Position) <= SamePlace)
            {
                // Of several poses in one place, the last says how to move on.
                poses[^1] = pose with { Position = corner.Position };
                continue;
            }

            if (poses is [.., var from, _] && (from.IsReverse != corner.IsReverse
                || Math.Abs(Facing(from.Position, corner.Position).TurnTo(pose.Position)) > SharpCorner))
            {
                runs.Add(new(poses));
                poses = [corner];
            }

            poses.Add(pose);
        }

        runs.Add(new(poses));
        return runs;

        static PlanarPose Facing(Position from, Position to) =>
            new(to.X, to.Y, Math.Atan2(to.Y - from.Y, to.X - from.X));
    }

    /// <summary>Finds where to take up what is left of the path.</summary>
    private void Join(PlanarPose pose)
    {
        var spots = runs[run..].Select(course => course.Line)
            .Select((line, i) => line.Nearest(pose.Point, i == 0 ? along : 0, line.Length))
            .ToList();
        var least = spots.Min(spot => spot.Distance);
        if (least > settings.MaxDeviation)
        {
            return;
        }

        var limit = Math.Min(least + JoinMargin, settings.MaxDeviation);
        var skipped = spots.FindIndex(spot => spot.Distance <= limit);
        run += skipped;
        along = skipped == 0 ? along : 0;

        // One run may be a smooth loop that ends where it starts.
        while (runs[run].Line.Nearest(pose.Point, along, along + Lookahead).Distance > limit + SamePlace)
        {
            along += Lookahead;
        }
    }

    private Velocity Chase(PlanarPose pose, Course course)
    {
        var isReverse = course.Poses[0].IsReverse;
        var leading = isReverse ? pose with { Yaw = pose.Yaw + Math.PI } : pose;
        var turn = leading.TurnTo(course.Line.At(along + Lookahead));
        var speed = Math.Min(settings.MaxSpeed, CreepSpeed + (BrakeGain * (course.Line.Length - along)));
        foreach (var (limit, metres) in course.LimitsAhead(along, LimitMargin + (settings.MaxSpeed / BrakeGain)))
        {
            speed = Math.Min(speed, limit + (BrakeGain * Math.Max(0, metres - LimitMargin)));
        }

        speed *= Math.Max(0, 1 - (Math.Abs(turn) / TurnOnTheSpot));
        return new(isReverse ? -speed : speed, TurnRate(turn));
    }

    private double TurnRate(double turn) => Math.Clamp(TurnGain * turn, -settings.MaxTurnRate, settings.MaxTurnRate);
}
