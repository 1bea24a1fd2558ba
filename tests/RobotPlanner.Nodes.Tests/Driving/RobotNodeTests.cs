using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Tests.Driving;

/// <summary>The planner, the follower and the robot together, over DDS.</summary>
public sealed class RobotNodeTests : IDisposable
{
    private const string SimTime = "use_sim_time:=true";
    private const string Fast = "time_scale:=50";

    private readonly Site site = new();

    [Fact]
    public async Task The_robot_crosses_the_warehouse_round_a_closure_and_charges_on_the_way()
    {
        var (roadmap, shipping) = (RoadmapFile.Load(Site.Warehouse).Value!, new Position(34, 17.5));
        site.StartPlanner();
        site.StartRobot("", Fast);
        var (odometry, frames) = (site.Record<OdometryMsg>("odom"), site.Record<TFMessageMsg>("tf"));
        var batteries = site.Record<BatteryStateMsg>("battery_state");
        var routes = site.Record<RouteMsg>("robot_planner/route", Qos.Latched);
        await site.Until(() => !odometry.IsEmpty && !frames.IsEmpty && !batteries.IsEmpty);
        var states = await site.SendGoal(shipping, yaw: 1);
        await site.Until(() => !routes.IsEmpty);

        // The first follower sees only the first metres, so no delay lets the robot pass the arc before it is closed.
        var seen = site.Observer.CreatePublisher<OdometryMsg>("seen");
        site.Observer.CreateSubscription<OdometryMsg>("odom", at =>
        {
            if (at.Pose.Pose.Position.X < 5)
            {
                seen.Publish(at);
            }
        });
        var follower = site.StartFollower("", SimTime, "-r odom:=seen");
        await site.Until(() => odometry.Last().Pose.Pose.Position.X >= 5);
        follower.Dispose();
        string[] closed = ["c_south->c_pick"];
        Assert.Contains(closed[0], routes.Last().ArcEnds);
        await site.Close(closed);
        await site.Until(() => !routes.Last().ArcEnds.Contains(closed[0]));
        site.StartFollower("", SimTime);
        await Arrival(states, odometry, shipping);

        Assert.InRange(odometry.Min(at => at.Pose.Pose.ToPlanar().DistanceTo(new(14, 18.5))), 0, 0.2);
        Assert.Contains(routes, route => route.ChargingStops is ["charger_north"]);
        var track = odometry.Select(at => at.Pose.Pose.Position.ToPosition()).Distinct();
        Assert.InRange(track.Max(point => Lanes.Distance(point, roadmap, closed)), 0, 0.25);
        Assert.Equal(1, odometry.Last().Pose.Pose.ToPlanar().Yaw, 0.25);

        // Some 60 m at 1 m/s, with its turns, in simulated seconds.
        var moving = odometry.Count(at => !at.Twist.Twist.ToVelocity().IsStill) * Pacer.UsualStep;
        Assert.InRange(moving.TotalSeconds, 50, 120);

        Assert.Contains(
            batteries, battery => battery.PowerSupplyStatus == BatteryStateMsg.POWER_SUPPLY_STATUS_CHARGING);
        Assert.InRange(batteries.Min(battery => battery.Percentage), 0.1, 0.7);
        Assert.Equal(20, batteries.Last().Capacity * batteries.Last().Voltage, 3);

        var (toOdom, toBase) = (frames.Last().Transforms[0], frames.Last().Transforms[1]);
        Assert.Equal(("map", default), (toOdom.Header.FrameId, PoseOf(toOdom)));
        Assert.Equal((toOdom.ChildFrameId, odometry.Last().ChildFrameId), (toBase.Header.FrameId, toBase.ChildFrameId));
        Assert.InRange(PoseOf(toBase).DistanceTo(shipping), 0, 0.2);
    }

    [Fact]
    public async Task The_planner_may_start_late_and_start_again()
    {
        site.StartRobot("", Fast, "start:=c_pick");
        site.StartFollower("", SimTime);
        var odometry = site.Record<OdometryMsg>("odom");
        var states = await site.SendGoal(new(14, 16));
        var planner = site.StartPlanner();
        await Arrival(states, odometry, new(14, 16));

        // The closure is forgotten with the planner, whose revisions start again.
        await site.Close("c_north->charger_north");
        states = await site.SendGoal(new(14, 18.5));
        await site.Until(() => states.Last().Data == "waiting");
        planner.Dispose();
        site.StartPlanner();
        await Arrival(states, odometry, new(14, 18.5));
    }

    [Fact]
    public async Task Each_robot_of_a_fleet_follows_its_own_route()
    {
        site.StartPlanner();
        site.StartRobot("one", "time_scale:=5");
        site.StartRobot("two", SimTime, "publish_clock:=false", "start:=charger_east");
        site.StartFollower("one", SimTime);
        site.StartFollower("two", SimTime, "max_speed:=0.5");
        var (one, two) = (site.Record<OdometryMsg>("one/odom"), site.Record<OdometryMsg>("two/odom"));

        await Arrival(await site.SendGoal(new(2, 3), Math.PI / 2, "one"), one, new(2, 3));
        Assert.All(two, at => Assert.Equal(new(26, 1.2), at.Pose.Pose.Position.ToPosition()));
        await Arrival(await site.SendGoal(new(26, 2.5), Math.PI / 2, "two"), two, new(26, 2.5));

        Assert.InRange(one.Last().Pose.Pose.ToPlanar().DistanceTo(new(2, 3)), 0, 0.05);
        Assert.NotEqual(one.Last().ChildFrameId, two.Last().ChildFrameId);
    }

    [Fact]
    public async Task With_another_simulator_as_its_body_it_still_drains_charges_and_arrives()
    {
        // As Gazebo's plugins do: the pose in the world with no height, and a drive whose speed changes gradually.
        var (body, speed, time) = (new KinematicRobot(new(26, 4, 0)), 0.0, TimeSpan.Zero);
        var clock = site.Observer.CreatePublisher<ClockMsg>("clock");
        var odom = site.Observer.CreatePublisher<OdometryMsg>("odom");
        void Step(Velocity command)
        {
            body.Command(command with { Linear = speed += Math.Clamp(command.Linear - speed, -0.15, 0.15) });
            body.Step(0.05);
            var stamp = TimeMsg.From(time += Pacer.UsualStep);
            clock.Publish(new() { Clock = stamp });
            odom.Publish(new()
            {
                Header = new() { Stamp = stamp, FrameId = "odom" },
                Pose = new() { Pose = Poses.ToMessage(body.Pose.Point, body.Pose.Yaw) },
                Twist = new() { Twist = body.Velocity.ToMessage() },
            });
        }

        var last = default(Velocity);
        site.Observer.CreateSubscription<TwistMsg>(
            "cmd_vel", twist => Step(last = twist.ToVelocity()), new() { Depth = 1 });
        site.Observer.CreateWallTimer(TimeSpan.FromMilliseconds(5), () =>
        {
            if (last == default)
            {
                Step(last);
            }
        });
        site.StartPlanner();
        site.StartRobot(
            "", SimTime, "external_odometry:=true", "odom_frame:=odom", "initial_charge:=0.2", "charge_time:=2");
        site.StartFollower("", SimTime);
        var (odometry, batteries) = (site.Record<OdometryMsg>("odom"), site.Record<BatteryStateMsg>("battery_state"));
        await site.Until(() => !batteries.IsEmpty);

        var states = await site.SendGoal(new(26, 13));
        await Arrival(states, odometry, new(26, 13));

        // Full at charger_east, less the 11.8 m from there.
        await site.Until(() => Math.Abs(batteries.Last().Percentage - (1 - (11.8 * 0.23 / 20))) < 0.005);
    }

    [Fact]
    public async Task A_body_in_another_simulator_is_stopped_when_its_commands_cease()
    {
        site.StartRobot("", "external_odometry:=true");
        var heard = site.Record<TwistMsg>("cmd_vel");
        var commands = site.Observer.CreatePublisher<TwistMsg>("cmd_vel");
        await site.Until(() => commands.SubscriptionCount == 2);

        // A command is repeated now and then, in case the robot was not listening yet.
        var sent = 0;
        await site.Until(
            () => heard.Any(command => command.Linear.X == 0),
            () => Array.ForEach<TwistMsg>(sent++ % 200 == 0 ? [new() { Linear = { X = 1 } }] : [], commands.Publish));

        await site.Until(() => site.Log.Contains("the commands on cmd_vel have ceased", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_follower_and_the_robot_can_use_stamped_commands()
    {
        const string Stamped = "enable_stamped_cmd_vel:=true";
        site.StartPlanner();
        site.StartRobot("", Fast, Stamped);
        site.StartFollower("", SimTime, Stamped);
        var (odometry, commands) = (site.Record<OdometryMsg>("odom"), site.Record<TwistStampedMsg>("cmd_vel"));

        await Arrival(await site.SendGoal(new(2, 3), Math.PI / 2), odometry, new(2, 3));

        await site.Until(() => !commands.IsEmpty);
        Assert.Equal(odometry.Last().ChildFrameId, commands.Last().Header.FrameId);
        Assert.True(commands.Last().Header.Stamp.ToTimeSpan() > TimeSpan.Zero);
    }

    [Fact]
    public async Task The_robot_follows_an_edit_of_the_roadmap()
    {
        using var folder = new TemporaryFolder();
        string Save(int y) => folder.Write("roadmap.yaml", $$"""
            energy_model: {per_metre: 0.1}
            waypoints: {a: {x: 0, y: 0}, b: {x: 3, y: {{y}} }, c: {x: 6, y: 0} }
            arcs: [{from: a, to: b}, {from: b, to: c}]
            """);
        site.StartPlanner(Save(0));
        site.StartRobot("", Fast, $"roadmap:={folder.File("roadmap.yaml")}");
        var (odometry, paths) = (site.Record<OdometryMsg>("odom"), site.Record<PathMsg>("path", Qos.Latched));
        var states = await site.SendGoal(new(6, 0));
        await site.Until(() => states.Last().Data == "driving");

        Save(3);
        await site.Until(() => paths.Any(path => path.Poses.Any(pose => pose.Pose.Position.Y == 3)));
        site.StartFollower("", SimTime);

        await Arrival(states, odometry, new(6, 0));
        Assert.InRange(odometry.Max(at => at.Pose.Pose.Position.Y), 2.8, 3.2);
    }

    [Fact]
    public async Task A_robot_that_ends_takes_its_path_from_the_follower()
    {
        site.StartPlanner();
        var robot = site.StartRobot();
        var paths = site.Record<PathMsg>("path", Qos.Latched);
        await site.SendGoal(new(2, 10));
        await site.Until(() => paths.LastOrDefault()?.Poses.Length > 0);

        robot.Dispose();

        await site.Until(() => paths.Last().Poses.Length == 0);
    }

    [Theory]
    [InlineData("start:=dok", "there is no waypoint 'dok' to start at")]
    [InlineData("capacity:=0", "parameter 'capacity': must be from")]
    [InlineData("drain:=best", "expected likely or worst_case")]
    [InlineData("roadmap:=absent.yaml", "absent.yaml")]
    [InlineData("planner:=no-name", "is not a valid")]
    public void A_bad_parameter_is_named(string parameter, string message) =>
        Assert.Contains(message, Assert.Throws<RosException>(() => site.StartRobot("", parameter)).Message);

    public void Dispose() => site.Dispose();

    private static PlanarPose PoseOf(TransformStampedMsg link) =>
        RigidTransform.From(link.Transform)!.Value.ToPose().ToPlanar();

    /// <summary>
    /// Waits until the robot says that it has arrived, and stands within the follower's tolerance of a goal.
    /// </summary>
    private Task Arrival(IEnumerable<StringMsg> states, IEnumerable<OdometryMsg> odometry, Position goal) => site.Until(
        () => states.Last().Data == "arrived"
            && odometry.LastOrDefault() is { } at
            && at.Twist.Twist.ToVelocity().IsStill
            && at.Pose.Pose.ToPlanar().DistanceTo(goal) <= 0.05,
        meanwhile: () => Assert.DoesNotContain(states, state => state.Data is "stranded" or "refused"));
}
