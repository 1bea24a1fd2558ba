using System.Numerics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Simulation.Tests.Driving;

public class PathFollowerTests
{
    private static readonly Position[] Spur = [new(0, 0), new(4, 0), new(4, 2.5), new(4, 0), new(8, 0)];

    [Theory]
    [InlineData(0, 0, 1.0)]
    [InlineData(0.1, 0, 1.0)]
    [InlineData(0.1, 3, 1.0)]
    [InlineData(0, 1, 0.3)]
    [InlineData(0, 1, 2.0)]
    public void It_passes_every_corner_of_random_paths_in_order_and_keeps_to_the_lane(
        double spacing, int lag, double speed)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            List<Position> corners = [new(0, 0)];
            while (corners.Count < 8)
            {
                var step =
                    Complex.FromPolarCoordinates(0.2 + (5 * random.NextDouble()), Math.Tau * random.NextDouble());
                corners.Add(corners.Count > 1 && random.Next(4) == 0
                    ? corners[^2]
                    : new(corners[^1].X + step.Real, corners[^1].Y + step.Imaginary));
            }

            var (yaw, settings) = (Math.Tau * random.NextDouble(), new FollowerSettings { MaxSpeed = speed });
            var trace = Drive(Follow(Resample(corners, spacing), yaw, settings), new(0, 0, seed), lag);

            var limit = 0.15 * Math.Max(1, speed);
            Assert.InRange(trace.Max(pose => corners.Zip(corners.Skip(1)).Min(lane => Distance(pose, lane))), 0, limit);
            var passed =
                trace.Aggregate(0, (n, pose) => n < corners.Count && pose.DistanceTo(corners[n]) < limit ? n + 1 : n);
            Assert.Equal(corners.Count, passed);
            Assert.InRange(trace[^1].DistanceTo(corners[^1]), 0, 0.05);
            Assert.InRange(trace[^1].TurnTo(yaw), -0.05, 0.05);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void It_drives_to_the_tip_of_a_spur(double spacing)
    {
        var trace = Drive(Follow(Resample(Spur, spacing)), default);

        Assert.InRange(trace.Min(pose => pose.DistanceTo(new(4, 2.5))), 0, 0.05);
        Assert.InRange(trace[^1].DistanceTo(new(8, 0)), 0, 0.05);
    }

    [Fact]
    public void It_drives_all_of_a_circle_that_ends_where_it_starts()
    {
        var circle = Enumerable.Range(0, 101).Select(i => Math.SinCos(Math.Tau * i / 100));
        var trace =
            Drive(Follow(circle.Select(at => new Position(2 * at.Cos, 2 * at.Sin))), new(2, -0.1, 0));

        Assert.InRange(trace.Min(pose => pose.X), -2.15, -1.85);
        Assert.All(trace, pose => Assert.InRange(pose.DistanceTo(default), 1.85, 2.15));
    }

    [Fact]
    public void It_takes_up_a_path_where_the_robot_already_is()
    {
        var trace = Drive(Follow(Spur), new(6, 0.3, 0));

        Assert.All(trace, pose => Assert.InRange(pose.X, 6, 8.05));
        Assert.InRange(trace[^1].DistanceTo(new(8, 0)), 0, 0.05);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0, 0.3)]
    [InlineData(-0.5, 0)]
    [InlineData(0, 0)]
    public void It_reaches_a_path_of_one_pose_from_any_side(double x, double y)
    {
        var trace = Drive(Follow([default], 2), new(x, y, 0));

        Assert.InRange(trace[^1].DistanceTo(default), 0, 0.05);
        Assert.InRange(trace[^1].Yaw, 1.95, 2.05);
    }

    [Fact]
    public void It_stands_still_far_from_the_path_and_goes_on_when_brought_back()
    {
        var follower = Follow(Spur);

        Assert.Equal(default, follower.Steer(new(7, -3, 0)));
        Assert.True(follower.IsLost);
        Assert.Equal(new(1, 0), follower.Steer(new(6, 0, 0)));
    }

    [Fact]
    public void Once_done_it_never_moves_the_robot_again()
    {
        var follower = Follow(Spur, 0);
        Drive(follower, default);

        Assert.Equal(default, follower.Steer(new(7, 0, 1)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void It_has_slowed_down_by_the_start_of_a_speed_limit_and_speeds_up_after_it(int lag)
    {
        PathPose[] path = [At(0), At(4) with { SpeedLimit = 0.2 }, At(5), At(9)];

        var trace = Drive(new(path, null, new()), default, lag);

        var steps = trace.Zip(trace.Skip(1), (from, to) => (to.X, Speed: (to.X - from.X) / 0.05)).ToList();
        Assert.Equal(0.2, steps.Where(step => step.X is > 4 and < 5).Max(step => step.Speed), 1e-9);
        Assert.Equal(1, steps.Where(step => step.X > 5).Max(step => step.Speed), 1e-9);
    }

    [Fact]
    public void It_drives_in_and_backs_out_without_turning()
    {
        var trace = Drive(new([At(0), At(3) with { IsReverse = true }, At(-2)], null, new()), default);

        Assert.All(trace, pose => Assert.Equal(0, pose.Yaw, 1e-6));
        Assert.Equal(3, trace.Max(pose => pose.X), 0.05);
        Assert.Equal(-2, trace[^1].X, 0.05);
    }

    private static PathPose At(double x) => new(new(x, 0), 0);

    private static PathFollower Follow(IEnumerable<Position> path, double? yaw = null, FollowerSettings? how = null) =>
        new([.. path.Select(point => new PathPose(point, 0))], yaw, how ?? new());

    /// <summary>Drives until the follower is done, with each command taking effect so many steps late.</summary>
    private static List<PlanarPose> Drive(PathFollower follower, PlanarPose start, int lag = 0)
    {
        var (robot, trace, commands) =
            (new KinematicRobot(start), new List<PlanarPose>(), new Queue<Velocity>(new Velocity[lag]));
        while (!follower.IsDone)
        {
            Assert.True(trace.Count < 10_000, "The follower never finished.");
            trace.Add(robot.Pose);
            commands.Enqueue(follower.Steer(robot.Pose));
            robot.Command(commands.Dequeue());
            robot.Step(0.05);
        }

        return trace;
    }

    private static List<Position> Resample(IReadOnlyList<Position> corners, double spacing) =>
    [
        .. corners.Zip(corners.Skip(1)).SelectMany(lane =>
        {
            var (a, b) = lane;
            var pieces = spacing > 0 ? (int)Math.Ceiling(a.DistanceTo(b) / spacing) : 1;
            return Enumerable.Range(0, pieces).Select(i => (double)i / pieces)
                .Select(share => new Position(double.Lerp(a.X, b.X, share), double.Lerp(a.Y, b.Y, share)));
        }),
        corners[^1],
    ];

    private static double Distance(PlanarPose pose, (Position A, Position B) lane) =>
        Lanes.Distance(pose.Point, lane.A, lane.B);
}
