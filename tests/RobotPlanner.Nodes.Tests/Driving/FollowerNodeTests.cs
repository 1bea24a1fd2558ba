using System.Collections.Concurrent;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Driving;

public sealed class FollowerNodeTests : IDisposable
{
    private readonly Site site = new();
    private readonly ConcurrentQueue<TwistMsg> commands;
    private readonly Publisher<OdometryMsg> odometry;
    private readonly Publisher<PathMsg> paths;
    private readonly Publisher<ClockMsg> clock;
    private TimeSpan time = TimeSpan.FromSeconds(1);

    public FollowerNodeTests()
    {
        commands = site.Record<TwistMsg>("cmd_vel");
        odometry = site.Observer.CreatePublisher<OdometryMsg>("odom");
        paths = site.Observer.CreatePublisher<PathMsg>("path");
        clock = site.Observer.CreatePublisher<ClockMsg>("clock");
    }

    private bool IsDriving => commands.LastOrDefault()?.Linear.X > 0;

    [Theory]
    [InlineData(5.0, new[] { 0.0, 5.0 })]
    [InlineData(0.0, new double[0])]
    [InlineData(0.0, new[] { 0.0, double.NaN })]
    [InlineData(double.NaN, new[] { 0.0, 5.0 })]
    [InlineData(-3.0, new[] { 0.0, 5.0 })]
    public async Task It_stops_at_the_end_of_a_path_on_an_empty_one_and_on_nonsense(double x, double[] path)
    {
        await StartDriving("odom_timeout:=60");

        SendPath(path, stamp: 2);

        await site.Until(() => !IsDriving, () => SendOdometry(x));
        Assert.Equal(default, commands.Last().ToVelocity());
    }

    [Fact]
    public async Task It_stops_when_odometry_and_clock_both_cease_and_goes_on_when_they_return()
    {
        await StartDriving();

        await site.Until(() => !IsDriving);
        await site.Until(() => IsDriving, () => SendOdometry(0));
    }

    [Fact]
    public async Task It_stops_when_the_clock_leaves_the_odometry_behind()
    {
        await StartDriving("odom_timeout:=60");

        await site.Until(
            () => !IsDriving, () => clock.Publish(new() { Clock = TimeMsg.From(time + TimeSpan.FromHours(1)) }));
    }

    [Fact]
    public async Task It_stops_the_robot_when_it_shuts_down()
    {
        var follower = await StartDriving("odom_timeout:=60");

        follower.Dispose();

        await site.Until(() => !IsDriving);
    }

    [Fact]
    public async Task It_waits_for_the_transform_between_the_frames_and_then_uses_it()
    {
        site.StartFollower("", "use_sim_time:=true", "odom_timeout:=60");
        await site.Until(() => site.Log.Contains("no transform", StringComparison.Ordinal), () =>
        {
            SendOdometry(-100, "odom");
            SendPath([0, 5]);
        });
        Assert.Empty(commands);

        var link = new TransformStampedMsg { Header = new() { FrameId = "map" }, ChildFrameId = "odom" };
        link.Transform.Translation.X = 100;
        site.Observer.CreatePublisher<TFMessageMsg>("tf_static", Qos.Latched).Publish(new() { Transforms = [link] });

        await site.Until(() => IsDriving, () => SendOdometry(-100, "odom"));
    }

    public void Dispose() => site.Dispose();

    private async Task<IDisposable> StartDriving(params string[] parameters)
    {
        var follower = site.StartFollower("", ["use_sim_time:=true", .. parameters]);
        await site.Until(() => IsDriving, () =>
        {
            SendPath([0, 5]);
            SendOdometry(0);
        });
        return follower;
    }

    private void SendPath(double[] xs, int stamp = 1) => paths.Publish(new()
    {
        Header = new() { FrameId = "map", Stamp = new() { Sec = stamp } },
        Poses = [.. xs.Select(x => new PoseStampedMsg { Pose = Poses.ToMessage(new(x, 0), 0) })],
    });

    private void SendOdometry(double x, string frame = "map")
    {
        var stamp = TimeMsg.From(time += TimeSpan.FromMilliseconds(1));
        clock.Publish(new() { Clock = stamp });
        var header = new HeaderMsg { FrameId = frame, Stamp = stamp };
        odometry.Publish(new() { Header = header, Pose = new() { Pose = Poses.ToMessage(new(x, 0), 0) } });
    }
}
