using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Tests.Navigation;

/// <summary>
/// A mission with the real planner services, follower and drive around it, stepped by hand with no DDS.
/// </summary>
internal sealed class Yard : IMissionLinks, IDisposable
{
    private readonly ServiceBench planner;
    private readonly KinematicRobot robot;
    private readonly SimulatedRobot simulated;
    private readonly bool keepReserve;
    private PathFollower? follower;
    private Action? answer;

    public Yard(string roadmap, RobotBattery battery, string start = "", bool keepReserve = true)
    {
        planner = new(roadmap) { Defaults = new() { TrustsZ = true } };
        Battery = battery;
        Roadmap = planner.Live.Current.File;
        this.keepReserve = keepReserve;
        Assert.True(StartingPoint.TryFind(Roadmap, start, out var waypoint, out var error), error);
        Place = new(Roadmap, waypoint);
        robot = new(Place.Pose);
        Mission = new(Place, this, new());
        simulated = new(Place, battery, Mission);
        Report();
    }

    public static string Warehouse { get; } = File.ReadAllText(TestFiles.InRepository("maps/warehouse.yaml"));

    public Roadmap Roadmap { get; }

    public RobotBattery Battery { get; }

    public TransformBuffer Frames => planner.Frames;

    public Whereabouts Place { get; }

    public Mission Mission { get; }

    public List<PlanRouteRequestMsg> Requests { get; } = [];

    public List<string> Log { get; } = [];

    public List<Position> Trace { get; } = [];

    public List<Velocity> Commands { get; } = [];

    public void GoTo(double x, double y, double z = 0, string frame = "map", string floor = "") => Mission.Start(new()
    {
        GoalPose = new() { Header = new() { FrameId = frame }, Pose = Poses.ToMessage(new(x, y, z), 0) },
        GoalFloor = floor,
        KeepReserve = keepReserve,
    });

    public void GoTo(string waypoint) => Mission.Start(new() { GoalId = waypoint, KeepReserve = keepReserve });

    public void Update(UpdateArcsRequestMsg request, bool report = true)
    {
        var reply = planner.Update(request).Result;
        Assert.True(reply.Success, reply.Message);
        if (report)
        {
            Report();
        }
    }

    /// <summary>Has the planner serve another roadmap, of which the robot learns only by the status.</summary>
    public void Reload(string roadmap)
    {
        File.WriteAllText(planner.File, roadmap);
        Assert.True(planner.Reload().Result.Success);
        Report();
    }

    public void Report() => Mission.Hear(StatusReport.Of(planner.Live.Current, new(), new()));

    /// <summary>Runs until the mission has nothing more to do, and says how it ended.</summary>
    public Activity Run()
    {
        RunUntil(() => Mission.Activity is not (Activity.Planning or Activity.Driving or Activity.Charging));
        return Mission.Activity;
    }

    public void RunUntil(Func<bool> condition)
    {
        for (var steps = 0; !condition(); steps++)
        {
            Assert.True(steps < 20_000, string.Join('\n', Log.TakeLast(10)));
            Step(follower?.Steer(robot.Pose) ?? default);
        }
    }

    public void Step(Velocity command)
    {
        Interlocked.Exchange(ref answer, null)?.Invoke();
        robot.Command(command);
        robot.Step(0.05);
        simulated.Observe(robot.Pose, robot.Velocity, Trace.Count * Pacer.UsualStep);
        Commands.Add(command);
        Trace.Add(Place.Position);
    }

    /// <summary>The leg reaches the follower as it does over ROS.</summary>
    public void Drive(Leg? leg) => follower = leg is null
        ? null
        : new(FollowerPaths.Read(FollowerPaths.Write(leg, new() { Stamp = { Sec = 1 } }), true), leg.Yaw, new());

    public bool TryDock(string charger) => false;

    public void Ask(PlanRouteRequestMsg request, Action<PlanRouteResponseMsg> answered)
    {
        Requests.Add(request);
        var reply = planner.PlanRoute(request).Result;
        answer = () => answered(reply);
    }

    public void Announce(Activity activity, string message) => Log.Add(message);

    public void Dispose() => planner.Dispose();
}
